"""What a propagator sees when it is asked why: the domains as they were, and a list for its premises."""

cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport NO_LITERAL, Literal, View, base_at_least, is_on_grid, negate
from lcg.engine.domains cimport Domains


@cython.final
cdef class Explanation:
    def __init__(self, Domains domains):
        self.domains = domains

    cdef bint contains(self, View x, int64_t value) noexcept nogil:
        if value < self.lb(x) or value > self.ub(x) or not is_on_grid(x, value):
            return False
        if x.is_literal:
            return True
        cdef Literal equals = value_literal(self.domains, x, value)
        if equals != NO_LITERAL:
            return not self.is_false(equals)
        return self.domains.over_gap(x.base, base_at_least(x, value)) == base_at_least(x, value)

    cdef void because_equals(self, View x, int64_t value) noexcept nogil:
        cdef Literal equals = value_literal(self.domains, x, value)
        if equals != NO_LITERAL:
            self.because(equals)
        else:
            self.because_at_least(x, value)
            self.because_at_most(x, value)

    cdef void because_not(self, View x, int64_t value) noexcept nogil:
        if value < self.root_lb(x) or value > self.root_ub(x) or not is_on_grid(x, value):
            return
        cdef Literal equals = value_literal(self.domains, x, value)
        if equals != NO_LITERAL:
            self.because(negate(equals))
        elif not x.is_literal and self.domains.over_gap(x.base, base_at_least(x, value)) != base_at_least(x, value):
            return
        elif value < self.lb(x):
            self.because_at_least(x, value + 1)
        else:
            self.because_at_most(x, value - 1)


cdef inline Literal value_literal(Domains domains, View x, int64_t value) noexcept nogil:
    return NO_LITERAL if x.is_literal else domains.existing_equals(x.base, base_at_least(x, value))
