"""Ruin and recreate for routes with loads, or with costs that depend on the direction.

Each step removes a few strings of nodes that lie near each other, and puts every node back where it costs
least, after Christiaens and Vanden Berghe's string removals. Simulated annealing decides whether the result
stays. Loads may exceed their windows at a price, which rises while they do and falls while they do not.
"""

cimport cython
from libc.math cimport INFINITY, log, pow
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from lcg.model.basics.containers cimport Vector, swap
from lcg.model.basics.integers cimport random_below
from lcg.model.basics.stop cimport Stop
from lcg.optimise.routes.cycle cimport OUTSIDE, Cycle
from lcg.optimise.routes.network cimport Network

from lcg import tuning

cdef int32_t MOST_STRINGS = tuning.ROUTE_MOST_STRINGS
cdef int32_t LONGEST_STRING = tuning.ROUTE_LONGEST_STRING
cdef int32_t BLINKS = tuning.ROUTE_BLINKS
cdef int64_t FIRST_COOLING = tuning.ROUTE_FIRST_COOLING
cdef double HOTTEST = tuning.ROUTE_HOTTEST
cdef double COLDEST = tuning.ROUTE_COLDEST
cdef double PRICE_STEP = tuning.ROUTE_PRICE_STEP

cdef struct Removal:
    int32_t node
    int32_t tail  # behind which it was

cdef struct Place:
    double cost
    int32_t tail


@cython.final
cdef class RouteSearch:
    cdef Network network
    cdef Cycle cycle
    cdef Stop stop
    cdef Vector[int32_t] anchors  # the depots, which stay in the cycle and keep their order
    cdef Vector[uint8_t] is_anchor
    cdef Vector[Removal] removals
    cdef Vector[int32_t] loose
    cdef Vector[int32_t] best
    cdef double best_length
    cdef double price  # of a unit of excess
    cdef int64_t steps, cooling  # the steps since the temperature was highest, and until it is lowest
    cdef uint64_t random_state

    def __init__(self, Cycle cycle not None, list anchors not None, uint64_t seed, Stop stop not None):
        """There is at least one anchor."""
        cdef int32_t node
        self.network, self.cycle, self.random_state, self.stop = cycle.network, cycle, seed, stop
        self.best_length, self.price = INFINITY, self.network.scale
        self.cooling = FIRST_COOLING * self.network.size
        self.is_anchor.resize(self.network.size)
        cycle.begin_with(anchors[0])
        for node in anchors:
            if not self.anchors.empty():
                cycle.insert(node, self.anchors.back())
            self.anchors.push_back(node)
            self.is_anchor[node] = True
        for node in range(self.network.size):
            if not self.is_anchor[node]:
                self.loose.push_back(node)
        self.recreate()

    @property
    def work(self):
        return self.cycle.work

    def start_from(self, list heads not None):
        """If those routes are better than any so far."""
        cdef int32_t node, first = self.anchors[0]
        cdef double length = 0
        for node in range(self.network.size):
            length += self.network.cost(node, heads[node])
        if length < self.best_length:
            self.best_length = length
            self.cycle.begin_with(first)
            node = first
            while heads[node] != first:
                self.cycle.insert(heads[node], node)
                node = heads[node]

    def search(self, int64_t budget):
        """Each node's head in the best routes, if they are better than any before. Otherwise None."""
        cdef int64_t end = self.cycle.work + budget
        self.best.clear()
        with nogil:
            while self.cycle.work < end and not self.stop.is_due():
                self.step()
        return [self.best[node] for node in range(self.best.size())] or None

    cdef void step(self) noexcept nogil:
        cdef double cooled = <double>self.steps / self.cooling
        cdef double temperature = self.network.scale * HOTTEST * pow(COLDEST / HOTTEST, cooled)
        cdef double chance = (1 + self.draw(1 << 20)) / <double>(1 << 20)
        cdef double allowed = self.cycle.length + self.price * self.cycle.excess - temperature * log(chance)
        self.ruin()
        self.recreate()
        if self.cycle.excess < 0.5 and self.cycle.length < min(self.best_length, self.network.forbidden):
            self.best_length, self.best = self.cycle.length, self.cycle.heads
        elif self.cycle.length + self.price * self.cycle.excess > allowed:
            self.undo()
        self.price = self.price / PRICE_STEP if self.cycle.excess < 0.5 else self.price * PRICE_STEP
        self.price = max(1e-9 * self.network.scale, min(self.price, self.network.forbidden))
        self.cycle.work += 20
        self.steps += 1
        if self.steps == self.cooling:
            self.steps, self.cooling = 0, self.cooling + self.cooling // 2

    cdef void ruin(self) noexcept nogil:
        cdef int32_t seed = self.draw(self.network.size), strings = 1 + self.draw(MOST_STRINGS), node, i
        self.removals.clear()
        self.loose.clear()
        for i in range(-1, self.network.neighbour_count):
            node = seed if i < 0 else self.network.near(seed)[i]
            if self.is_removable(node):
                self.remove_string(node, 1 + self.draw(LONGEST_STRING))
                strings -= 1
                if strings == 0:
                    return

    cdef void remove_string(self, int32_t node, int32_t length) noexcept nogil:
        cdef int32_t head
        for _ in range(self.draw(length)):
            if self.is_removable(self.cycle.tails[node]):
                node = self.cycle.tails[node]
        while length > 0 and self.is_removable(node):
            self.removals.push_back(Removal(node, self.cycle.tails[node]))
            self.loose.push_back(node)
            head = self.cycle.heads[node]
            self.cycle.remove(node)
            node, length = head, length - 1

    cdef void recreate(self) noexcept nogil:
        cdef int32_t i
        for i in range(<int32_t>self.loose.size()):
            swap[int32_t](self.loose[i], self.loose[i + self.draw(self.loose.size() - i)])
            self.cycle.insert(self.loose[i], self.cheapest_tail(self.loose[i]))

    cdef int32_t cheapest_tail(self, int32_t node) noexcept nogil:
        """Of the places beside a near node or after an anchor."""
        cdef Place place = Place(INFINITY, self.anchors[0])
        cdef int32_t near, i
        for i in range(self.network.neighbour_count):
            near = self.network.near(node)[i]
            if self.cycle.heads[near] != OUTSIDE:
                self.consider(node, near, &place)
                self.consider(node, self.cycle.tails[near], &place)
        for i in range(<int32_t>self.anchors.size()):
            self.consider(node, self.anchors[i], &place)
        self.cycle.work += (self.network.neighbour_count + self.anchors.size()) // 2
        return place.tail

    cdef inline void consider(self, int32_t node, int32_t tail, Place* place) noexcept nogil:
        """Now and then it overlooks a good place, so that the same nodes need not go back the same way."""
        cdef double cost = self.cycle.detour(tail, node, self.cycle.heads[tail])
        if cost < place.cost:
            cost += self.price * self.cycle.excess_of_inserting(node, tail)
            if cost < place.cost and self.draw(BLINKS) != 0:
                place[0] = Place(cost, tail)

    cdef void undo(self) noexcept nogil:
        cdef int32_t i
        for i in range(<int32_t>self.loose.size()):
            self.cycle.remove(self.loose[i])
        for i in range(<int32_t>self.removals.size() - 1, -1, -1):
            self.cycle.insert(self.removals[i].node, self.removals[i].tail)

    cdef inline bint is_removable(self, int32_t node) noexcept nogil:
        return not self.is_anchor[node] and self.cycle.heads[node] != OUTSIDE

    cdef inline int32_t draw(self, int32_t count) noexcept nogil:
        return random_below(&self.random_state, count)
