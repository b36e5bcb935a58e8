"""The chosen edges, which form a tree, weigh at most a limit.

Directed away from the source, the tree must enter every set of nodes that holds a chosen node, a *terminal*, but
not the source. So such a set can be given a price, which is added to a lower bound and taken off the weight of each
arc that enters it (Wong, A Dual Ascent Approach for Steiner Tree Problems on a Directed Graph, 1984). The bound is
exact for a shortest path and for a spanning tree. What is left of a weight is the arc's *reduced cost*, and a node
or edge is left out if the reduced costs of getting there would exceed the limit.

The bound rests on the chosen edges, on the terminals whose sets have a price, and on those missing edges whose reduced
cost is negative. Each of these premises has a known worth, so that an explanation can drop what it does not need.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t
from libcpp.queue cimport priority_queue
from libcpp.utility cimport pair

from lcg.engine.atoms cimport Literal, Reason, View, negate
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CUBIC_COST, Propagator, reason
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.propagators.graph.graph cimport NO_NODE, Arc, Arcs, Graph, choose_source
from lcg.propagators.throttle cimport MOST_WORK_PER_RUN, Throttle, reward, take_turn

ctypedef pair[int64_t, int32_t] Entry  # minus a distance, and a node

cdef enum Status:
    IDLE
    ACTIVE  # a terminal whose set still grows
    CONNECTED  # to the source, by arcs that cost nothing

cdef struct Premise:
    Literal literal
    int64_t worth  # how much lower the bound would be without it

# The notes of a run. Literals and their worths follow in turn.
cdef enum Note:
    IS_REMOVAL, BOUND, CEILING, COUNT, PREMISES


cdef void add_dual_ascent(Engine engine, Graph* graph, Vector[int64_t]* weights, View limit) except *:
    """Adds nothing if a weight is negative, or if sums could overflow. Edges beyond the weights are free."""
    cdef int128 total = 0
    cdef size_t i
    for i in range(weights.size()):
        total += weights[0][i]
        if weights[0][i] < 0 or total > MAX_VALUE // 8:
            return
    if total == 0:
        return
    cdef DualAscent propagator = DualAscent.__new__(DualAscent)
    engine.add_propagator(propagator, CUBIC_COST)
    propagator.graph = graph[0]
    propagator.weights = weights[0]
    propagator.weights.resize(graph.edges.size())
    propagator.total_weight = total
    propagator.limit = limit
    engine.queue.watch_ub(propagator, limit)
    for i in range(graph.nodes.size()):
        engine.queue.watch_true(propagator, graph.nodes[i])
    for i in range(graph.edges.size()):
        engine.queue.watch_true(propagator, graph.edges[i].literal)
        engine.queue.watch_true(propagator, negate(graph.edges[i].literal))


@cython.final
cdef class DualAscent(Propagator):
    cdef Graph graph
    cdef Vector[int64_t] weights  # by edge
    cdef int64_t total_weight
    cdef View limit
    cdef Throttle throttle
    cdef int64_t bound
    cdef Vector[Premise] premises
    cdef Vector[int64_t] reduced_costs  # by arc
    cdef Vector[int64_t] prices  # by terminal: of all its sets
    cdef Vector[uint8_t] statuses
    cdef Vector[int32_t] turns  # of the terminals
    # Dijkstra's algorithm.
    cdef priority_queue[Entry] heap
    cdef Vector[int64_t] distances  # INT64_MAX, but for the nodes in `touched`
    cdef Vector[int32_t] touched
    cdef Vector[int32_t] settled

    cdef bint propagate(self, Domains domains) noexcept nogil:
        if not take_turn(&self.throttle, domains):
            return True
        cdef int32_t source = choose_source(&self.graph, domains)
        if source == NO_NODE:
            return True
        self.pay_for_chosen_edges(domains)
        self.ascend(domains, source)
        self.gather_premises(domains, source)
        if self.bound > domains.ub(self.limit):
            return domains.set_lb(self.limit, self.bound, self.record(domains, False))
        cdef int128 gap = <int128>domains.ub(self.limit) - self.bound
        if gap < self.total_weight and not self.leave_out_the_dear(domains, source, <int64_t>gap):
            return False
        return self.bound <= domains.lb(self.limit) or domains.set_lb(
            self.limit, self.bound, self.record(domains, False)
        )

    cdef void pay_for_chosen_edges(self, Domains domains) noexcept nogil:
        cdef int64_t weight
        cdef size_t edge
        self.bound = 0
        self.premises.clear()
        self.reduced_costs.resize(2 * self.weights.size())
        domains.work += 4 * self.weights.size()
        for edge in range(self.weights.size()):
            weight = self.weights[edge]
            if domains.is_true(self.graph.edges[edge].literal):
                self.rely_on(domains, self.graph.edges[edge].literal, weight)
                self.bound, weight = self.bound + weight, 0
            self.reduced_costs[2 * edge] = self.reduced_costs[2 * edge + 1] = weight

    cdef void ascend(self, Domains domains, int32_t source) noexcept nogil:
        """The terminals take turns, since small sets have few arcs to charge."""
        cdef int64_t most_work = domains.work + MOST_WORK_PER_RUN
        cdef int32_t count = self.graph.nodes.size(), node
        cdef size_t turn = 0
        self.distances.resize(count, INT64_MAX)
        self.prices.assign(count, 0)
        self.statuses.assign(count, <uint8_t>IDLE)
        self.statuses[source] = CONNECTED
        self.turns.clear()
        for node in range(count):
            if node != source and domains.is_true(self.graph.nodes[node]):
                self.statuses[node] = ACTIVE
                self.turns.push_back(node)
        while turn < self.turns.size() and domains.work < most_work:
            node, turn = self.turns[turn], turn + 1
            self.grow(domains, node, turn == self.turns.size())
            if self.statuses[node] == ACTIVE:
                self.turns.push_back(node)

    cdef void grow(self, Domains domains, int32_t terminal, bint is_alone) noexcept nogil:
        """Price the sets of nodes within rising distances of the terminal, until their size has doubled."""
        cdef int64_t radius = 0
        cdef size_t free_size = 0, i
        cdef Arcs* arcs
        cdef int32_t node
        self.statuses[terminal] = IDLE
        self.begin_search(terminal)
        while True:
            node = self.nearest()
            if node == NO_NODE:
                break
            if self.distances[node] > radius:
                if radius == 0:
                    free_size = self.settled.size()
                elif self.settled.size() >= 2 * free_size and not is_alone:
                    self.statuses[terminal] = ACTIVE
                    break
                radius = self.distances[node]
            if self.statuses[node] != IDLE:  # whatever connects that node connects this terminal
                self.statuses[terminal] = CONNECTED if self.statuses[node] == CONNECTED else IDLE
                break
            self.settled.push_back(node)
            arcs = &self.graph.entering[node]
            domains.work += 10 + 4 * arcs.size()
            for i in range(arcs.size()):
                if not domains.is_false(arcs[0][i].literal):
                    self.offer(arcs[0][i].tail, radius + self.reduced_costs[arcs[0][i].number])
        self.charge(radius)
        self.prices[terminal] += radius
        self.bound += radius

    cdef void charge(self, int64_t radius) noexcept nogil:
        """An arc pays for the sets that hold its head and not its tail."""
        cdef int64_t price
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t i, j
        for i in range(self.settled.size() if radius > 0 else 0):
            arcs = &self.graph.entering[self.settled[i]]
            for j in range(arcs.size()):
                arc = arcs[0][j]
                price = min(radius, self.distances[arc.tail]) - self.distances[arc.head]
                self.reduced_costs[arc.number] -= max(0, price)

    cdef void gather_premises(self, Domains domains, int32_t source) noexcept nogil:
        cdef size_t i
        self.rely_on(domains, self.graph.nodes[source], INT64_MAX)
        for i in range(self.prices.size()):
            self.rely_on(domains, self.graph.nodes[i], self.prices[i])
        for i in range(self.weights.size()):
            self.rely_on(
                domains, negate(self.graph.edges[i].literal),
                -min(self.reduced_costs[2 * i], self.reduced_costs[2 * i + 1]),
            )

    cdef inline void rely_on(self, Domains domains, Literal literal, int64_t worth) noexcept nogil:
        if worth > 0 and domains.assignments[literal >> 1].level > 0:
            self.premises.push_back(Premise(literal, worth))

    cdef bint leave_out_the_dear(self, Domains domains, int32_t source, int64_t gap) noexcept nogil:
        cdef size_t premises_of_the_bound = self.premises.size(), i
        cdef Reason cause = Reason(-1, 0)
        cdef Vector[Literal] dear
        cdef Arc edge
        self.measure_from(domains, source, gap)
        for i in range(self.graph.nodes.size()):
            if self.distances[i] > gap and not domains.is_false(self.graph.nodes[i]):
                dear.push_back(self.graph.nodes[i])
        for i in range(self.graph.edges.size()):
            edge = self.graph.edges[i]
            if domains.truth[edge.literal] == 0 and self.distances[edge.tail] > gap - self.reduced_costs[2 * i]:
                if self.graph.is_directed or self.distances[edge.head] > gap - self.reduced_costs[2 * i + 1]:
                    dear.push_back(edge.literal)
        if not dear.empty():
            self.rely_on_missing_shortcuts(domains, gap)
            cause = self.record(domains, True)
            self.premises.resize(premises_of_the_bound)
        for i in range(dear.size()):
            if not domains.set_true(negate(dear[i]), cause):
                return False
        return True

    cdef void measure_from(self, Domains domains, int32_t source, int64_t gap) noexcept nogil:
        """Find the distances in reduced costs that are at most the gap."""
        cdef Arcs* arcs
        cdef int32_t node
        cdef size_t i
        self.begin_search(source)
        while True:
            node = self.nearest()
            if node == NO_NODE or self.distances[node] > gap:
                return
            self.settled.push_back(node)
            arcs = &self.graph.leaving[node]
            domains.work += 10 + 3 * arcs.size()
            for i in range(arcs.size()):
                if not domains.is_false(arcs[0][i].literal):
                    self.offer(arcs[0][i].head, self.distances[node] + self.reduced_costs[arcs[0][i].number])

    cdef void rely_on_missing_shortcuts(self, Domains domains, int64_t gap) noexcept nogil:
        cdef int64_t distance
        cdef Arcs* arcs
        cdef Arc arc
        cdef size_t i, j
        for i in range(self.settled.size()):
            arcs = &self.graph.leaving[self.settled[i]]
            for j in range(arcs.size()):
                arc = arcs[0][j]
                distance = self.distances[arc.tail] + self.reduced_costs[arc.number]
                if self.reduced_costs[arc.number] >= 0 and distance <= gap and distance < self.distances[arc.head]:
                    self.rely_on(domains, negate(arc.literal), INT64_MAX)

    cdef void begin_search(self, int32_t start) noexcept nogil:
        cdef size_t i
        for i in range(self.touched.size()):
            self.distances[self.touched[i]] = INT64_MAX
        self.touched.clear()
        self.settled.clear()
        while not self.heap.empty():
            self.heap.pop()
        self.offer(start, 0)

    cdef inline void offer(self, int32_t node, int64_t distance) noexcept nogil:
        cdef Entry entry
        if distance < self.distances[node]:
            self.distances[node] = distance
            self.touched.push_back(node)
            entry.first, entry.second = -distance, node
            self.heap.push(entry)

    cdef inline int32_t nearest(self) noexcept nogil:
        """Take the next node from the heap, or NO_NODE."""
        cdef Entry entry
        while not self.heap.empty():
            entry = self.heap.top()
            self.heap.pop()
            if -entry.first == self.distances[entry.second]:
                return entry.second
        return NO_NODE

    cdef Reason record(self, Domains domains, bint is_removal) noexcept nogil:
        cdef int32_t payload = domains.note(is_removal)
        cdef size_t i
        domains.note(self.bound)
        domains.note(domains.ub(self.limit))
        domains.note(self.premises.size())
        for i in range(self.premises.size()):
            domains.note(self.premises[i].literal)
            domains.note(self.premises[i].worth)
        return reason(self, payload)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int128 slack = 0
        cdef int32_t note, i
        reward(&self.throttle)
        if why.note(payload + IS_REMOVAL):
            why.because_at_most(self.limit, why.note(payload + CEILING))
        else:
            slack = min(<int128>why.note(payload + BOUND) - why.asked_lb(self.limit), <int128>MAX_VALUE)
        for i in range(why.note(payload + COUNT)):
            note = payload + PREMISES + 2 * i
            if why.note(note + 1) <= slack:
                slack -= why.note(note + 1)
            else:
                why.because(why.note(note))
