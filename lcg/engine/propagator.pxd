from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, PbConstraint, Reason, View, at_least
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport Explanation
from lcg.engine.tracer cimport Citation

# Cheaper propagators reach their fixpoint before a dearer one runs.
cdef enum Cost:
    CONSTANT_COST, LINEAR_COST, QUADRATIC_COST, CUBIC_COST, COST_COUNT

# While the premises hold, target ≥ constant + Σ sources, or target ≥ constant + min(sources).
cdef struct LinearReason:
    View target
    int128 constant
    Vector[View] sources
    bint takes_least
    Vector[Fact] premises


cdef class Propagator:
    cdef int32_t number
    cdef bint explains_cheaply  # so that nogood minimisation may ask too
    cdef bint counts  # as a 0-1 inequality, its reason says more than the clause does

    cdef bint propagate(self, Domains domains) noexcept nogil
    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil
    cdef bint as_pb_constraint(self, Explanation why, int32_t payload, PbConstraint* constraint) noexcept nogil
    cdef Citation citation_of(self, int32_t payload) noexcept nogil
    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil
    cdef void cancel(self) noexcept nogil
    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil


cdef inline Reason reason(Propagator propagator, int32_t payload) noexcept nogil:
    return Reason(propagator.number, payload)


cdef inline void rest_on(LinearReason* rule, Domains domains, View x, int64_t value) noexcept nogil:
    """Add the premise x ≥ value, which must hold."""
    if value > domains.root_lb(x):
        rule.premises.push_back(at_least(x, value))
