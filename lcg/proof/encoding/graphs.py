"""Circuits and subgraphs. A rank that rises along arcs rules out cycles."""

from __future__ import annotations

from collections import defaultdict

from lcg.proof.encoding.counting import all_different

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder, Literal

    Numbers = list[int]


def circuit(e: Encoder, successors: Numbers, first: int) -> None:
    for node, successor in enumerate(successors, first):
        e.clause(~e.equals(successor, node))
    close_cycles_at(e, successors, first, [e.true if i == 0 else e.false for i in range(len(successors))])


def subcircuit(e: Encoder, successors: Numbers, first: int) -> None:
    moves = [~e.equals(successor, node) for node, successor in enumerate(successors, first)]
    close_cycles_at(e, successors, first, first_of(e, moves))


def first_of(e: Encoder, literals: list[Literal]) -> list[Literal]:
    """For each literal, whether it is the first that holds."""
    firsts, has_come = [], e.false
    for literal in literals:
        firsts.append(e.all_of([literal, ~has_come]))
        has_come = e.any_of([has_come, literal])
    return firsts


def close_cycles_at(e: Encoder, successors: Numbers, first: int, is_start: list[Literal]) -> None:
    """The successors are a permutation, and each cycle of two or more nodes has a start."""
    nodes = range(first, first + len(successors))
    for successor in successors:
        e.require_among(successor, nodes)
    all_different(e, successors)
    ranks = [e.integer(0, len(nodes) - 1) for _ in nodes]
    for tail, successor in enumerate(successors):
        for head, node in enumerate(nodes):
            if head != tail:
                rises = e.all_of([e.equals(successor, node), ~is_start[head]])
                e.require_at_most([(1, ranks[tail]), (-1, ranks[head])], -1, rises)


class Subgraph:
    """Nodes are counted from 0. A chosen edge has its ends chosen."""

    def __init__(
        self, e: Encoder, tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers
    ) -> None:
        self.e = e
        self.first = first
        for x in (*nodes, *edges):
            e.require_within(x, [(0, 1)])
        self.nodes = [e.at_least(x, 1) for x in nodes]
        self.arcs = [
            (a - first, b - first, e.at_least(x, 1)) for a, b, x in zip(tails, heads, edges, strict=True)
        ]
        self.ranks = [e.integer(0, len(nodes) - 1) for _ in nodes]
        for tail, head, chosen in self.arcs:
            e.clause(~chosen, self.nodes[tail])
            e.clause(~chosen, self.nodes[head])

    def named_by(self, x: int) -> list[Literal]:
        return [self.e.equals(x, self.first + node) for node in range(len(self.nodes))]

    def require_rise(self, tail: int, head: int, when: Literal) -> None:
        self.e.require_at_most([(1, self.ranks[tail]), (-1, self.ranks[head])], -1, when)

    def require_reached(self, roots: list[Literal], *, directed: bool) -> None:
        """At most one of the roots holds. One must, and every other chosen node has a parent."""
        e, parents = self.e, defaultdict(list)
        for tail, head, chosen in self.arcs + ([] if directed else [(b, a, x) for a, b, x in self.arcs]):
            is_parent = e.boolean()
            e.clause(~is_parent, chosen)
            self.require_rise(tail, head, is_parent)
            parents[head].append(is_parent)
        e.clause(*roots)
        for node, (chosen, is_root) in enumerate(zip(self.nodes, roots, strict=True)):
            e.clause(~is_root, chosen)
            e.clause(~chosen, is_root, *parents[node])

    def require_tree(self, roots: list[Literal], weights: Numbers, limit: int, *, directed: bool) -> None:
        e, edges = self.e, [self.e.variable(chosen) for _, _, chosen in self.arcs]
        self.require_reached(roots, directed=directed)
        e.require_equal([*e.count(self.nodes), *((-1, edge) for edge in edges)], 1)
        e.require_at_most([*zip(weights, edges, strict=False), (-1, limit)], 0)


def connected(e: Encoder, tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers) -> None:
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    graph.require_reached(first_of(e, graph.nodes), directed=False)


def reachable(
    e: Encoder, tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers, root: int
) -> None:
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    graph.require_reached(graph.named_by(root), directed=True)


def dag(e: Encoder, tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers) -> None:
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    for arc in graph.arcs:
        graph.require_rise(*arc)


def tree(
    e: Encoder,
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    weights: Numbers,
    limit: int,
) -> None:
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    graph.require_tree(first_of(e, graph.nodes), weights, limit, directed=False)


def arborescence(
    e: Encoder,
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    root: int,
    weights: Numbers,
    limit: int,
) -> None:
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    graph.require_tree(graph.named_by(root), weights, limit, directed=True)


def path(
    e: Encoder,
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    start: int,
    end: int,
    directed: int,
    weights: Numbers,
    limit: int,
) -> None:
    """A tree in which two edges meet at each node, if the start and the end count as one each."""
    graph = Subgraph(e, tails, heads, first, nodes, edges)
    starts, ends = graph.named_by(start), graph.named_by(end)
    graph.require_tree(starts, weights, limit, directed=bool(directed))
    e.clause(*ends)
    meeting = [[is_start, is_end] for is_start, is_end in zip(starts, ends, strict=True)]
    for tail, head, chosen in graph.arcs:
        meeting[tail].append(chosen)
        meeting[head].append(chosen)
    for chosen, literals in zip(graph.nodes, meeting, strict=True):
        e.require_equal([*e.count(literals), (-2, e.variable(chosen))], 0)


def network_flow(
    e: Encoder, tails: Numbers, heads: Numbers, first: int, balances: Numbers, flows: Numbers
) -> None:
    terms = defaultdict(list)
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        terms[tail].append((1, flow))
        terms[head].append((-1, flow))
    for node, balance in enumerate(balances, first):
        e.require_equal(terms[node], balance)
