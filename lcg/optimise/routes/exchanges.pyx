"""Iterated local search for a tour with symmetric costs.

2-opt replaces two edges, and Or-opt moves up to three nodes elsewhere. At a local optimum, a kick swaps two
short stretches of the tour. If the descent that follows ends much higher than before, all is undone.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from lcg.model.basics.containers cimport Vector, swap
from lcg.model.basics.integers cimport random_below
from lcg.model.basics.stop cimport Stop
from lcg.optimise.routes.network cimport Network

from lcg import tuning

cdef int32_t LONGEST_KICK = tuning.TOUR_LONGEST_KICK
cdef double TOLERANCE = tuning.TOUR_TOLERANCE

cdef enum:
    LONGEST_SHIFT = 3

# The edges a–b and c–d give way to a–c and b–d. In one direction of the tour, b follows a and d follows c.
cdef struct Exchange:
    int32_t a, b, c, d


@cython.final
cdef class TourSearch:
    cdef Network network
    cdef Stop stop
    cdef Vector[int32_t] tour
    cdef Vector[int32_t] places  # in the tour, by node
    cdef Vector[int32_t] pending  # the nodes at which a move may pay
    cdef Vector[uint8_t] is_pending
    cdef Vector[Exchange] history  # since the last kick
    cdef Vector[int32_t] best
    cdef double length, best_length
    cdef double noise  # gains below this may be errors of rounding
    cdef uint64_t random_state
    cdef readonly int64_t work

    def __init__(self, Network network not None, uint64_t seed, Stop stop not None):
        self.network, self.random_state, self.stop = network, seed, stop
        self.noise = 1e-12 * network.forbidden
        self.places.resize(network.size)
        self.is_pending.resize(network.size)
        self.best_length = INFINITY
        self.load(nearest_neighbour_tour(network))

    def start_from(self, list heads not None):
        """If that tour is better than any so far."""
        cdef double length = 0
        tour = [0]
        for _ in heads:
            length += self.network.cost(tour[len(tour) - 1], heads[tour[len(tour) - 1]])
            tour.append(heads[tour[len(tour) - 1]])
        if length < min(self.length, self.best_length):
            self.load(tour[1:])
            self.best_length = length

    cdef int load(self, list tour) except -1:
        cdef int32_t place
        self.tour.clear()
        self.length = 0
        for place in range(self.network.size):
            self.tour.push_back(tour[place])
            self.places[self.tour[place]] = place
            self.length += self.network.cost(tour[place], tour[(place + 1) % self.network.size])
            self.wake(self.tour[place])
        return 0

    def search(self, int64_t budget):
        """Each node's head in the best tour, if it is better than any before. Otherwise None."""
        cdef int64_t end = self.work + budget
        cdef int32_t place
        self.best.clear()
        with nogil:
            self.descend()
            while self.work < end and not self.stop.is_due():
                self.kick_and_descend()
        if self.best.empty():
            return None
        heads = [0] * self.network.size
        for place in range(self.network.size):
            heads[self.best[place]] = self.best[(place + 1) % self.network.size]
        return heads

    cdef void kick_and_descend(self) noexcept nogil:
        cdef int32_t size = self.network.size, longest = min(LONGEST_KICK, (size - 2) // 2)
        cdef int32_t start = self.draw(size), middle = start + 1 + self.draw(longest)
        cdef int32_t end = middle + 1 + self.draw(longest)
        cdef double before = self.length
        cdef Exchange last
        self.history.clear()
        self.shift(self.tour[(start + 1) % size], self.tour[middle % size], self.tour[end % size], True, False)
        self.descend()
        if self.length > max(before, self.best_length + TOLERANCE * self.network.scale):
            while not self.history.empty():
                last = self.history.back()
                self.history.pop_back()
                self.reconnect(Exchange(last.a, last.c, last.b, last.d))
            self.length = before

    cdef void descend(self) noexcept nogil:
        cdef int32_t node
        while not self.pending.empty():
            node = self.pending.back()
            self.pending.pop_back()
            self.is_pending[node] = False
            if not (self.two_opt(node, True) or self.two_opt(node, False) or self.or_opt(node, True)):
                self.or_opt(node, False)
        if self.length < min(self.best_length - self.noise, self.network.forbidden):
            self.best_length, self.best = self.length, self.tour
            self.work += self.network.size // 8

    cdef bint two_opt(self, int32_t a, bint forward) noexcept nogil:
        cdef int32_t b = self.beside(a, forward), c, d, i
        cdef double gain
        for i in range(self.network.neighbour_count):
            self.work += 1
            c = self.network.near(a)[i]
            gain = self.network.cost(a, b) - self.network.cost(a, c)
            if gain <= 0:
                break
            d = self.beside(c, forward)
            if d != a and gain + self.network.cost(c, d) - self.network.cost(b, d) > self.noise:
                self.exchange(Exchange(a, b, c, d))
                return True
        return False

    cdef bint or_opt(self, int32_t first, bint forward) noexcept nogil:
        """Move a stretch that begins with `first`, so that this comes to lie beside a near node."""
        cdef int32_t before = self.beside(first, not forward), last = before, after, near, other, count, i, side
        cdef double saved, gain
        for count in range(1, LONGEST_SHIFT + 1):
            last = self.beside(last, forward)
            after = self.beside(last, forward)
            saved = self.network.cost(before, first) + self.network.cost(last, after) - self.network.cost(before, after)
            for i in range(self.network.neighbour_count):
                self.work += 2
                near = self.network.near(first)[i]
                if self.network.cost(first, near) >= saved:
                    break
                for side in range(2):
                    other = self.beside(near, side)
                    if self.steps(first, near, forward) < count or self.steps(first, other, forward) < count:
                        continue
                    gain = saved + self.network.cost(near, other) - self.network.cost(near, first)
                    if gain - self.network.cost(last, other) > self.noise:
                        self.shift(first, last, near if side == forward else other, forward, side != forward)
                        return True
        return False

    cdef void shift(self, int32_t first, int32_t last, int32_t target, bint forward, bint turns) noexcept nogil:
        """Move a stretch to behind the target, and perhaps turn it round."""
        cdef int32_t before = self.beside(first, not forward), after = self.beside(last, forward)
        cdef int32_t beyond = self.beside(target, forward)
        self.exchange(Exchange(before, first, target, beyond))
        self.exchange(Exchange(before, target, after, last))
        if not turns:
            self.exchange(Exchange(target, last, first, beyond))

    cdef void exchange(self, Exchange move) noexcept nogil:
        if move.b == move.c or move.a == move.d:  # the same edges
            return
        self.length += self.network.cost(move.a, move.c) - self.network.cost(move.a, move.b)
        self.length += self.network.cost(move.b, move.d) - self.network.cost(move.c, move.d)
        self.reconnect(move)
        self.history.push_back(move)
        self.wake(move.a)
        self.wake(move.b)
        self.wake(move.c)
        self.wake(move.d)

    cdef void reconnect(self, Exchange move) noexcept nogil:
        """Reverse the path from b to c, or the rest of the tour if that is shorter."""
        cdef int32_t size = self.network.size, low, high, count
        if self.beside(move.a, True) != move.b:
            move = Exchange(move.d, move.c, move.b, move.a)
        low, high, count = self.places[move.b], self.places[move.c], self.steps(move.b, move.c, True) + 1
        if 2 * count > size:
            low, high, count = self.places[move.d], self.places[move.a], size - count
        self.work += 4 + count // 4
        for _ in range(count // 2):
            swap[int32_t](self.tour[low], self.tour[high])
            self.places[self.tour[low]], self.places[self.tour[high]] = low, high
            low = low + 1 if low + 1 < size else 0
            high = high - 1 if high > 0 else size - 1

    cdef inline int32_t beside(self, int32_t node, bint forward) noexcept nogil:
        cdef int32_t place = self.places[node] + (1 if forward else -1)
        return self.tour[0 if place == self.network.size else self.network.size - 1 if place < 0 else place]

    cdef inline int32_t steps(self, int32_t start, int32_t end, bint forward) noexcept nogil:
        cdef int32_t count = (self.places[end] - self.places[start]) * (1 if forward else -1)
        return count + self.network.size if count < 0 else count

    cdef inline void wake(self, int32_t node) noexcept nogil:
        if not self.is_pending[node]:
            self.is_pending[node] = True
            self.pending.push_back(node)

    cdef inline int32_t draw(self, int32_t count) noexcept nogil:
        return random_below(&self.random_state, count)


cdef list nearest_neighbour_tour(Network network):
    cdef Vector[uint8_t] is_visited
    cdef int32_t node = 0, nearest, other
    is_visited.resize(network.size)
    tour = []
    while node >= 0:
        tour.append(node)
        is_visited[node], nearest = True, -1
        for other in range(network.size):
            if not is_visited[other] and (nearest < 0 or network.cost(node, other) < network.cost(node, nearest)):
                nearest = other
        node = nearest
    return tour
