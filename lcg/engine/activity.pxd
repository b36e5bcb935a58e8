cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains


@cython.final
cdef class Activity:
    cdef Domains domains
    cdef Vector[double] scores  # by Boolean; an integer has its handle's
    cdef Vector[int64_t] failures  # by Boolean: conflicts that it was directly part of
    cdef Vector[int32_t] heap
    cdef Vector[int32_t] places  # by Boolean: its index in the heap, or -1
    cdef Vector[int32_t] removed  # from the heap, because they were fixed
    cdef Vector[int32_t] removed_at  # the level of each removal, which never decreases
    cdef double increment
    cdef Vector[uint8_t] is_passive  # by integer: conflicts raise neither it nor its bounds

    cdef void admit_fresh(self) noexcept nogil
    cdef void restore(self) noexcept nogil
    cdef int32_t most_active(self) noexcept nogil
    cdef void sift_up(self, int32_t place) noexcept nogil
    cdef void decay(self) noexcept nogil

    cdef inline void bump(self, int32_t boolean) noexcept nogil:
        self.scores[boolean] += self.increment
        if self.places[boolean] > 0:
            self.sift_up(self.places[boolean])

    cdef inline void count_failure(self, int32_t boolean) noexcept nogil:
        self.failures[boolean] += 1

    cdef inline bint heeds(self, int32_t integer) noexcept nogil:
        return <size_t>integer >= self.is_passive.size() or not self.is_passive[integer]
