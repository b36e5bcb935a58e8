"""Every chosen node can be reached from the source, along chosen edges.

A node that cannot be reached is left out. A node or edge that lies on every way to a chosen node, a *dominator*,
is chosen. Dominators come from the Semi-NCA algorithm (Georgiadis, Linear-Time Algorithms for Dominators and
Related Problems, 2005).

Each narrowing says that the source and a target would be cut apart, so one search explains them all, by a minimal
cut of nodes and edges that were left out.
"""

cimport cython
from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Literal, Reason, negate
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.model.basics.containers cimport Vector
from lcg.propagators.graph.graph cimport NO_NODE, Arc, Arcs, Graph, choose_source, earlier

cdef enum:
    UNREACHED = -1  # as a rank

# A node of the depth-first tree. Its rank is its place in the order of discovery.
cdef struct Visit:
    int32_t node
    int32_t parent  # a rank, as are the next three
    int32_t dominator  # the nearest
    int32_t semidominator  # once that is known: the least on the way up to `ancestor`
    int32_t ancestor
    int32_t cursor
    Literal entrance  # the edge from the parent

# The nodes that one node dominates have the places first..first+size-1.
cdef struct Realm:
    int32_t first
    int32_t size
    int32_t next_free
    int32_t witness  # a chosen node among them, or NO_NODE

# The notes of a narrowing. MOMENT is the length of the trail when the search was made.
cdef enum Note:
    MOMENT, SOURCE, TARGET, CONCLUSION

# Where a node lies, for an explanation.
cdef enum Side:
    UNSEEN, NEAR_TARGET, BORDER, NEAR_SOURCE


cdef void add_reachability(Engine engine, Graph* graph) except *:
    cdef Reachability propagator = Reachability.__new__(Reachability)
    cdef size_t i
    engine.add_propagator(propagator, QUADRATIC_COST)
    propagator.graph = graph[0]
    for i in range(graph.nodes.size()):
        engine.queue.watch_true(propagator, graph.nodes[i])
    for i in range(graph.edges.size()):
        engine.queue.watch_true(propagator, negate(graph.edges[i].literal))


@cython.final
cdef class Reachability(Propagator):
    """Relies on clauses by which a chosen edge chooses its ends."""

    cdef Graph graph
    cdef int32_t source
    cdef int32_t moment
    cdef Vector[int32_t] ranks  # by node
    cdef Vector[Visit] visits  # by rank
    cdef Vector[Realm] realms  # by rank
    cdef Vector[uint8_t] sides  # by node
    cdef Vector[int32_t] stack

    cdef bint propagate(self, Domains domains) noexcept nogil:
        self.source, self.moment = choose_source(&self.graph, domains), domains.trail.size()
        if self.source == NO_NODE:
            return True
        self.search(domains)
        cdef int32_t stranded = self.earliest_stranded(domains)
        if stranded != NO_NODE:
            return self.conclude(domains, negate(self.graph.nodes[stranded]), stranded)
        self.find_dominators(domains)
        self.lay_out_realms()
        return self.leave_out_the_unreached(domains) and self.choose_dominators(domains)

    cdef void search(self, Domains domains) noexcept nogil:
        cdef int32_t rank = 0
        cdef Visit* visit
        cdef Arc* arc
        self.ranks.assign(self.graph.nodes.size(), <int32_t>UNREACHED)
        self.visits.clear()
        self.enter(domains, self.source, UNREACHED, self.graph.nodes[self.source])
        while rank != UNREACHED:
            visit = &self.visits[rank]
            while visit.cursor > 0:
                visit.cursor -= 1
                arc = &self.graph.leaving[visit.node][visit.cursor]
                if self.ranks[arc.head] == UNREACHED and not domains.is_false(arc.literal):
                    rank = self.enter(domains, arc.head, rank, arc.literal)
                    break
            else:
                rank = visit.parent

    cdef inline int32_t enter(self, Domains domains, int32_t node, int32_t parent, Literal entrance) noexcept nogil:
        cdef int32_t rank = self.visits.size(), arcs = self.graph.leaving[node].size()
        domains.work += 2 + arcs
        self.ranks[node] = rank
        self.visits.push_back(Visit(node, parent, parent, rank, parent, arcs, entrance))
        return rank

    cdef int32_t earliest_stranded(self, Domains domains) noexcept nogil:
        cdef int32_t stranded = NO_NODE, node
        domains.work += self.ranks.size()
        for node in range(<int32_t>self.ranks.size()):
            if self.ranks[node] == UNREACHED and domains.is_true(self.graph.nodes[node]):
                stranded = earlier(&self.graph, domains, stranded, node)
        return stranded

    cdef bint leave_out_the_unreached(self, Domains domains) noexcept nogil:
        cdef int32_t node
        for node in range(<int32_t>self.ranks.size()):
            if self.ranks[node] == UNREACHED and not self.conclude(domains, negate(self.graph.nodes[node]), node):
                return False
        return True

    cdef void find_dominators(self, Domains domains) noexcept nogil:
        cdef Visit* visits = self.visits.data()
        cdef Arcs* arcs
        cdef int32_t rank, other, least
        cdef size_t i
        for rank in range(<int32_t>self.visits.size() - 1, 0, -1):
            arcs, least = &self.graph.entering[visits[rank].node], visits[rank].parent
            domains.work += 6 + 2 * arcs.size()
            for i in range(arcs.size()):
                other = self.ranks[arcs[0][i].tail]
                if other != UNREACHED and not domains.is_false(arcs[0][i].literal):
                    least = min(least, other if other < rank else self.least_on_the_way_up(other, rank))
            visits[rank].semidominator = visits[rank].dominator = least
        for rank in range(1, <int32_t>self.visits.size()):
            other = visits[rank].parent
            while other > visits[rank].dominator:
                other = visits[other].dominator
            visits[rank].dominator = other

    cdef inline int32_t least_on_the_way_up(self, int32_t rank, int32_t limit) noexcept nogil:
        """The least semidominator of `rank` and its ancestors above `limit`. Shortens the way for next time."""
        cdef Visit* visits = self.visits.data()
        cdef int32_t below
        while visits[rank].ancestor > limit:
            self.stack.push_back(rank)
            rank = visits[rank].ancestor
        while not self.stack.empty():
            below = self.stack.back()
            self.stack.pop_back()
            visits[below].semidominator = min(visits[below].semidominator, visits[rank].semidominator)
            visits[below].ancestor = visits[rank].ancestor
            rank = below
        return visits[rank].semidominator

    cdef void lay_out_realms(self) noexcept nogil:
        cdef int32_t count = self.visits.size(), rank
        cdef Realm* above
        self.realms.assign(count, Realm(0, 1, 1, NO_NODE))
        for rank in range(count - 1, 0, -1):
            self.realms[self.visits[rank].dominator].size += self.realms[rank].size
        for rank in range(1, count):
            above = &self.realms[self.visits[rank].dominator]
            self.realms[rank].first, self.realms[rank].next_free = above.next_free, above.next_free + 1
            above.next_free += self.realms[rank].size

    cdef bint choose_dominators(self, Domains domains) noexcept nogil:
        cdef Visit* visit
        cdef Realm* above
        cdef int32_t rank, witness
        for rank in range(<int32_t>self.visits.size() - 1, 0, -1):
            visit = &self.visits[rank]
            witness = visit.node if domains.is_true(self.graph.nodes[visit.node]) else self.realms[rank].witness
            if witness == NO_NODE:
                continue
            above = &self.realms[visit.dominator]
            above.witness = earlier(&self.graph, domains, above.witness, witness)
            if not self.conclude(domains, self.graph.nodes[visit.node], witness):
                return False
            if self.has_one_entrance(domains, rank) and not self.conclude(domains, visit.entrance, visit.node):
                return False
        return True

    cdef bint has_one_entrance(self, Domains domains, int32_t rank) noexcept nogil:
        """Whether all other arcs into the node come from nodes that it dominates."""
        cdef Visit* visit = &self.visits[rank]
        if visit.dominator != visit.parent or domains.is_true(visit.entrance):
            return False
        cdef Arcs* arcs = &self.graph.entering[visit.node]
        cdef Realm* realm = &self.realms[rank]
        cdef int32_t other
        cdef size_t i
        domains.work += arcs.size()
        for i in range(arcs.size()):
            other = self.ranks[arcs[0][i].tail]
            if other == UNREACHED or 0 <= self.realms[other].first - realm.first < realm.size:
                continue
            if arcs[0][i].literal != visit.entrance and not was_false(domains, arcs[0][i].literal, self.moment):
                return False
        return True

    cdef bint conclude(self, Domains domains, Literal conclusion, int32_t target) noexcept nogil:
        if domains.is_true(conclusion):
            return True
        cdef Reason cause = reason(self, domains.note(self.moment))
        domains.note(self.source)
        domains.note(target)
        domains.note(conclusion)
        return domains.set_true(conclusion, cause)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """Suppose the conclusion false. The cut lies as near to the target as it can."""
        cdef int32_t moment = why.note(payload + MOMENT)
        cdef int32_t source = why.note(payload + SOURCE), target = why.note(payload + TARGET)
        cdef Literal conclusion = why.note(payload + CONCLUSION)
        why.because(self.graph.nodes[source])
        if conclusion != negate(self.graph.nodes[target]):
            why.because(self.graph.nodes[target])
        self.sides.assign(self.graph.nodes.size(), <uint8_t>UNSEEN)
        self.surround_target(why.domains, target, conclusion, moment)
        self.meet_from_source(why, source, conclusion)

    cdef void surround_target(self, Domains domains, int32_t target, Literal lost, int32_t moment) noexcept nogil:
        """Mark the nodes that led to the target, and those around them that had been left out."""
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t i
        self.sides[target] = NEAR_TARGET
        self.stack.push_back(target)
        while not self.stack.empty():
            arcs = &self.graph.entering[self.stack.back()]
            self.stack.pop_back()
            domains.work += 2 + arcs.size()
            for i in range(arcs.size()):
                arc = arcs[0][i]
                if self.sides[arc.tail] != UNSEEN or self.is_barred(domains, arc, arc.tail, lost):
                    continue
                if was_false(domains, self.graph.nodes[arc.tail], moment):
                    self.sides[arc.tail] = BORDER
                elif not was_false(domains, arc.literal, moment):
                    self.sides[arc.tail] = NEAR_TARGET
                    self.stack.push_back(arc.tail)

    cdef void meet_from_source(self, Explanation why, int32_t source, Literal lost) noexcept nogil:
        """Only what a way from the source would run into first belongs to the cut."""
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t i
        self.sides[source] = NEAR_SOURCE
        self.stack.push_back(source)
        while not self.stack.empty():
            arcs = &self.graph.leaving[self.stack.back()]
            self.stack.pop_back()
            why.domains.work += 2 + arcs.size()
            for i in range(arcs.size()):
                arc = arcs[0][i]
                if self.sides[arc.head] == NEAR_SOURCE or self.is_barred(why.domains, arc, arc.head, lost):
                    continue
                if self.sides[arc.head] == NEAR_TARGET:
                    why.because(negate(arc.literal))
                    continue
                if self.sides[arc.head] == BORDER:
                    why.because(negate(self.graph.nodes[arc.head]))
                else:
                    self.stack.push_back(arc.head)
                self.sides[arc.head] = NEAR_SOURCE

    cdef inline bint is_barred(self, Domains domains, Arc arc, int32_t end, Literal lost) noexcept nogil:
        """Whether the step along the arc to this end is impossible, with no need for a premise."""
        if arc.literal == lost or self.graph.nodes[end] == lost:
            return True
        return domains.is_false(arc.literal) and domains.assignments[arc.literal >> 1].level == 0


cdef inline bint was_false(Domains domains, Literal literal, int32_t moment) noexcept nogil:
    return domains.is_false(literal) and domains.assignments[literal >> 1].position < moment
