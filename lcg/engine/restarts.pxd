cimport cython
from libc.stdint cimport int32_t, int64_t

cdef enum Sequence:
    NEVER, CONSTANT, LINEAR, GEOMETRIC, LUBY, ADAPTIVE


@cython.final
cdef class Restarts:
    cdef Sequence sequence
    cdef double scale
    cdef double base
    cdef int64_t count
    cdef int64_t conflicts  # since the last restart
    cdef double limit
    cdef double recent_glue
    cdef double usual_glue
    cdef int64_t samples

    cdef void record_conflict(self, int32_t glue) noexcept nogil
    cdef void advance(self) noexcept nogil

    cdef inline bint is_due(self) noexcept nogil:
        if self.conflicts < self.limit:
            return False
        return self.sequence != ADAPTIVE or self.recent_glue > 1.1 * self.usual_glue
