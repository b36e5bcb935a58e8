"""A set of true facts that cannot all hold, with at most one bound for each variable and direction."""

cimport cython
from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport sort
from lcg.engine.domains cimport NO_CHANGE, Domains


cdef bint later(int32_t a, int32_t b) noexcept nogil:
    return a > b


@cython.final
cdef class Nogood:
    def __init__(self, Domains domains):
        self.domains = domains

    cdef void begin(self, int32_t level) noexcept nogil:
        if self.marks.size() < self.domains.trail.size():
            self.marks.resize(self.domains.trail.size(), ABSENT)
        self.bounds.resize(self.domains.lower.size(), Bound(0, NO_CHANGE))
        self.level = level
        self.floor = self.pending = 0

    cdef void collect(self) noexcept nogil:
        cdef size_t i
        self.members.clear()
        for i in range(self.touched.size()):
            if self.marks[self.touched[i]] == PRESENT:
                self.marks[self.touched[i]] = ABSENT  # a position can have been touched twice
                self.members.push_back(self.touched[i])
        self.touched.clear()
        for i in range(self.members.size()):
            self.marks[self.members[i]] = PRESENT
            self.touched.push_back(self.members[i])
        sort(self.members.data(), self.members.data() + self.members.size(), later)

    cdef void clear(self) noexcept nogil:
        cdef size_t i
        cdef int32_t entry
        for i in range(self.touched.size()):
            self.marks[self.touched[i]] = ABSENT
            entry = self.domains.trail[self.touched[i]]
            if entry < 0:
                self.bounds[self.domains.changes[~entry].subject].change = NO_CHANGE
        self.touched.clear()
