"""A word spells a path through a layered graph: clauses that are domain consistent and linear in its size.

The graph is trimmed and reduced, and then each node and edge gets a literal, as in the Tseitin encoding of
Abío et al., On CNF Encodings of Decision Diagrams (2016). Equivalent ones share their literal.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport NO_LITERAL, TRUE_LITERAL, Literal, View, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.engine cimport Engine
from lcg.propagators.values cimport encode_values, restrict_to_values

cdef enum:
    DEAD = -1

cdef struct Run:
    Arc* arcs
    size_t count

# A node or a value: its literal implies that of one of its edges.
cdef struct Junction:
    Literal literal
    int32_t degree
    Vector[Literal] edges


@cython.final
cdef class Diagram:
    """Node 0 of the first layer is the root, and node 0 after the last layer is the terminal."""

    cdef void start(self, Engine engine, Vector[View]* word) noexcept:
        self.engine = engine
        self.word = word[0]
        self.layers.resize(word.size())
        self.reached.resize(word.size() + 1)
        self.reached[0].push_back(True)

    cdef void add(self, size_t layer, int32_t tail, int64_t value, int32_t head, int64_t cost) noexcept:
        """An arc is dropped unless those before it reach its tail."""
        if self.reaches(layer, tail) and self.engine.domains.contains(self.word[layer], value):
            self.layers[layer].push_back(Arc(value, cost, tail, head))
            if <size_t>head >= self.reached[layer + 1].size():
                self.reached[layer + 1].resize(head + 1)
            self.reached[layer + 1][head] = True

    cdef void post(self) except *:
        cdef Vector[int32_t] names
        cdef Vector[Junction] tails, heads
        cdef size_t layer
        cdef int32_t first_tail = 0
        if not self.reaches(self.word.size(), 0):
            self.engine.post_false()
            return
        names.push_back(0)
        for layer in reversed(range(self.word.size())):
            self.engine.loop.stop.check()
            rename_heads(&self.layers[layer], &names)
            merge_tails(&self.layers[layer], &names)
        count_edge(&tails, 0)
        tails[0].literal = TRUE_LITERAL
        for layer in range(self.word.size()):
            if self.engine.loop.is_infeasible:
                return
            self.engine.loop.stop.check()
            post_layer(self, layer, first_tail, &tails, &heads)
            first_tail += tails.size()
            tails.swap(heads)


# Reduction, from the last layer to the first.

cdef void rename_heads(Vector[Arc]* arcs, Vector[int32_t]* names) noexcept:
    cdef size_t i, kept = 0
    cdef Arc arc
    for i in range(arcs.size()):
        arc = arcs[0][i]
        if <size_t>arc.head < names.size() and names[0][arc.head] != DEAD:
            arc.head = names[0][arc.head]
            arcs[0][kept] = arc
            kept += 1
    arcs.resize(kept)


cdef void merge_tails(Vector[Arc]* arcs, Vector[int32_t]* names) noexcept:
    """Keep one of the tails that have the same arcs, and give the new number of each in `names`."""
    cdef Vector[Run] runs
    cdef Vector[Arc] merged
    cdef Arc* items = arcs.data()
    cdef size_t i, j
    cdef int32_t name = DEAD
    sort(items, items + arcs.size(), by_tail)
    for i in range(arcs.size()):
        if i == 0 or items[i].tail != items[i - 1].tail:
            runs.push_back(Run(items + i, 0))
        runs[runs.size() - 1].count += 1
    names.assign(arcs.back().tail + 1, <int32_t>DEAD)
    sort(runs.data(), runs.data() + runs.size(), by_arcs)
    for i in range(runs.size()):
        if i == 0 or by_arcs(runs[i - 1], runs[i]):
            name += 1
            for j in range(runs[i].count):
                if j == 0 or by_target(runs[i].arcs[j - 1], runs[i].arcs[j]):
                    merged.push_back(runs[i].arcs[j])
                    merged[merged.size() - 1].tail = name
        names[0][runs[i].arcs.tail] = name
    arcs.swap(merged)


cdef bint by_target(Arc a, Arc b) noexcept nogil:
    if a.head != b.head:
        return a.head < b.head
    return a.cost < b.cost if a.cost != b.cost else a.value < b.value


cdef bint by_tail(Arc a, Arc b) noexcept nogil:
    return a.tail < b.tail if a.tail != b.tail else by_target(a, b)


cdef bint by_arcs(Run a, Run b) noexcept nogil:
    cdef size_t i
    if a.count != b.count:
        return a.count < b.count
    for i in range(a.count):
        if by_target(a.arcs[i], b.arcs[i]):
            return True
        if by_target(b.arcs[i], a.arcs[i]):
            return False
    return False


# Clauses, from the first layer to the last.

cdef void post_layer(
    Diagram diagram, size_t layer, int32_t first_tail, Vector[Junction]* tails, Vector[Junction]* heads
) except *:
    cdef Engine engine = diagram.engine
    cdef Vector[Junction] values
    cdef Vector[Run] runs
    cdef Arc* arcs = diagram.layers[layer].data()
    cdef size_t i
    number_values(engine, diagram.word[layer], &diagram.layers[layer], &values)
    heads.clear()
    for i in range(tails.size()):
        tails[0][i].degree = 0
    for i in range(diagram.layers[layer].size()):
        if i == 0 or not share_edge(arcs[i - 1], arcs[i]):
            runs.push_back(Run(arcs + i, 0))
            count_edge(tails, arcs[i].tail)
            count_edge(heads, arcs[i].head)
        runs[runs.size() - 1].count += 1
    if heads.size() == 1:
        heads[0][0].literal = TRUE_LITERAL
    cdef Arc arc
    cdef Literal taken
    for i in range(runs.size()):
        engine.loop.stop.check()
        arc = runs[i].arcs[0]
        taken = post_edge(engine, runs[i], &tails[0][arc.tail], &heads[0][arc.head], &values)
        diagram.edges.push_back(Edge(
            arc.cost, first_tail + arc.tail, first_tail + tails.size() + arc.head, layer, taken,
            values[arc.value].literal if runs[i].count == 1 else taken,
        ))
    post_supports(engine, tails)
    post_supports(engine, heads)
    post_supports(engine, &values)


cdef inline bint share_edge(Arc a, Arc b) noexcept:
    return a.tail == b.tail and a.head == b.head and a.cost == b.cost


cdef void count_edge(Vector[Junction]* junctions, size_t index) noexcept:
    while junctions.size() <= index:
        junctions.resize(junctions.size() + 1)
        junctions[0][junctions.size() - 1].literal = NO_LITERAL
    junctions[0][index].degree += 1


cdef void number_values(Engine engine, View x, Vector[Arc]* arcs, Vector[Junction]* junctions) noexcept:
    """Keep x within the values of the arcs, and replace each of those by the index of its junction."""
    cdef Vector[int64_t] values
    cdef size_t i, low, high, middle, count = 0
    for i in range(arcs.size()):
        values.push_back(arcs[0][i].value)
    sort(values.data(), values.data() + values.size())
    for i in range(values.size()):
        if count == 0 or values[i] != values[count - 1]:
            values[count] = values[i]
            count += 1
    for i in range(arcs.size()):
        low, high = 0, count - 1
        while low < high:
            middle = (low + high) // 2
            if values[middle] < arcs[0][i].value:
                low = middle + 1
            else:
                high = middle
        arcs[0][i].value = low
        count_edge(junctions, low)
    restrict_to_values(engine, x, values.data(), count)
    if not engine.loop.is_infeasible:
        encode_values(engine, x)
    for i in range(count):
        junctions[0][i].literal = engine.domains.equals_literal(x, values[i])


cdef Literal post_edge(
    Engine engine, Run run, Junction* tail, Junction* head, Vector[Junction]* values
) noexcept:
    cdef Junction* value = &values[0][run.arcs.value]
    cdef Vector[Literal] label
    cdef Literal taken
    cdef size_t i
    if tail.degree == 1:
        taken = tail.literal
    elif run.count == 1 and value.degree == 1:
        taken = value.literal
    else:
        taken = engine.domains.new_literal()
    if head.literal == NO_LITERAL:
        head.literal = taken if head.degree == 1 else engine.domains.new_literal()
    engine.post_some(negate(taken), tail.literal)
    engine.post_some(negate(taken), head.literal)
    tail.edges.push_back(taken)
    head.edges.push_back(taken)
    label.push_back(negate(taken))
    for i in range(run.count):
        value = &values[0][run.arcs[i].value]
        value.edges.push_back(taken)
        label.push_back(value.literal)
    if run.count < values.size():
        engine.post_clause(label.data(), label.size())
    return taken


cdef void post_supports(Engine engine, Vector[Junction]* junctions) except *:
    cdef Junction* junction
    cdef size_t i
    for i in range(junctions.size()):
        engine.loop.stop.check()
        junction = &junctions[0][i]
        junction.edges.push_back(negate(junction.literal))
        engine.post_clause(junction.edges.data(), junction.edges.size())
        junction.edges.clear()
