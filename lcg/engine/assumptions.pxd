cimport cython
from libc.stdint cimport int32_t

from lcg.engine.analysis cimport Analysis
from lcg.engine.atoms cimport Fact
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains

# An assumption that a failure rests on, and the weaker fact that would have failed too.
cdef struct CoreMember:
    int32_t assumption
    Fact fact


@cython.final
cdef class Assumptions:
    cdef Domains domains
    cdef Vector[Fact] facts
    cdef Vector[int32_t] decided  # for each of the first levels, the assumption that opened it
    cdef size_t satisfied  # assumptions before this one hold
    cdef Vector[CoreMember] core

    cdef int32_t replace(self, Vector[Fact]* facts) noexcept nogil
    cdef void find_core(self, Analysis analysis) noexcept nogil

    cdef inline bint next_open(self, Fact* fact) noexcept nogil:
        while self.satisfied < self.facts.size():
            fact[0] = self.facts[self.satisfied]
            if not self.domains.holds(fact[0]):
                return True
            self.satisfied += 1
        return False

    cdef inline void enter_level(self) noexcept nogil:
        self.decided.push_back(self.satisfied)

    cdef inline void backtrack(self, size_t level) noexcept nogil:
        if level < self.decided.size():
            self.satisfied = self.decided[level]
            self.decided.resize(level)
