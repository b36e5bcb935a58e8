cimport cython
from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector


@cython.final
cdef class Network:
    cdef readonly int32_t size
    cdef readonly bint is_symmetric
    cdef double forbidden  # the cost that stands for an infinite one; no tour of other arcs comes near it
    cdef double scale  # the usual distance to a near node
    cdef Vector[double] costs
    cdef int32_t neighbour_count
    cdef Vector[int32_t] neighbours

    cdef int list_neighbours(self) except -1

    cdef inline double cost(self, int32_t node, int32_t head) noexcept nogil:
        return self.costs[node * self.size + head]

    cdef inline int32_t* near(self, int32_t node) noexcept nogil:
        """The nearest first."""
        return &self.neighbours[node * self.neighbour_count]
