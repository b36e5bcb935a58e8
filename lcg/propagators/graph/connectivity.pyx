"""The required nodes of a circuit, which are those that cannot loop, are strongly connected.

A depth-first search ranks the nodes, so that each subtree is a span of ranks. Every rule finds a span with
few ways out, and is explained by the arcs that are missing (Francis and Stuckey, Explaining circuit
propagation).
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t

from lcg.engine.atoms cimport NO_LITERAL, Literal, Reason, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.propagators.throttle cimport Throttle, reward, take_turn
from lcg.propagators.alldifferent.value_graph cimport NONE, Cell, ValueGraph

cdef enum:
    UNREACHED = 0x7FFFFFFF  # as a rank

# A node of the search tree, by rank.
cdef struct Subtree:
    int32_t node
    int32_t parent
    int32_t end  # of its span
    int32_t lowest  # rank that an arc from the span leads to, or its own
    int32_t cursor
    Literal entrance  # the arc from the parent

# No arc leaves the ranks start..middle-1, or start..end-1, except into the node `hub` or by the arc `way_out`.
cdef struct Trap:
    int32_t start
    int32_t middle
    int32_t end
    int32_t hub
    Literal way_out

# The notes of a narrowing. The last two are required nodes, or NONE.
cdef enum Note:
    RANKS, START, MIDDLE, END, HUB, WAY_OUT, INSIDER, OUTSIDER


cdef void add_connectivity(Engine engine, ValueGraph graph, Vector[Literal]* loops, bint is_required) except *:
    cdef Connectivity connectivity = Connectivity.__new__(Connectivity)
    cdef size_t node
    engine.add_propagator(connectivity, QUADRATIC_COST)
    connectivity.graph = graph
    connectivity.loops = loops[0]
    connectivity.throttle.is_required = is_required
    for node in range(loops.size()):
        engine.queue.watch_domain(connectivity, graph.xs[node])


cdef int32_t earliest_required(
    Domains domains, Vector[Literal]* loops, const int32_t* labels, int32_t start, int32_t end, bint inside
) noexcept nogil:
    """Of the nodes with a label inside (or outside) start..end-1, the one longest required, or NONE."""
    cdef int32_t best = NONE, best_level = INT32_MAX, node, level
    for node in range(<int32_t>loops.size()):
        domains.work += 1
        if (start <= labels[node] < end) == inside and domains.is_false(loops[0][node]):
            level = domains.assignments[loops[0][node] >> 1].level
            if level == 0:
                return node
            if level < best_level:
                best, best_level = node, level
    return best


@cython.final
cdef class Connectivity(Propagator):
    cdef ValueGraph graph
    cdef Vector[Literal] loops
    cdef Throttle throttle
    cdef int32_t root  # moves on with each run, since each root shows other traps
    cdef Vector[int32_t] ranks
    cdef int32_t ranks_note  # NONE until this run has needed them
    cdef Vector[Subtree] tree

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t rank
        cdef Subtree* subtree
        if not (take_turn(&self.throttle, domains) and self.choose_root(domains)):
            return True
        self.search(domains)
        for rank in range(<int32_t>self.tree.size() - 1, -1, -1):
            subtree = &self.tree[rank]
            if subtree.lowest == rank:
                if not self.keep_to_one_side(domains, rank, subtree.end):
                    return False
            elif subtree.lowest == subtree.parent == rank - 1 and not self.forbid_entrance(domains, rank):
                return False
        return self.order_branches(domains)

    cdef bint choose_root(self, Domains domains) noexcept nogil:
        """A required node that has a choice. Every path of fixed arcs ends in one."""
        for _ in range(self.loops.size()):
            self.root = self.root + 1 if self.root + 1 < <int32_t>self.loops.size() else 0
            if domains.is_false(self.loops[self.root]) and not domains.is_fixed(self.graph.xs[self.root]):
                return True
        return False

    cdef void search(self, Domains domains) noexcept nogil:
        cdef int32_t rank = 0
        cdef Subtree* subtree
        cdef Cell arc
        self.ranks.assign(self.loops.size(), UNREACHED)
        self.ranks_note = NONE
        self.tree.clear()
        self.enter(domains, Cell(NO_LITERAL, self.root), NONE)
        while rank != NONE:
            subtree = &self.tree[rank]
            while subtree.cursor > 0:
                subtree.cursor -= 1
                arc = self.graph.rows[subtree.node][subtree.cursor]
                if domains.is_false(arc.literal):
                    continue
                if self.ranks[arc.column] == UNREACHED:
                    rank = self.enter(domains, arc, rank)
                    break
                subtree.lowest = min(subtree.lowest, self.ranks[arc.column])
            else:
                subtree.end = self.tree.size()
                rank = subtree.parent
                if rank != NONE:
                    self.tree[rank].lowest = min(self.tree[rank].lowest, subtree.lowest)

    cdef inline int32_t enter(self, Domains domains, Cell arc, int32_t parent) noexcept nogil:
        cdef int32_t rank = self.tree.size(), arcs = self.graph.rows[arc.column].size()
        domains.work += 4 + arcs
        self.ranks[arc.column] = rank
        self.tree.push_back(Subtree(arc.column, parent, NONE, rank, arcs, arc.literal))
        return rank

    cdef bint keep_to_one_side(self, Domains domains, int32_t start, int32_t end) noexcept nogil:
        """No arc leaves the span, so the cycle lies all inside it or all outside."""
        cdef int32_t insider = self.required(domains, start, end, True)
        cdef int32_t outsider = self.required(domains, start, end, False), node
        cdef Trap trap = Trap(start, end, end, NONE, NO_LITERAL)
        if insider != NONE and outsider != NONE:
            return domains.fail(self.blame(domains, trap, insider, outsider))
        cdef Reason cause = Reason(NONE, 0)
        domains.work += self.loops.size()
        for node in range(<int32_t>self.loops.size()):
            if (start <= self.ranks[node] < end) == (insider == NONE) and not domains.is_true(self.loops[node]):
                if cause.source == NONE:
                    cause = self.blame(domains, trap, insider, outsider)
                if not domains.set_true(self.loops[node], cause):
                    return False
        return True

    cdef bint forbid_entrance(self, Domains domains, int32_t child) noexcept nogil:
        """The only way out of this first child's span is back into its parent."""
        cdef Subtree* subtree = &self.tree[child]
        if domains.is_false(subtree.entrance):
            return True
        cdef int32_t outsider = self.required(domains, subtree.parent, subtree.end, False)
        cdef Trap trap = Trap(child, subtree.end, subtree.end, self.tree[subtree.parent].node, NO_LITERAL)
        return outsider == NONE or domains.set_true(
            negate(subtree.entrance), self.blame(domains, trap, NONE, outsider)
        )

    cdef bint order_branches(self, Domains domains) noexcept nogil:
        """No arc leads to a later branch of the root, so the cycle visits them from the last to the first."""
        cdef int32_t previous = NONE, branch = 1, count = self.tree.size()
        if count == 1 or self.tree[1].end == count:
            return True
        while branch < count:
            if previous != NONE and not self.forbid_skipping(domains, previous, branch):
                return False
            if not self.force_only_exit(domains, branch, self.tree[branch].end):
                return False
            previous, branch = branch, self.tree[branch].end
        return self.forbid_early_start(domains, previous)

    cdef bint forbid_early_start(self, Domains domains, int32_t last) noexcept nogil:
        """The root must lead into the last branch."""
        cdef int32_t outsider = self.required(domains, 0, last, False)
        if outsider == NONE:
            return True
        cdef Reason cause = self.blame(domains, Trap(1, last, last, self.root, NO_LITERAL), NONE, outsider)
        return self.forbid_arcs(domains, self.root, 1, last, cause)

    cdef bint forbid_skipping(self, Domains domains, int32_t previous, int32_t branch) noexcept nogil:
        cdef int32_t insider = self.required(domains, previous, branch, True), rank
        if insider == NONE:
            return True
        cdef Reason cause = self.blame(domains, Trap(1, previous, branch, self.root, NO_LITERAL), insider, NONE)
        for rank in range(branch, self.tree[branch].end):
            if not self.forbid_arcs(domains, self.tree[rank].node, 0, previous, cause):
                return False
        return True

    cdef bint forbid_arcs(
        self, Domains domains, int32_t node, int32_t start, int32_t end, Reason cause
    ) noexcept nogil:
        cdef Vector[Cell]* arcs = &self.graph.rows[node]
        cdef size_t i
        domains.work += arcs.size()
        for i in range(arcs.size()):
            if start <= self.ranks[arcs[0][i].column] < end:
                if not domains.set_true(negate(arcs[0][i].literal), cause):
                    return False
        return True

    cdef bint force_only_exit(self, Domains domains, int32_t start, int32_t end) noexcept nogil:
        cdef Literal only = NO_LITERAL
        cdef Vector[Cell]* arcs
        cdef int32_t rank
        cdef size_t i
        for rank in range(start, end):
            arcs = &self.graph.rows[self.tree[rank].node]
            domains.work += arcs.size()
            for i in range(arcs.size()):
                if not (domains.is_false(arcs[0][i].literal) or start <= self.ranks[arcs[0][i].column] < end):
                    if only != NO_LITERAL or domains.is_true(arcs[0][i].literal):
                        return True
                    only = arcs[0][i].literal
        if only == NO_LITERAL:
            return self.keep_to_one_side(domains, start, end)
        cdef int32_t insider = self.required(domains, start, end, True)
        cdef int32_t outsider = self.required(domains, start, end, False)
        return insider == NONE or domains.set_true(
            only, self.blame(domains, Trap(start, end, end, NONE, only), insider, outsider)
        )

    cdef inline int32_t required(self, Domains domains, int32_t start, int32_t end, bint inside) noexcept nogil:
        return earliest_required(domains, &self.loops, self.ranks.data(), start, end, inside)

    cdef Reason blame(self, Domains domains, Trap trap, int32_t insider, int32_t outsider) noexcept nogil:
        cdef size_t node
        if self.ranks_note == NONE:
            self.ranks_note = domains.notes.size()
            for node in range(self.ranks.size()):
                domains.note(self.ranks[node])
        cdef int32_t payload = domains.note(self.ranks_note)
        domains.note(trap.start)
        domains.note(trap.middle)
        domains.note(trap.end)
        domains.note(trap.hub)
        domains.note(trap.way_out)
        domains.note(insider)
        domains.note(outsider)
        return reason(self, payload)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t ranks = why.note(payload + RANKS), start = why.note(payload + START)
        cdef int32_t middle = why.note(payload + MIDDLE), end = why.note(payload + END)
        cdef int32_t hub = why.note(payload + HUB), node, rank, note
        cdef Cell arc
        cdef size_t i
        reward(&self.throttle)
        for note in range(payload + INSIDER, payload + OUTSIDER + 1):
            if why.note(note) != NONE:
                why.because(negate(self.loops[why.note(note)]))
        for node in range(<int32_t>self.loops.size()):
            rank = why.note(ranks + node)
            if not start <= rank < end:
                continue
            for i in range(self.graph.rows[node].size()):
                arc = self.graph.rows[node][i]
                if arc.column == hub or arc.literal == why.note(payload + WAY_OUT):
                    continue
                if not start <= why.note(ranks + arc.column) < (middle if rank < middle else end):
                    why.because(negate(arc.literal))
