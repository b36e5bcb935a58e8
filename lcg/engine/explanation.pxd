cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t

from lcg.engine.atoms cimport (
    Fact, Literal, Signed, View, at_least, literal_fact, minus, negate,
)
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport NO_CHANGE, SHORT_WALK, Domains


@cython.final
cdef class Explanation:
    cdef Domains domains
    cdef Vector[Fact] premises
    cdef int32_t position  # of the fact that is being explained
    cdef int64_t asked  # if that fact is a bound: the weakest bound on its base that will do
    cdef bint is_beyond_literal  # a conflict asked more of a literal than that it be true

    cdef bint contains(self, View x, int64_t value) noexcept nogil
    cdef void because_equals(self, View x, int64_t value) noexcept nogil
    cdef void because_not(self, View x, int64_t value) noexcept nogil

    # What is to be explained, if the propagator called `set_lb(x, ...)` or `set_ub(x, ...)`.
    # The answer is never stronger than what it set, and may lie one step beyond the other bound.

    cdef inline int64_t asked_lb(self, View x) noexcept nogil:
        return x.offset + x.scale * (self.asked_of(x) - 1) + 1

    cdef inline int64_t asked_ub(self, View x) noexcept nogil:
        return -self.asked_lb(minus(x))

    cdef inline int64_t asked_of(self, View x) noexcept nogil:
        if not x.is_literal:
            return self.asked
        return 2 if self.is_beyond_literal else 1

    # The domains as they were when the propagator acted.

    cdef inline bint is_true(self, Literal literal) noexcept nogil:
        return self.domains.is_true(literal) and self.domains.assignments[literal >> 1].position < self.position

    cdef inline bint is_false(self, Literal literal) noexcept nogil:
        return self.is_true(negate(literal))

    cdef inline int64_t lower(self, Signed subject) noexcept nogil:
        cdef int64_t value = self.domains.lower[subject]
        cdef int32_t index = self.domains.last_change[subject], steps = 0
        while index != NO_CHANGE and self.domains.changes[index].position >= self.position:
            value = self.domains.changes[index].before
            index, steps = self.domains.changes[index].previous, steps + 1
            if steps == SHORT_WALK:
                index = self.domains.latest_change(index, INT64_MAX, self.position)
                return self.domains.root_lower[subject] if index == NO_CHANGE else self.domains.changes[index].after
        return value

    cdef inline int64_t lb(self, View x) noexcept nogil:
        return x.offset + x.scale * (<int64_t>self.is_true(x.base) if x.is_literal else self.lower(x.base))

    cdef inline int64_t ub(self, View x) noexcept nogil:
        return -self.lb(minus(x))

    cdef inline int64_t root_lb(self, View x) noexcept nogil:
        return self.domains.root_lb(x)

    cdef inline int64_t root_ub(self, View x) noexcept nogil:
        return self.domains.root_ub(x)

    cdef inline int64_t note(self, int32_t index) noexcept nogil:
        return self.domains.notes[index]

    # Premises. Each must have been true when the propagator acted. Root facts cost nothing.

    cdef inline void because(self, Literal literal) noexcept nogil:
        self.premises.push_back(literal_fact(literal))

    cdef inline void because_at_least(self, View x, int64_t value) noexcept nogil:
        if value > self.domains.root_lb(x):
            self.premises.push_back(at_least(x, value))

    cdef inline void because_at_most(self, View x, int64_t value) noexcept nogil:
        if value < self.domains.root_ub(x):
            self.premises.push_back(at_least(minus(x), -value))
