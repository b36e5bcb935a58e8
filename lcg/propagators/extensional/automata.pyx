"""regular, cost_regular and mdd, each unfolded into a layered graph. States and nodes count from 1."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128, saturate
from lcg.propagators.extensional.diagram cimport Diagram
from lcg.propagators.poster cimport Poster
from lcg.propagators.extensional.path_cost cimport add_path_cost

from lcg.errors import ModelError

# The arguments of regular and cost_regular.
cdef enum:
    WORD, STATES, FIRST_SYMBOL, SYMBOLS, MOVES, START, ACCEPTING, COSTS, TOTAL


def post_regular(Poster poster):
    validate_automaton(poster, "regular")
    post_automaton(poster, NULL)


def post_cost_regular(Poster poster):
    validate_automaton(poster, "cost_regular")
    if poster.length(COSTS) != poster.length(MOVES):
        raise ModelError(f"cost_regular: {poster.length(COSTS)} costs for {poster.length(MOVES)} moves")
    cdef Diagram diagram = post_automaton(poster, poster.numbers(COSTS))
    if not poster.engine.loop.is_infeasible:
        add_path_cost(poster.engine, &diagram.edges, poster.variable(TOTAL))


cdef void validate_automaton(Poster poster, str name) except *:
    cdef int64_t states = poster.number(STATES), symbols = poster.number(SYMBOLS)
    cdef int64_t* moves = poster.numbers(MOVES)
    cdef int64_t* accepting = poster.numbers(ACCEPTING)
    cdef int32_t i
    if symbols < 0 or <int128>states * symbols != poster.length(MOVES):
        raise ModelError(f"{name}: {poster.length(MOVES)} moves for {states} states and {symbols} symbols")
    if not 1 <= poster.number(START) <= states:
        raise ModelError(f"{name}: the start state {poster.number(START)} is not in 1..{states}")
    for i in range(poster.length(MOVES)):
        if not 0 <= moves[i] <= states:
            raise ModelError(f"{name}: a move leads to state {moves[i]}, which is not in 0..{states}")
    for i in range(poster.length(ACCEPTING)):
        if not 1 <= accepting[i] <= states:
            raise ModelError(f"{name}: the accepting state {accepting[i]} is not in 1..{states}")


cdef bint accepts(Poster poster, int64_t state) noexcept:
    cdef int64_t* ranges = poster.numbers(ACCEPTING)
    cdef int32_t i
    for i in range(0, poster.length(ACCEPTING), 2):
        if ranges[i] <= state <= ranges[i + 1]:
            return True
    return False


cdef Diagram post_automaton(Poster poster, const int64_t* costs):
    """Between the root and the terminal, a node has the number of its state."""
    cdef Diagram diagram = Diagram()
    cdef Vector[View] word
    cdef int64_t* moves = poster.numbers(MOVES)
    cdef int64_t start = poster.number(START), symbols = poster.number(SYMBOLS), symbol, move, head
    cdef int128 first_symbol = poster.number(FIRST_SYMBOL)
    cdef size_t layer, tail
    poster.variables(WORD, &word)
    diagram.start(poster.engine, &word)
    if word.empty() and not accepts(poster, start):
        poster.engine.post_false()
    for layer in range(word.size()):
        poster.engine.loop.stop.check()
        for tail in range(diagram.reached[layer].size()):
            if not diagram.reaches(layer, tail):
                continue
            for symbol in range(symbols):
                move = ((<int64_t>tail if layer > 0 else start) - 1) * symbols + symbol
                head = moves[move]
                if head == 0:
                    continue
                if layer + 1 == word.size() and accepts(poster, head):
                    head = 0
                diagram.add(layer, tail, saturate(first_symbol + symbol), head, costs[move] if costs else 0)
    diagram.post()
    return diagram


def post_mdd(Poster poster):
    """Node 1 is the root and node 0 the terminal. A node may have several edges with one value."""
    cdef Diagram diagram = Diagram()
    cdef Vector[View] word
    cdef Vector[Vector[int32_t]] edges  # by layer
    cdef Vector[int32_t] names, widths  # of each node within its layer, and of each layer
    cdef int64_t* levels = poster.numbers(1)
    cdef int64_t* tails = poster.numbers(2)
    cdef int64_t* heads = poster.numbers(4)
    cdef int32_t node, edge
    cdef size_t layer, i
    validate_mdd(poster)
    poster.variables(0, &word)
    if word.empty():
        poster.engine.post_false()
        return
    edges.resize(word.size())
    widths.resize(word.size())
    names.resize(poster.length(1) + 1)
    for node in range(poster.length(1)):
        if 1 <= levels[node] <= <int64_t>word.size():
            names[node + 1] = widths[levels[node] - 1]
            widths[levels[node] - 1] += 1
    for edge in range(poster.length(2)):
        edges[levels[tails[edge] - 1] - 1].push_back(edge)
    diagram.start(poster.engine, &word)
    for layer in range(word.size()):
        poster.engine.loop.stop.check()
        for i in range(edges[layer].size()):
            edge = edges[layer][i]
            if layer + 1 < word.size() or heads[edge] == 0:
                diagram.add(layer, names[tails[edge]], poster.numbers(3)[edge], names[heads[edge]], 0)
    diagram.post()


cdef void validate_mdd(Poster poster) except *:
    cdef int64_t* levels = poster.numbers(1)
    cdef int64_t length = poster.length(0), nodes = poster.length(1), tail, head, level
    cdef int32_t edge
    if not poster.length(2) == poster.length(3) == poster.length(4):
        raise ModelError("mdd: the numbers of tails, values and heads differ")
    if nodes == 0 or levels[0] != 1:
        raise ModelError("mdd: node 1 must be the root, at level 1")
    for edge in range(poster.length(2)):
        tail, head = poster.numbers(2)[edge], poster.numbers(4)[edge]
        if not (1 <= tail <= nodes and 0 <= head <= nodes):
            raise ModelError(f"mdd: an edge joins nodes {tail} and {head}, but there are {nodes} nodes")
        level = levels[tail - 1]
        if not 1 <= level <= length or level + 1 != (levels[head - 1] if head else length + 1):
            raise ModelError(f"mdd: the edge from node {tail} to node {head} does not lead to the next level")
