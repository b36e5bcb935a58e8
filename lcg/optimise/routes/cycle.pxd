cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.optimise.routes.network cimport Network

cdef enum:
    OUTSIDE = -1

cdef struct Visit:
    double lower, upper  # the node's window
    double least  # the value that the nodes before it force, cut off at `upper`
    double most  # the value that the nodes after it allow, cut off at `lower`
    double excess  # what was cut off `least`

cdef struct Load:
    Vector[double] growth  # by node and head
    Vector[Visit] visits


@cython.final
cdef class Cycle:
    cdef Network network
    cdef Vector[Load] loads
    cdef Vector[int32_t] heads  # OUTSIDE for a node that is not in the cycle
    cdef Vector[int32_t] tails
    cdef double length
    cdef double excess
    cdef int64_t work

    cdef void begin_with(self, int32_t node) noexcept nogil
    cdef void insert(self, int32_t node, int32_t tail) noexcept nogil
    cdef void remove(self, int32_t node) noexcept nogil
    cdef double excess_of_inserting(self, int32_t node, int32_t tail) noexcept nogil
    cdef void push_forward(self, Load* load, int32_t node) noexcept nogil
    cdef void push_backward(self, Load* load, int32_t node) noexcept nogil

    cdef inline double detour(self, int32_t tail, int32_t node, int32_t head) noexcept nogil:
        return self.network.cost(tail, node) + self.network.cost(node, head) - self.network.cost(tail, head)
