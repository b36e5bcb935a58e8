"""Clique cuts: of fractional literals that pairwise overfill some row, at most one is true."""

from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport literal_view
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.lp.cuts.knapsack cimport Item, has_greater_value, read_knapsack
from lcg.lp.relaxation.matrix cimport Row
from lcg.lp.cuts.pool cimport Pool

from lcg import tuning

cdef double LEAST_VIOLATION = tuning.LEAST_CLIQUE_VIOLATION
cdef int MOST_NODES = tuning.MOST_CLIQUE_NODES
cdef int GRAPH_WORK = tuning.CLIQUE_GRAPH_WORK

cdef enum:
    NO_NODE = -1

cdef struct Graph:
    Vector[Item] nodes  # the greatest values first
    Vector[int32_t] node_of  # by literal
    Vector[uint8_t] clashes  # by pair of nodes


def clique_cuts(Pool pool not None):
    cdef int64_t work_limit = pool.matrix.domains.work + <int64_t>GRAPH_WORK
    cdef Vector[uint8_t] is_covered
    cdef Graph graph
    cdef size_t i
    list_nodes(pool, &graph)
    for i in range(pool.matrix.rows.size() if graph.nodes.size() > 2 else 0):
        if pool.matrix.domains.work < work_limit:
            add_clashes(pool, &graph, &pool.matrix.rows[i], 1)
            if pool.matrix.rows[i].is_equation:
                add_clashes(pool, &graph, &pool.matrix.rows[i], -1)
    is_covered.resize(graph.nodes.size())
    for i in range(graph.nodes.size()):
        if not is_covered[i]:
            grow_clique(pool, &graph, i, is_covered.data())


cdef void list_nodes(Pool pool, Graph* graph) noexcept:
    cdef int32_t column
    cdef size_t i
    for i in range(pool.program.fractional.size()):
        column = pool.program.fractional[i]
        if pool.matrix.columns[column].is_literal and graph.nodes.size() < MOST_NODES:
            graph.nodes.push_back(Item(0, pool.program.values[column], pool.matrix.columns[column].base))
            graph.nodes.push_back(Item(0, 1 - pool.program.values[column], pool.matrix.columns[column].base ^ 1))
    stable_sort(graph.nodes.data(), graph.nodes.data() + graph.nodes.size(), has_greater_value)
    graph.node_of.assign(pool.matrix.domains.truth.size(), NO_NODE)
    graph.clashes.resize(graph.nodes.size() * graph.nodes.size())
    for i in range(graph.nodes.size()):
        graph.node_of[graph.nodes[i].literal] = i


cdef void add_clashes(Pool pool, Graph* graph, Row* row, int sign) noexcept:
    cdef Vector[Item] items
    cdef int64_t capacity = read_knapsack(pool.program, row, sign, &items), heaviest = 0
    cdef size_t i, j, kept = 0
    cdef uint8_t* clashes
    for i in range(items.size()):
        if graph.node_of[items[i].literal] != NO_NODE:
            items[kept] = items[i]
            heaviest = max(heaviest, items[i].weight)
            kept += 1
    if 2 * heaviest <= capacity:
        return
    pool.matrix.domains.work += kept * kept // 4
    for i in range(kept):
        clashes = &graph.clashes[graph.node_of[items[i].literal] * graph.nodes.size()]
        for j in range(kept):
            if i != j and items[i].weight + items[j].weight > capacity:
                clashes[graph.node_of[items[j].literal]] = True


cdef void grow_clique(Pool pool, Graph* graph, size_t seed, uint8_t* is_covered) noexcept:
    cdef Vector[int32_t] members
    cdef double total = graph.nodes[seed].value
    cdef size_t node, i, count = graph.nodes.size()
    members.push_back(seed)
    pool.matrix.domains.work += count // 4
    for node in range(count):
        for i in range(members.size()):
            if not graph.clashes[members[i] * count + node]:
                break
        else:
            members.push_back(node)
            total += graph.nodes[node].value
    if total > 1 + LEAST_VIOLATION:
        pool.combination.clear()
        pool.combination.bound = 1
        for i in range(members.size()):
            is_covered[members[i]] = True
            pool.combination.add_view(literal_view(graph.nodes[members[i]].literal), 1)
        pool.offer()
