"""The successors form one cycle. In a subcircuit, a node that is its own successor stays out of it.

A circuit is a subcircuit without such loops. Besides all_different, a path of fixed arcs may not close
while a node outside it must be visited (Francis and Stuckey, Explaining circuit propagation).
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, View, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport LINEAR_COST, Propagator, reason
from lcg.model.model cimport DOMAIN_CONSISTENCY
from lcg.propagators.alldifferent.all_different cimport post_distinct_columns
from lcg.propagators.graph.connectivity cimport add_connectivity, earliest_required
from lcg.propagators.poster cimport Poster
from lcg.propagators.alldifferent.matching cimport add_matching
from lcg.propagators.alldifferent.value_graph cimport NONE, Exceptions, ValueGraph, restrict_to_indices, value_graph


def post_circuit(Poster poster):
    add_circuit(poster, False)


def post_subcircuit(Poster poster):
    add_circuit(poster, True)


cdef void add_circuit(Poster poster, bint allows_loops) except *:
    cdef Engine engine = poster.engine
    cdef Vector[View] successors
    cdef Vector[Literal] loops
    cdef size_t node
    poster.variables(0, &successors)
    restrict_to_indices(engine, &successors, poster.number(1))
    if engine.loop.is_infeasible:
        return
    cdef ValueGraph graph = value_graph(engine, &successors, Exceptions(NULL, 0))
    post_distinct_columns(engine, graph)
    if engine.loop.is_infeasible:
        return
    # Every value occurs, so rows and columns alike are the nodes.
    for node in range(successors.size()):
        loops.push_back(engine.domains.equals_literal(successors[node], graph.values[node]))
        if not allows_loops:
            engine.post_some(negate(loops.back()))
    if successors.size() < 4:  # two cycles need four nodes
        return
    cdef bint is_required = poster.constraint.consistency == DOMAIN_CONSISTENCY
    add_subtours(engine, graph, &loops)
    add_connectivity(engine, graph, &loops, is_required)
    add_matching(engine, graph, is_required)


cdef void add_subtours(Engine engine, ValueGraph graph, Vector[Literal]* loops) except *:
    cdef Subtours subtours = Subtours.__new__(Subtours)
    cdef size_t node
    engine.add_propagator(subtours, LINEAR_COST)
    subtours.graph = graph
    subtours.loops = loops[0]
    subtours.first = graph.values[0]
    subtours.successors.resize(loops.size())
    for node in range(loops.size()):
        engine.queue.watch_fixed(subtours, graph.xs[node])
        engine.queue.watch_true(subtours, negate(loops[0][node]))


@cython.final
cdef class Subtours(Propagator):
    """The notes of a narrowing are the ends of a path, which meet in a cycle, and a required node or NONE."""

    cdef ValueGraph graph
    cdef Vector[Literal] loops
    cdef int64_t first
    cdef Vector[int32_t] successors  # NONE where it is open
    cdef Vector[uint8_t] is_entered
    cdef Vector[int32_t] starts  # of the path or cycle that each node lies on

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t count = self.loops.size(), node, successor
        domains.work += 3 * count
        self.is_entered.assign(count, False)
        self.starts.assign(count, NONE)
        for node in range(count):
            successor = NONE
            if domains.is_fixed(self.graph.xs[node]):
                successor = domains.lb(self.graph.xs[node]) - self.first
                if self.is_entered[successor]:
                    return True  # all_different is about to fail
                self.is_entered[successor] = True
            self.successors[node] = successor
        for node in range(count):
            if self.successors[node] != NONE and not self.is_entered[node] and not self.keep_open(domains, node):
                return False
        for node in range(count):
            if self.starts[node] == NONE and self.successors[node] != NONE and self.successors[node] != node:
                return self.leave_out_the_rest(domains, node)
        return True

    cdef int32_t trace(self, int32_t start) noexcept nogil:
        """Label the path or cycle, and give its end."""
        cdef int32_t node = start
        while self.starts[node] == NONE:
            self.starts[node] = start
            if self.successors[node] != NONE:
                node = self.successors[node]
        return node

    cdef bint keep_open(self, Domains domains, int32_t start) noexcept nogil:
        cdef int32_t end = self.trace(start)
        if not domains.contains(self.graph.xs[end], self.first + start):
            return True
        cdef int32_t outsider = self.required_outsider(domains, start)
        if outsider == NONE:
            return True
        cdef int32_t payload = note_path(domains, start, end, outsider)
        return domains.set_true(negate(self.graph.cell_of(end, self.first + start).literal), reason(self, payload))

    cdef bint leave_out_the_rest(self, Domains domains, int32_t start) noexcept nogil:
        self.trace(start)
        cdef int32_t outsider = self.required_outsider(domains, start), node
        cdef int32_t payload = note_path(domains, start, start, outsider)
        if outsider != NONE:
            return domains.fail(reason(self, payload))
        for node in range(<int32_t>self.loops.size()):
            if self.starts[node] != start and not domains.set_true(self.loops[node], reason(self, payload)):
                return False
        return True

    cdef inline int32_t required_outsider(self, Domains domains, int32_t start) noexcept nogil:
        return earliest_required(domains, &self.loops, self.starts.data(), start, start + 1, False)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t node = why.note(payload), end = why.note(payload + 1), outsider = why.note(payload + 2)
        cdef int64_t value
        if outsider != NONE:
            why.because(negate(self.loops[outsider]))
        while True:
            value = why.domains.lb(self.graph.xs[node])
            why.because(self.graph.cell_of(node, value).literal)
            node = value - self.first
            if node == end:
                return


cdef inline int32_t note_path(Domains domains, int32_t start, int32_t end, int32_t outsider) noexcept nogil:
    cdef int32_t payload = domains.note(start)
    domains.note(end)
    domains.note(outsider)
    return payload
