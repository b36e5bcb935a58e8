"""Relaxations of graphs, packing and counting. Their equations are those that the engine was given."""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, literal_view
from lcg.loading.loader cimport Loader
from lcg.lp.relaxation.writer cimport Writer
from lcg.propagators.linear.sums cimport Sum

from importlib import import_module

from lcg.lp.relaxation.subgraph import Subgraph
from lcg.model.kinds import KINDS


cdef object module_of(Loader loader):
    return import_module(f"lcg.propagators.{KINDS[loader.constraint.kind].module}")


def equations(Loader loader, Writer writer):
    cdef Sum total
    for total in getattr(module_of(loader), f"{KINDS[loader.constraint.kind].name}_equations")(loader):
        writer.matrix.add(total, True)


def nvalue(Loader loader, Writer writer):
    """Only if the engine has a literal for each value that is used."""
    cdef Literal used, taker
    cdef list uses = module_of(loader).uses_of_values(loader)
    if not uses:
        return
    writer.begin(0)
    writer.add(-1, loader.variable(1))
    for used, _ in uses:
        writer.add_literal(1, used)
    writer.zero()
    for used, takers in uses:
        loader.engine.loop.stop.check()
        for taker in takers:
            writer.ordered(literal_view(taker), literal_view(used))
        writer.begin(0)
        writer.add_literal(1, used)
        for taker in takers:
            writer.add_literal(-1, taker)
        writer.at_most_zero()


def increasing(Loader loader, Writer writer):
    cdef int32_t i
    for i in range(1, loader.length(0)):
        writer.ordered(loader.views[loader.numbers(0)[i - 1]], loader.views[loader.numbers(0)[i]])


def subgraph(Loader loader, Writer writer):
    """A chosen edge has its ends. The cuts come later."""
    cdef Literal edge
    name = KINDS[loader.constraint.kind].name
    nodes, edges, roots, is_directed = module_of(loader).literals_of_subgraph(loader)
    is_tree = name in ("tree", "arborescence", "path")
    for tail, head, edge in edges:
        writer.ordered(literal_view(edge), literal_view(nodes[tail]))
        if not (is_tree and is_directed):  # where the head's equation says more
            writer.ordered(literal_view(edge), literal_view(nodes[head]))
    if is_tree:
        equations(loader, writer)
        writer.matrix.add(module_of(loader).excess_weight(loader), False)
    graph = Subgraph(nodes, edges, roots, is_directed, name != "dag", is_tree)
    if graph.is_connected and not (is_tree and is_directed):
        write_ways_in(writer, graph)
    writer.matrix.subgraphs.append(graph)


cdef void write_ways_in(Writer writer, graph) except *:
    """A chosen node is the root or has an edge into it. Without directions, the root is a node that is sure."""
    cdef Literal literal
    roots = graph.roots
    if not graph.is_directed:
        sure = [node for node, literal in enumerate(graph.nodes) if writer.domains.is_true(literal)]
        if not sure:
            return
        roots = [TRUE_LITERAL if node == sure[0] else FALSE_LITERAL for node in range(len(graph.nodes))]
    ways = [[root] for root in roots]
    for tail, head, literal in graph.edges:
        ways[head].append(literal)
        if not graph.is_directed:
            ways[tail].append(literal)
    for node, literals in enumerate(ways):
        writer.begin(0)
        writer.add_literal(1, graph.nodes[node])
        for literal in literals:
            writer.add_literal(-1, literal)
        writer.at_most_zero()


WHOLES = {
    **dict.fromkeys(["among", "bin_packing_load", "count", "global_cardinality", "network_flow"], equations),
    **dict.fromkeys(["arborescence", "connected", "dag", "path", "reachable", "tree"], subgraph),
    "increasing": increasing,
    "nvalue": nvalue,
}
