"""Minimum cuts in a network with fractional capacities, by shortest augmenting paths."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector

cdef double NEGLIGIBLE = 1e-6

cdef enum:
    NO_ARC = -1
    UNREACHED = -2


@cython.final
cdef class Network:
    """The arcs 2i and 2i + 1 are opposite."""

    cdef Vector[Vector[int32_t]] leaving
    cdef Vector[int32_t] heads
    cdef Vector[double] capacities
    cdef Vector[double] room
    cdef Vector[uint8_t] is_sink
    cdef Vector[int32_t] entries  # by node: the arc by which the last search reached it
    cdef Vector[int32_t] reached
    cdef readonly int64_t work

    def __init__(self, size_t node_count):
        self.leaving.resize(node_count)
        self.is_sink.assign(node_count, False)
        self.entries.assign(node_count, UNREACHED)

    def add_arc(self, int32_t tail, int32_t head, double capacity, double capacity_back=0):
        if capacity + capacity_back > NEGLIGIBLE:
            self.add_half(tail, head, capacity)
            self.add_half(head, tail, capacity_back)

    cdef void add_half(self, int32_t tail, int32_t head, double capacity) noexcept:
        self.leaving[tail].push_back(self.heads.size())
        self.heads.push_back(head)
        self.capacities.push_back(capacity)
        self.room.push_back(capacity)

    def add_sink(self, int32_t node):
        self.is_sink[node] = True

    def drain(self):
        self.room = self.capacities
        self.work += self.room.size() // 4

    def cut_below(self, list sources, double limit):
        """Add to the flow. If less than `limit` more fits, return the nodes that the sources still reach."""
        cdef int32_t sink
        while limit > 0:
            sink = self.search(sources)
            if sink == UNREACHED:
                return {self.reached[i] for i in range(self.reached.size())}
            limit -= self.augment(sink)
        return None

    cdef int32_t search(self, list sources) except? UNREACHED:
        cdef size_t i, done = 0
        cdef int32_t node, arc
        for i in range(self.reached.size()):
            self.entries[self.reached[i]] = UNREACHED
        self.reached.clear()
        for node in sources:
            self.entries[node] = NO_ARC
            self.reached.push_back(node)
        while done < self.reached.size():
            node = self.reached[done]
            done += 1
            self.work += 2 + 2 * self.leaving[node].size()
            for i in range(self.leaving[node].size()):
                arc = self.leaving[node][i]
                if self.room[arc] > NEGLIGIBLE and self.entries[self.heads[arc]] == UNREACHED:
                    self.entries[self.heads[arc]] = arc
                    self.reached.push_back(self.heads[arc])
                    if self.is_sink[self.heads[arc]]:
                        return self.heads[arc]
        return UNREACHED

    cdef double augment(self, int32_t sink) noexcept:
        cdef int32_t arc = self.entries[sink]
        cdef double amount = self.room[arc]
        while arc != NO_ARC:
            amount = min(amount, self.room[arc])
            arc = self.entries[self.heads[arc ^ 1]]
        arc = self.entries[sink]
        while arc != NO_ARC:
            self.room[arc] -= amount
            self.room[arc ^ 1] += amount
            arc = self.entries[self.heads[arc ^ 1]]
        return amount
