from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Reason
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport Explanation

# Cheaper propagators reach their fixpoint before a dearer one runs.
cdef enum Cost:
    CONSTANT_COST, LINEAR_COST, QUADRATIC_COST, CUBIC_COST, COST_COUNT


cdef class Propagator:
    cdef int32_t number
    cdef bint explains_cheaply  # so that nogood minimisation may ask too

    cdef bint propagate(self, Domains domains) noexcept nogil
    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil
    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil
    cdef void cancel(self) noexcept nogil


cdef inline Reason reason(Propagator propagator, int32_t payload) noexcept nogil:
    return Reason(propagator.number, payload)
