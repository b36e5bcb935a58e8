"""The costs of the arcs between some nodes, and each node's nearest neighbours."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector, sort

from lcg import tuning

cdef struct Neighbour:
    double distance
    int32_t node


cdef bint is_nearer(Neighbour a, Neighbour b) noexcept nogil:
    return a.distance < b.distance or (a.distance == b.distance and a.node < b.node)


@cython.final
cdef class Network:
    def __init__(self, list costs not None):
        """Costs are shifted so that the least is 0, which changes every tour by the same amount."""
        cdef double cost, least = INFINITY, most = -INFINITY
        cdef int32_t node, head
        cdef size_t i
        self.size = len(costs)
        for row in costs:
            for cost in row:
                self.costs.push_back(cost)
                if cost != INFINITY:
                    least, most = min(least, cost), max(most, cost)
        self.forbidden = 2 * (most - least + 1) * self.size
        for i in range(self.costs.size()):
            self.costs[i] = min(self.costs[i] - least, self.forbidden)
        self.is_symmetric = True
        for node in range(self.size):
            for head in range(node):
                self.is_symmetric &= self.cost(node, head) == self.cost(head, node)
        self.list_neighbours()

    cdef int list_neighbours(self) except -1:
        cdef Vector[Neighbour] others
        cdef int32_t node, other, i, counted = 0
        cdef double total = 0
        self.neighbour_count = min(self.size - 1, tuning.ROUTE_NEIGHBOURS)
        for node in range(self.size):
            others.clear()
            for other in range(self.size):
                if other != node:
                    others.push_back(Neighbour(min(self.cost(node, other), self.cost(other, node)), other))
            sort(others.data(), others.data() + others.size(), is_nearer)
            for i in range(self.neighbour_count):
                self.neighbours.push_back(others[i].node)
                if i < 8 and 0 < others[i].distance < self.forbidden:
                    total, counted = total + others[i].distance, counted + 1
        self.scale = total / counted if counted else 1
        return 0
