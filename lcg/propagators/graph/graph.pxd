# A fixed graph with a literal for each node and edge. The true ones are the chosen subgraph.

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal
from lcg.engine.domains cimport Domains
from lcg.model.basics.containers cimport Vector

cdef enum:
    NO_NODE = -1

# An edge, followed in one direction.
cdef struct Arc:
    int32_t tail
    int32_t head
    int32_t number  # 2·edge, plus 1 if it runs backwards
    Literal literal

ctypedef Vector[Arc] Arcs

cdef struct Graph:
    Vector[Literal] nodes
    Vector[Arc] edges
    Vector[Arcs] leaving  # by node, without loops
    Vector[Arcs] entering
    bint is_directed
    int32_t origin  # an extra node with an edge to each possible root, or NO_NODE


cdef inline void add_node(Graph* graph, Literal literal) noexcept nogil:
    graph.nodes.push_back(literal)
    graph.leaving.resize(graph.nodes.size())
    graph.entering.resize(graph.nodes.size())


cdef inline void add_edge(Graph* graph, int32_t tail, int32_t head, Literal literal) noexcept nogil:
    cdef Arc arc = Arc(tail, head, 2 * graph.edges.size(), literal)
    graph.edges.push_back(arc)
    if tail == head:
        return
    graph.leaving[tail].push_back(arc)
    graph.entering[head].push_back(arc)
    if not graph.is_directed:
        arc = Arc(head, tail, arc.number + 1, literal)
        graph.leaving[head].push_back(arc)
        graph.entering[tail].push_back(arc)


cdef inline int32_t earlier(Graph* graph, Domains domains, int32_t a, int32_t b) noexcept nogil:
    """Of two chosen nodes, either of which may be NO_NODE, the one that was chosen first."""
    if a == NO_NODE or b == NO_NODE:
        return max(a, b)
    cdef int32_t level_of_a = domains.assignments[graph.nodes[a] >> 1].level
    return a if level_of_a <= domains.assignments[graph.nodes[b] >> 1].level else b


cdef inline int32_t choose_source(Graph* graph, Domains domains) noexcept nogil:
    """A node from which all chosen ones must be reachable, or NO_NODE. Without directions, any chosen one is."""
    if graph.is_directed:
        return graph.origin
    cdef int32_t source = NO_NODE, node
    domains.work += graph.nodes.size()
    for node in range(<int32_t>graph.nodes.size()):
        if domains.is_true(graph.nodes[node]):
            source = earlier(graph, domains, source, node)
    return source
