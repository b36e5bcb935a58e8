from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128

cdef enum:
    UNASSUMED = -1

# The assignment before a position of the trail, in which one more literal counts as false.
cdef struct Moment:
    int32_t position
    Literal denied
    Vector[int32_t]* failing  # or NULL. By literal: the assumption that makes it false unless it is true


cdef inline bint is_false_before(Domains domains, int32_t position, Literal literal) noexcept nogil:
    return domains.truth[literal] < 0 and domains.assignments[literal >> 1].position < position


cdef inline bint is_failing(Vector[int32_t]* failing, Literal literal) noexcept nogil:
    return failing != NULL and <size_t>literal < failing.size() and failing[0][literal] != UNASSUMED


cdef inline bint is_false_at(Domains domains, Moment moment, Literal literal) noexcept nogil:
    if literal == moment.denied or is_false_before(domains, moment.position, literal):
        return True
    return is_failing(moment.failing, literal) and not domains.is_true(literal)


cdef inline void weaken(Domains domains, PbConstraint* constraint, Literal literal, int64_t amount) noexcept nogil:
    """The caller takes the same amount off the literal's coefficient."""
    constraint.degree -= amount
    if domains.tracer is not None and amount > 0:
        domains.tracer.weaken(literal, amount)


cdef int128 slack_at(Domains domains, PbConstraint* constraint, Moment moment) noexcept nogil
cdef int64_t largest_coefficient(PbConstraint* constraint) noexcept nogil
cdef void drop_root_literals(Domains domains, PbConstraint* constraint) noexcept nogil
cdef void saturate(Domains domains, PbConstraint* constraint) noexcept nogil
cdef void divide(Domains domains, PbConstraint* constraint, int64_t divisor, Moment moment) noexcept nogil
cdef void limit_coefficients(Domains domains, PbConstraint* constraint, int64_t limit, Moment moment) noexcept nogil
cdef void weaken_bystanders(Domains domains, PbConstraint* constraint) noexcept nogil
cdef void normalise(Domains domains, PbConstraint* constraint) noexcept nogil
