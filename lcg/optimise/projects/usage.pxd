cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.model.basics.containers cimport Vector


@cython.final
cdef class Usage:
    cdef size_t width  # the words of one row
    cdef Vector[uint64_t] guards  # a row: the bit above each resource's field
    cdef Vector[uint64_t] full  # a row: the guards and the capacities
    cdef Vector[uint64_t] demands  # a row for each activity
    cdef Vector[uint64_t] spare  # a row for each stretch of time
    cdef Vector[int64_t] times  # at which the stretches begin, unless each is one unit long
    cdef bint has_unit_stretches
    cdef int64_t origin  # if so: the time of the first
    cdef size_t used  # and how many have been touched
    cdef int64_t work

    cdef void clear(self) noexcept nogil
    cdef int64_t place(self, int32_t activity, int64_t time, int64_t duration) noexcept nogil
