"""The decompositions of the constraints on graphs.

Most begin with the tails and heads of the edges, the first node, and what is chosen of nodes and edges.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.decompositions.registry import decomposition, total
from lcg.api.language.expressions import condition, term
from lcg.api.language.functions import any_of, arg_max

if TYPE_CHECKING:
    from collections.abc import Generator

    from lcg.api.language.decompositions.registry import Conditions, Terms, Truths
    from lcg.api.language.expressions import Condition, Expression

PAUSE = condition(True)  # yielded in a long loop, since the stop is looked at between conditions


class Subgraph:
    def __init__(self, tails: list[int], heads: list[int], _first: int, nodes: Truths, edges: Truths) -> None:
        self.nodes = nodes
        self.edges = list(zip(tails, heads, edges, strict=True))

    def closure(self, marked: Truths, *, directed: bool) -> Generator[Condition, None, Truths]:
        """Returns the nodes to which a path leads from a marked one."""
        arcs = self.edges if directed else self.edges + [(head, tail, on) for tail, head, on in self.edges]
        for _ in marked[1:]:
            ways = [[is_marked] for is_marked in marked]
            for tail, head, is_chosen in arcs:
                ways[head].append(is_chosen & marked[tail])
            marked = [total(way) >= 1 for way in ways]
            yield PAUSE
        return marked

    def has_ends(self) -> Conditions:
        return (on.implies(self.nodes[tail] & self.nodes[head]) for tail, head, on in self.edges)

    def is_reached(self, root: Expression | None, *, directed: bool) -> Conditions:
        """Without a root, from any one of its nodes."""
        yield from self.has_ends()
        yield any_of(self.nodes)
        if self.nodes:
            start = arg_max(self.nodes) if root is None else root
            reached = yield from self.closure(
                [start == node for node in range(len(self.nodes))], directed=directed
            )
            yield from (
                is_reached == is_chosen for is_reached, is_chosen in zip(reached, self.nodes, strict=True)
            )

    def is_tree(
        self, root: Expression | None, weights: list[int], limit: Expression, *, directed: bool
    ) -> Conditions:
        yield from self.is_reached(root, directed=directed)
        yield total(on for _, _, on in self.edges) == total(self.nodes) - 1
        yield total(weight * on for weight, (_, _, on) in zip(weights, self.edges, strict=False)) <= limit


@decomposition
def connected(*graph: Any) -> Conditions:
    return Subgraph(*graph).is_reached(None, directed=False)


@decomposition
def reachable(*arguments: Any) -> Conditions:
    *graph, root = arguments
    return Subgraph(*graph).is_reached(root, directed=True)


@decomposition
def dag(*arguments: Any) -> Conditions:
    """No walk is as long as there are nodes."""
    graph = Subgraph(*arguments)
    yield from graph.has_ends()
    ends_a_walk = graph.nodes
    for _ in graph.nodes:
        ways: list[Truths] = [[] for _ in graph.nodes]
        for tail, head, is_chosen in graph.edges:
            ways[head].append(is_chosen & ends_a_walk[tail])
        ends_a_walk = [total(way) >= 1 for way in ways]
        yield PAUSE
    yield ~any_of(ends_a_walk)


@decomposition
def tree(*arguments: Any) -> Conditions:
    *graph, weights, limit = arguments
    return Subgraph(*graph).is_tree(None, weights, limit, directed=False)


@decomposition
def arborescence(*arguments: Any) -> Conditions:
    *graph, root, weights, limit = arguments
    return Subgraph(*graph).is_tree(root, weights, limit, directed=True)


@decomposition
def path(*arguments: Any) -> Conditions:
    """With one more edge from its end to its start, it is a tree in which two edges meet at each node."""
    *parts, start, end, directed, weights, limit = arguments
    graph = Subgraph(*parts)
    yield from graph.is_tree(start, weights, limit, directed=bool(directed))
    meeting = [[start == node, end == node] for node in range(len(graph.nodes))]
    for tail, head, is_chosen in graph.edges:
        meeting[tail].append(is_chosen)
        meeting[head].append(is_chosen)
    yield from (total(edges) == 2 * on for edges, on in zip(meeting, graph.nodes, strict=True))


@decomposition
def network_flow(
    tails: list[int], heads: list[int], _first: int, supplies: list[int], flows: Terms
) -> Conditions:
    surplus = [term(0)] * len(supplies)
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        surplus[tail] += flow
        surplus[head] -= flow
    return (left == supply for left, supply in zip(surplus, supplies, strict=True))
