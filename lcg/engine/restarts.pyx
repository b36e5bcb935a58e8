"""When to restart: after a number of conflicts from a sequence, or when learning has become poor."""

cimport cython
from libc.math cimport INFINITY, pow
from libc.stdint cimport int32_t, int64_t

SEQUENCES = ("none", "constant", "linear", "geometric", "luby", "adaptive")


@cython.final
cdef class Restarts:
    """An adaptive restart waits `scale` conflicts, and then until recent glue exceeds the usual."""

    def __init__(self, sequence="none", scale=1, base=1.0):
        self.sequence = <Sequence><int>SEQUENCES.index(sequence)
        self.scale = scale
        self.base = base
        self.advance()

    cdef void record_conflict(self, int32_t glue) noexcept nogil:
        self.conflicts += 1
        self.samples += 1
        self.recent_glue += (glue - self.recent_glue) / min(self.samples, 32)
        self.usual_glue += (glue - self.usual_glue) / min(self.samples, 4096)

    cdef void advance(self) noexcept nogil:
        self.count += 1
        self.conflicts = 0
        if self.sequence == NEVER:
            self.limit = INFINITY
        elif self.sequence == LINEAR:
            self.limit = self.scale * self.count
        elif self.sequence == GEOMETRIC:
            self.limit = self.scale * pow(self.base, self.count - 1)
        elif self.sequence == LUBY:
            self.limit = self.scale * luby(self.count)
        else:
            self.limit = self.scale
        self.limit = max(self.limit, 1.0)


cdef int64_t luby(int64_t index) noexcept nogil:
    """1, 1, 2, 1, 1, 2, 4, ..., counted from 1."""
    cdef int64_t power
    while True:
        power = 1
        while 2 * power - 1 < index:
            power *= 2
        if index == 2 * power - 1:
            return power
        index -= power - 1
