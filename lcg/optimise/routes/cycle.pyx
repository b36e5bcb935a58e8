"""A cycle through some of the nodes, which knows its length, and by how much its loads exceed their windows.

A load that exceeds a window goes on from the window's end, as in the time warp of Nagata, Bräysy and
Dullaert. The excess that an insertion adds then follows from the two nodes beside it.
"""

cimport cython
from libc.stdint cimport int32_t

from lcg.optimise.routes.network cimport Network


@cython.final
cdef class Cycle:
    def __init__(self, Network network not None, list loads not None):
        self.network = network
        self.loads.resize(len(loads))
        for number, load in enumerate(loads):
            for row in load.growth:
                for growth in row:
                    self.loads[number].growth.push_back(growth)
            for lower, upper in load.windows:
                self.loads[number].visits.push_back(Visit(lower, upper, lower, upper, 0))
        self.tails.resize(network.size)

    cdef void begin_with(self, int32_t node) noexcept nogil:
        cdef Visit* visit
        cdef int32_t other
        cdef size_t i
        self.heads.assign(self.network.size, OUTSIDE)
        self.heads[node] = self.tails[node] = node
        self.length, self.excess = self.network.cost(node, node), 0
        for i in range(self.loads.size()):
            for other in range(self.network.size):
                visit = &self.loads[i].visits[other]
                visit.least, visit.most, visit.excess = visit.lower, visit.upper, 0

    cdef void insert(self, int32_t node, int32_t tail) noexcept nogil:
        cdef int32_t head = self.heads[tail]
        cdef size_t i
        self.length += self.detour(tail, node, head)
        self.heads[tail], self.heads[node], self.tails[head], self.tails[node] = node, head, node, tail
        for i in range(self.loads.size()):
            self.push_forward(&self.loads[i], node)
            self.push_backward(&self.loads[i], node)

    cdef void remove(self, int32_t node) noexcept nogil:
        cdef int32_t tail = self.tails[node], head = self.heads[node]
        cdef size_t i
        self.length -= self.detour(tail, node, head)
        self.heads[tail], self.heads[node], self.tails[head] = head, OUTSIDE, tail
        for i in range(self.loads.size()):
            self.excess -= self.loads[i].visits[node].excess
            self.loads[i].visits[node].excess = 0
            self.push_forward(&self.loads[i], head)
            self.push_backward(&self.loads[i], tail)

    cdef double excess_of_inserting(self, int32_t node, int32_t tail) noexcept nogil:
        cdef int32_t head = self.heads[tail], size = self.network.size
        cdef double excess = 0, before, after, least, most
        cdef Load* load
        cdef size_t i
        for i in range(self.loads.size()):
            load = &self.loads[i]
            before, after = load.visits[tail].least, load.visits[head].most
            least = max(before + load.growth[tail * size + node], load.visits[node].lower)
            most = min(after - load.growth[node * size + head], load.visits[node].upper)
            excess += max(least - most, 0) - max(before + load.growth[tail * size + head] - after, 0)
        return excess

    cdef void push_forward(self, Load* load, int32_t node) noexcept nogil:
        """From a node whose tail has changed. It goes round at most once, even if nothing resets the load."""
        cdef int32_t start = node, tail = self.tails[node]
        cdef double least
        cdef Visit* visit
        while True:
            self.work += 1
            visit = &load.visits[node]
            least = max(load.visits[tail].least + load.growth[tail * self.network.size + node], visit.lower)
            self.excess += max(least - visit.upper, 0) - visit.excess
            visit.excess, least = max(least - visit.upper, 0), min(least, visit.upper)
            if least == visit.least and node != start:
                return
            visit.least, tail, node = least, node, self.heads[node]
            if node == start:
                return

    cdef void push_backward(self, Load* load, int32_t node) noexcept nogil:
        cdef int32_t start = node, head = self.heads[node]
        cdef double most
        cdef Visit* visit
        while True:
            self.work += 1
            visit = &load.visits[node]
            most = min(load.visits[head].most - load.growth[node * self.network.size + head], visit.upper)
            most = max(most, visit.lower)
            if most == visit.most and node != start:
                return
            visit.most, head, node = most, node, self.tails[node]
            if node == start:
                return
