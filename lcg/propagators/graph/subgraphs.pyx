"""connected, reachable, tree, arborescence, path, dag and network_flow.

Each is some equations on the degrees of the nodes, and some of three propagators:
reachability, acyclicity, and dual ascent for the weight.
"""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, literal_view, negate
from lcg.engine.engine cimport Engine
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.propagators.graph.acyclicity cimport add_acyclicity
from lcg.propagators.graph.dual_ascent cimport add_dual_ascent
from lcg.propagators.graph.graph cimport NO_NODE, Arc, Graph, add_edge, add_node
from lcg.propagators.graph.reachability cimport add_reachability
from lcg.propagators.linear.linear cimport post_at_most_zero, post_zero
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.poster cimport Poster

from lcg.errors import ModelError
from lcg.model.kinds import KINDS

# The arguments, as far as a kind has them.
cdef enum Argument:
    TAILS = 0
    HEADS = 1
    FIRST_NODE = 2
    NODES = 3
    EDGES = 4
    ROOT = 5  # or the start of a path
    END = 6
    IS_DIRECTED = 7
    BALANCES = 3
    FLOWS = 4


def post_connected(Poster poster):
    cdef Graph graph
    if post_subgraph(poster, &graph, False):
        poster.engine.post_clause(graph.nodes.data(), graph.nodes.size())
        add_reachability(poster.engine, &graph)


def post_reachable(Poster poster):
    cdef Graph graph
    if post_subgraph(poster, &graph, True) and post_is_chosen(poster, &graph, ROOT):
        add_origin(poster, &graph, ROOT)
        add_reachability(poster.engine, &graph)


def post_dag(Poster poster):
    cdef Graph graph
    if post_subgraph(poster, &graph, True):
        add_acyclicity(poster.engine, &graph)


def post_tree(Poster poster):
    cdef Graph graph
    if post_subgraph(poster, &graph, False):
        post_any_tree(poster, &graph, tree_equations(poster))


def post_arborescence(Poster poster):
    cdef Graph graph
    if post_subgraph(poster, &graph, True) and post_is_chosen(poster, &graph, ROOT):
        add_origin(poster, &graph, ROOT)
        post_any_tree(poster, &graph, arborescence_equations(poster))


def post_path(Poster poster):
    cdef Graph graph, backwards
    if not post_subgraph(poster, &graph, poster.number(IS_DIRECTED) != 0):
        return
    if not (post_is_chosen(poster, &graph, ROOT) and post_is_chosen(poster, &graph, END)):
        return
    if graph.is_directed:
        reverse(&graph, &backwards)
        add_origin(poster, &graph, ROOT)
        add_origin(poster, &backwards, END)
        add_reachability(poster.engine, &backwards)
    post_any_tree(poster, &graph, path_equations(poster))


def post_network_flow(Poster poster):
    post_equations(poster.engine, network_flow_equations(poster))


cdef void post_any_tree(Poster poster, Graph* graph, list equations) except *:
    cdef Graph undirected
    poster.engine.loop.stop.check()
    read_graph(poster, &undirected, False)
    add_acyclicity(poster.engine, &undirected)
    add_reachability(poster.engine, graph)
    post_equations(poster.engine, equations)
    post_weight(poster, graph)


cdef void post_equations(Engine engine, list equations) except *:
    cdef Sum total
    for total in equations:
        engine.loop.stop.check()
        if not engine.loop.is_infeasible:
            total.normalise()
            post_zero(engine, TRUE_LITERAL, total)


cdef void post_weight(Poster poster, Graph* graph) except *:
    cdef int argument = weights_argument(poster)
    cdef Vector[int64_t] weights
    cdef int32_t edge
    if poster.length(argument) > 0:
        require_one_for_each_edge(poster, argument, "weights")
    if poster.engine.loop.is_infeasible:
        return
    for edge in range(poster.length(argument)):
        weights.push_back(poster.numbers(argument)[edge])
    post_at_most_zero(poster.engine, TRUE_LITERAL, excess_weight(poster))
    add_dual_ascent(poster.engine, graph, &weights, poster.variable(argument + 1))


def excess_weight(Poster poster):
    """A sum that must be at most zero."""
    cdef Sum excess = Sum(poster.engine.domains)
    cdef int argument = weights_argument(poster)
    cdef int32_t edge
    for edge in range(poster.length(argument)):
        excess.add(poster.numbers(argument)[edge], literal_view(poster.literal(poster.numbers(EDGES)[edge])))
    excess.add(-1, poster.variable(argument + 1))
    excess.normalise()
    return excess


cdef bint post_subgraph(Poster poster, Graph* graph, bint is_directed) except -1:
    """Read the graph, and say that a chosen edge chooses its ends. False if the model has no solution."""
    cdef Vector[View] choices
    cdef Arc edge
    cdef int argument
    cdef size_t i
    for argument in (NODES, EDGES):
        poster.variables(argument, &choices)
        for i in range(choices.size()):
            poster.engine.post_bounds(choices[i], 0, 1)
    read_graph(poster, graph, is_directed)
    for i in range(graph.edges.size()):
        edge = graph.edges[i]
        poster.engine.post_some(negate(edge.literal), graph.nodes[edge.tail])
        poster.engine.post_some(negate(edge.literal), graph.nodes[edge.head])
    return not poster.engine.loop.is_infeasible


cdef bint post_is_chosen(Poster poster, Graph* graph, int argument) except -1:
    """The variable names a chosen node. False if the model has no solution."""
    cdef Engine engine = poster.engine
    cdef int64_t first = poster.number(FIRST_NODE)
    cdef int32_t node
    engine.post_bounds(
        poster.variable(argument), max(first, -MAX_VALUE), saturate(<int128>first + poster.length(NODES) - 1)
    )
    for node in range(poster.length(NODES)):
        if not engine.loop.is_infeasible:
            engine.post_some(negate(names(poster, argument, node)), graph.nodes[node])
    return not engine.loop.is_infeasible


# Equations, as sums that must be zero.

def tree_equations(Poster poster):
    """There is one edge fewer than there are nodes."""
    cdef Sum total = Sum(poster.engine.domains)
    cdef int32_t i
    total.constant = 1
    for i in range(poster.length(EDGES)):
        total.add(1, poster.views[poster.numbers(EDGES)[i]])
    for i in range(poster.length(NODES)):
        total.add(-1, poster.views[poster.numbers(NODES)[i]])
    return [total]


def arborescence_equations(Poster poster):
    return degree_equations(poster, [(HEADS, ROOT)])


def path_equations(Poster poster):
    if poster.number(IS_DIRECTED):
        return degree_equations(poster, [(HEADS, ROOT)]) + degree_equations(poster, [(TAILS, END)])
    return degree_equations(poster, [(HEADS, ROOT), (TAILS, END)])


cdef list degree_equations(Poster poster, list sides):
    """A side is (HEADS, ROOT) or (TAILS, END). A chosen node has an edge for each side, unless it is that end."""
    cdef list sums = [Sum(poster.engine.domains) for _ in range(poster.length(NODES))]
    cdef int32_t i
    for ends, exempt in sides:
        for i in range(poster.length(EDGES)):
            (<Sum>sums[node_at(poster, ends, i)]).add(1, poster.views[poster.numbers(EDGES)[i]])
        for i in range(poster.length(NODES)):
            (<Sum>sums[i]).add(1, literal_view(names(poster, exempt, i)))
            (<Sum>sums[i]).add(-1, poster.views[poster.numbers(NODES)[i]])
    return sums


def network_flow_equations(Poster poster):
    """What leaves a node, less what enters it, is its balance."""
    cdef list sums = [Sum(poster.engine.domains) for _ in range(poster.length(BALANCES))]
    cdef int32_t i
    require_one_for_each_edge(poster, TAILS, "tails")
    require_one_for_each_edge(poster, HEADS, "heads")
    for i in range(poster.length(BALANCES)):
        (<Sum>sums[i]).constant = -<int128>poster.numbers(BALANCES)[i]
    for i in range(poster.length(FLOWS)):
        (<Sum>sums[node_at(poster, TAILS, i)]).add(1, poster.views[poster.numbers(FLOWS)[i]])
        (<Sum>sums[node_at(poster, HEADS, i)]).add(-1, poster.views[poster.numbers(FLOWS)[i]])
    return sums


# Reading the arguments.

def literals_of_subgraph(Poster poster):
    """For the LP: the nodes, the edges with their ends, each node's being the root, and whether it is directed."""
    cdef Graph graph
    name = KINDS[poster.constraint.kind].name
    is_directed = poster.number(IS_DIRECTED) != 0 if name == "path" else name not in ("connected", "tree")
    read_graph(poster, &graph, is_directed)
    nodes = [graph.nodes[i] for i in range(graph.nodes.size())]
    edges = [(graph.edges[i].tail, graph.edges[i].head, graph.edges[i].literal) for i in range(graph.edges.size())]
    roots = [names(poster, ROOT, node) for node in range(len(nodes))] if is_directed and name != "dag" else []
    return nodes, edges, roots, is_directed


cdef int weights_argument(Poster poster) except -1:
    """The weights, of which there may be none, and their limit come last."""
    return len(KINDS[poster.constraint.kind].signature) - 2


cdef int read_graph(Poster poster, Graph* graph, bint is_directed) except -1:
    cdef int32_t i
    require_one_for_each_edge(poster, TAILS, "tails")
    require_one_for_each_edge(poster, HEADS, "heads")
    graph.is_directed, graph.origin = is_directed, NO_NODE
    for i in range(poster.length(NODES)):
        add_node(graph, poster.literal(poster.numbers(NODES)[i]))
    for i in range(poster.length(EDGES)):
        add_edge(graph, node_at(poster, TAILS, i), node_at(poster, HEADS, i), poster.literal(poster.numbers(EDGES)[i]))
    return 0


cdef void reverse(Graph* graph, Graph* backwards) noexcept:
    cdef size_t i
    backwards.is_directed = True
    for i in range(graph.nodes.size()):
        add_node(backwards, graph.nodes[i])
    for i in range(graph.edges.size()):
        add_edge(backwards, graph.edges[i].head, graph.edges[i].tail, graph.edges[i].literal)


cdef void add_origin(Poster poster, Graph* graph, int root_argument) noexcept:
    cdef int32_t node
    graph.origin = graph.nodes.size()
    add_node(graph, TRUE_LITERAL)
    for node in range(graph.origin):
        if not poster.engine.domains.is_false(names(poster, root_argument, node)):
            add_edge(graph, graph.origin, node, names(poster, root_argument, node))


cdef Literal names(Poster poster, int argument, int32_t node) noexcept:
    """[the variable = the node's number]"""
    cdef int64_t number = saturate(<int128>poster.number(FIRST_NODE) + node)
    return poster.engine.domains.equals_literal(poster.variable(argument), number)


cdef int32_t node_at(Poster poster, int argument, int32_t edge) except -1:
    cdef int64_t number = poster.numbers(argument)[edge]
    cdef int128 node = <int128>number - poster.number(FIRST_NODE)
    if not 0 <= node < poster.length(NODES):
        raise ModelError(f"{KINDS[poster.constraint.kind].name} has an edge at {number}, which is not one of its nodes")
    return <int32_t>node


cdef void require_one_for_each_edge(Poster poster, int argument, str what) except *:
    if poster.length(argument) != poster.length(EDGES):
        name = KINDS[poster.constraint.kind].name
        raise ModelError(f"{name} has {poster.length(argument)} {what} for {poster.length(EDGES)} edges")
