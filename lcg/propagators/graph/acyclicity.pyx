"""The chosen edges form no cycle: they are a forest, or with directions a directed acyclic graph.

When an edge is chosen, each edge that would close a cycle through it is left out, which is domain consistent.
The explanation is a shortest path of chosen edges between that edge's ends.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport negate
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport LINEAR_COST, Propagator, reason
from lcg.engine.queue cimport PropagationQueue
from lcg.model.basics.containers cimport Vector
from lcg.propagators.graph.graph cimport Arc, Arcs, Graph
from lcg.propagators.throttle cimport MOST_WORK_PER_RUN


cdef void add_acyclicity(Engine engine, Graph* graph) except *:
    cdef Acyclicity propagator = Acyclicity.__new__(Acyclicity)
    cdef int32_t edge
    engine.add_propagator(propagator, LINEAR_COST)
    propagator.graph = graph[0]
    propagator.queue = <void*>engine.queue
    propagator.marks.resize(graph.nodes.size())
    propagator.entrances.resize(graph.nodes.size())
    for edge in range(<int32_t>graph.edges.size()):
        if graph.edges[edge].tail == graph.edges[edge].head:
            engine.post_some(negate(graph.edges[edge].literal))
            continue
        engine.queue.watch_true(propagator, graph.edges[edge].literal, edge)
        if engine.domains.is_true(graph.edges[edge].literal):
            propagator.newly_chosen.push_back(edge)


@cython.final
cdef class Acyclicity(Propagator):
    """A payload is the edge that was left out."""

    cdef Graph graph
    cdef void* queue  # borrowed, since the queue owns the propagator
    cdef Vector[int32_t] newly_chosen
    cdef Vector[int64_t] marks  # by node: the last search that found it
    cdef int64_t searches
    cdef Vector[int32_t] found
    cdef Vector[Arc] entrances  # by node, for an explanation

    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil:
        self.newly_chosen.push_back(tag)
        return True

    cdef void cancel(self) noexcept nogil:
        self.newly_chosen.clear()

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int64_t most_work = domains.work + MOST_WORK_PER_RUN
        cdef int32_t edge
        while not self.newly_chosen.empty():
            if domains.work > most_work:
                (<PropagationQueue>self.queue).schedule(self.number)
                break
            edge = self.newly_chosen.back()
            self.newly_chosen.pop_back()
            self.mark_ancestors(domains, edge)
            if not self.forbid_ways_back(domains, edge):
                return False
        return True

    cdef inline void begin_search(self, int32_t node) noexcept nogil:
        self.searches += 1
        self.found.clear()
        self.find(node)

    cdef inline void find(self, int32_t node) noexcept nogil:
        self.marks[node] = self.searches
        self.found.push_back(node)

    cdef void mark_ancestors(self, Domains domains, int32_t edge) noexcept nogil:
        """The nodes from which other chosen edges lead to this one's tail."""
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t done = 0, i
        self.begin_search(self.graph.edges[edge].tail)
        while done < self.found.size():
            arcs = &self.graph.entering[self.found[done]]
            done += 1
            domains.work += 2 + arcs.size()
            for i in range(arcs.size()):
                arc = arcs[0][i]
                if domains.is_true(arc.literal) and arc.number >> 1 != edge and self.marks[arc.tail] != self.searches:
                    self.find(arc.tail)

    cdef bint forbid_ways_back(self, Domains domains, int32_t edge) noexcept nogil:
        """Leave out each edge that leads from the descendants of this one to its ancestors."""
        cdef int64_t ancestor = self.searches
        cdef Arcs* arcs
        cdef Arc arc = self.graph.edges[edge]
        cdef size_t done = 0, i
        if self.marks[arc.head] == ancestor:
            return domains.set_true(negate(arc.literal), reason(self, edge))
        self.begin_search(arc.head)
        while done < self.found.size():
            arcs = &self.graph.leaving[self.found[done]]
            done += 1
            domains.work += 2 + arcs.size()
            for i in range(arcs.size()):
                arc = arcs[0][i]
                if arc.number >> 1 == edge:
                    continue
                if self.marks[arc.head] == ancestor:
                    if not domains.set_true(negate(arc.literal), reason(self, arc.number >> 1)):
                        return False
                elif domains.is_true(arc.literal) and self.marks[arc.head] != self.searches:
                    self.find(arc.head)
        return True

    cdef void explain(self, Explanation why, int32_t edge) noexcept nogil:
        cdef int32_t start = self.graph.edges[edge].head, node = self.graph.edges[edge].tail
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t done = 0, i
        self.begin_search(start)
        while self.marks[node] != self.searches:
            arcs = &self.graph.leaving[self.found[done]]
            done += 1
            why.domains.work += 2 + arcs.size()
            for i in range(arcs.size()):
                arc = arcs[0][i]
                if why.is_true(arc.literal) and arc.number >> 1 != edge and self.marks[arc.head] != self.searches:
                    self.find(arc.head)
                    self.entrances[arc.head] = arc
        while node != start:
            why.because(self.entrances[node].literal)
            node = self.entrances[node].tail
