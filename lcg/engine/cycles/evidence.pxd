cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Reason, Signed, View
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport LinearReason
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128

cdef enum:
    NONE = -1

cdef enum Finding:
    NOTHING, LEAP, CONFLICT


@cython.final
cdef class Evidence:
    cdef Domains domains
    cdef void* queue  # which owns the detector
    cdef int32_t source  # the detector's number
    cdef int32_t level_start, window  # the first change of this level, and that of its latter half
    cdef int64_t work_limit
    cdef Vector[Fact] premises

    cdef void begin(self, int64_t allowance) noexcept nogil
    cdef bint is_spent(self) noexcept nogil
    cdef bint creeps(self, Signed subject) noexcept nogil
    cdef bint has_far_to_go(self, int32_t index) noexcept nogil
    cdef bint is_long_way(self, int32_t index, int128 goal) noexcept nogil
    cdef bint read_rule(self, int32_t index, LinearReason* rule) noexcept nogil
    cdef bint have_one_cause(self, int32_t first, int32_t second) noexcept nogil
    cdef int128 take_as_it_is(self, View x, Vector[Fact]* premises) noexcept nogil
    cdef void cite(self, Vector[Fact]* facts) noexcept nogil
    cdef Reason note_premises(self) noexcept nogil
    cdef Finding refute(self) noexcept nogil
