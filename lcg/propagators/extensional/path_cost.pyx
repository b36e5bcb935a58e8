"""total = the cost of the path through a deterministic diagram.

The cheapest and the dearest path bound the total, and an edge goes when every path through it breaks a
bound. Explanations leave out each lost edge that could not have helped (Gange, Stuckey and Van Hentenryck,
Explaining Propagators for Edge-Valued Decision Diagrams, 2013).
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.propagators.extensional.diagram cimport Edge

cdef enum:
    ANY_EDGE = -1  # the payload of a bound on the total; any other is the index of a removed edge

cdef int128 NO_PATH = <int128>MAX_VALUE << 40  # no path's cost brings this near a value


cdef void add_path_cost(Engine engine, Vector[Edge]* edges, View total) except *:
    if edges.empty():
        engine.post_bounds(total, 0, 0)
    else:
        add_side(engine, edges, 1, total)
        add_side(engine, edges, -1, minus(total))


cdef void add_side(Engine engine, Vector[Edge]* edges, int sign, View limit) except *:
    cdef CheapestPath path = CheapestPath.__new__(CheapestPath)
    cdef size_t i
    engine.add_propagator(path, QUADRATIC_COST)
    path.edges = edges[0]
    path.sign = sign
    path.limit = limit
    path.terminal = edges.back().head
    engine.queue.watch_ub(path, limit)
    for i in range(edges.size()):
        engine.loop.stop.check()
        engine.queue.watch_true(path, negate(edges[0][i].taken))


@cython.final
cdef class CheapestPath(Propagator):
    """sign·cost ≤ limit"""

    cdef Vector[Edge] edges
    cdef int128 sign
    cdef View limit
    cdef int32_t terminal
    cdef Vector[int128] from_root, to_terminal

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Edge* edge
        cdef int32_t i
        domains.work += 2 * self.edges.size()
        self.forget_distances()
        for i in reversed(range(<int32_t>self.edges.size())):
            if not domains.is_false(self.edges[i].taken):
                self.extend_backward(&self.edges[i])
        if not domains.set_lb(self.limit, saturate(self.to_terminal[0]), reason(self, ANY_EDGE)):
            return False
        cdef int64_t upper = domains.ub(self.limit)
        for i in range(<int32_t>self.edges.size()):
            edge = &self.edges[i]
            if domains.is_false(edge.taken):
                continue
            if self.cost_through(edge) <= upper:
                self.extend_forward(edge)
            elif not domains.set_true(negate(edge.taken), reason(self, i)):
                return False
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """Show that every path, or every path through the removed edge, costs at least `bound`."""
        cdef int32_t layer = -1, i
        cdef int64_t bound
        cdef Edge* edge
        if payload == ANY_EDGE:
            bound = why.asked_lb(self.limit)
        else:
            layer, bound = self.edges[payload].layer, why.ub(self.limit) + 1
            why.because_at_most(self.limit, bound - 1)
        why.domains.work += 2 * self.edges.size()
        self.forget_distances()
        for i in reversed(range(<int32_t>self.edges.size())):
            edge = &self.edges[i]
            if (i == payload) if edge.layer == layer else not why.is_false(edge.taken):
                self.extend_backward(edge)
        for i in range(<int32_t>self.edges.size()):
            edge = &self.edges[i]
            if edge.layer == layer and i != payload:
                continue
            if self.cost_through(edge) >= bound:
                self.extend_forward(edge)
            else:
                why.because(negate(edge.allowed if why.is_false(edge.allowed) else edge.taken))

    cdef inline void forget_distances(self) noexcept nogil:
        self.from_root.assign(self.terminal + 1, NO_PATH)
        self.to_terminal.assign(self.terminal + 1, NO_PATH)
        self.from_root[0] = 0
        self.to_terminal[self.terminal] = 0

    cdef inline int128 cost_through(self, Edge* edge) noexcept nogil:
        return self.from_root[edge.tail] + self.sign * edge.cost + self.to_terminal[edge.head]

    cdef inline void extend_forward(self, Edge* edge) noexcept nogil:
        cdef int128 distance = self.from_root[edge.tail] + self.sign * edge.cost
        if distance < self.from_root[edge.head]:
            self.from_root[edge.head] = distance

    cdef inline void extend_backward(self, Edge* edge) noexcept nogil:
        cdef int128 distance = self.to_terminal[edge.head] + self.sign * edge.cost
        if distance < self.to_terminal[edge.tail]:
            self.to_terminal[edge.tail] = distance
