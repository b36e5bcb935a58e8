cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.optimise.projects.usage cimport Usage

# The least time between the end of one activity and the start of the other.
cdef struct Link:
    int32_t other
    int64_t delay

# The arrays are indexed by direction: 0 as time runs, and 1 with time mirrored.
cdef struct Activity:
    int64_t duration
    int64_t releases[2]

cdef struct Keyed:
    int64_t key
    int32_t activity


@cython.final
cdef class Placer:
    cdef Vector[Activity] activities
    cdef Vector[Vector[Link]] earlier  # by 2·activity + direction
    cdef Usage usage
    cdef Vector[int64_t] starts  # of the last placement
    cdef Vector[Keyed] order  # to be filled by the caller
    cdef Vector[Keyed] sorted
    cdef Vector[int32_t] tallies

    cdef void sort_order(self) noexcept nogil
    cdef int64_t place_all(self, int direction) noexcept nogil
    cdef int64_t place_and_justify(self) noexcept nogil
