"""Constraints on graphs. A graph is a list of edges, each a pair of nodes, and nodes count from 0.

Most of them restrict a subgraph, which is given by a condition for each edge and each node. Without
conditions for the nodes, every node up to the highest belongs to it.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import condition, term
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.labels import in_order_of
from lcg.api.language.lists import (
    by_position,
    flattened,
    integers,
    records,
    require_equal_lengths,
    require_order,
    terms,
)

if TYPE_CHECKING:
    from lcg.api.language.expressions import Term


def connected(edges: Any, chosen: Any, *, nodes: Any = None, root: Term | None = None) -> Constraint:
    """The subgraph is in one piece. With a root, edges are directed, and lead from it to every node."""
    graph = subgraph("connected", edges, chosen, nodes)
    if root is None:
        return Constraint("connected", "connected", *graph)
    return Constraint("connected", "reachable", *graph, term(root))


def acyclic(edges: Any, chosen: Any, *, nodes: Any = None) -> Constraint:
    """The chosen edges, which are directed, form no cycle."""
    return Constraint("acyclic", "dag", *subgraph("acyclic", edges, chosen, nodes))


def tree(
    edges: Any,
    chosen: Any,
    *,
    nodes: Any = None,
    root: Term | None = None,
    weights: Any = None,
    limit: Term | None = None,
) -> Constraint:
    """The subgraph is a tree that weighs at most the limit. With a root, edges are directed away from it."""
    graph = subgraph("tree", edges, chosen, nodes)
    weight = weight_limit("tree", graph, weights, limit)
    if root is None:
        return Constraint("tree", "tree", *graph, *weight)
    return Constraint("tree", "arborescence", *graph, term(root), *weight)


def path(
    edges: Any,
    chosen: Any,
    start: Term,
    end: Term,
    *,
    nodes: Any,
    directed: bool = True,
    weights: Any = None,
    limit: Term | None = None,
) -> Constraint:
    """The subgraph is a path from start to end that visits no node twice, and weighs at most the limit."""
    graph = subgraph("path", edges, chosen, nodes)
    weight = weight_limit("path", graph, weights, limit)
    return Constraint("path", "path", *graph, term(start), term(end), int(bool(directed)), *weight)


def network_flow(edges: Any, flows: Any, supplies: Any) -> Constraint:
    """At each node, the flow that leaves exceeds the flow that enters by the node's supply."""
    name, edges = "network_flow", listed("network_flow", edges)
    flows, supplies = (
        terms(per_edge(name, edges, flows)),
        integers(by_position(name, supplies), "a supply", name),
    )
    tails, heads = ends(name, edges)
    require_equal_lengths(name, edges=tails, flows=flows)
    require_nodes(name, tails + heads, len(supplies))
    return Constraint(name, name, tails, heads, 0, supplies, flows)


def subgraph(name: str, edges: Any, chosen: Any, nodes: Any) -> tuple[Any, ...]:
    """The arguments that the kinds of constraint begin with."""
    edges = listed(name, edges)
    tails, heads = ends(name, edges)
    chosen = [condition(item) for item in per_edge(name, edges, chosen)]
    require_equal_lengths(name, edges=tails, conditions=chosen)
    if nodes is None:
        nodes = [True] * (max(tails + heads, default=0) + 1)
    nodes = [condition(item) for item in flattened(by_position(name, nodes), name)]
    require_nodes(name, tails + heads, len(nodes))
    return tails, heads, 0, nodes, chosen


def listed(name: str, edges: Any) -> list[Any]:
    require_order(name, edges)
    return list(edges) if isinstance(edges, Mapping) else records(edges)


def per_edge(name: str, edges: Any, items: Any) -> list[Any]:
    """A dict or Series whose keys are the edges goes by them."""
    return flattened(in_order_of([[tuple(flattened(edge)) for edge in edges]], items), name)


def ends(name: str, edges: Any) -> tuple[list[int], list[int]]:
    pairs = [integers(edge, "a node", name) for edge in edges]
    for pair in pairs:
        if len(pair) != 2:
            raise ValueError(f"{name} needs each edge as a pair of nodes, but got {pair}")
    return [tail for tail, _ in pairs], [head for _, head in pairs]


def require_nodes(name: str, nodes: list[int], count: int) -> None:
    for node in nodes:
        if not 0 <= node < count:
            raise ValueError(f"{name} has an edge at node {node}, but its nodes are 0 to {count - 1}")


def weight_limit(name: str, graph: tuple[Any, ...], weights: Any, limit: Term | None) -> tuple[Any, ...]:
    if weights is None and limit is None:
        return [], term(0)
    if weights is None or limit is None:
        raise TypeError(f"{name} needs both weights and a limit, or neither")
    edges = list(zip(graph[0], graph[1], strict=True))
    weights = integers(per_edge(name, edges, weights), "a weight")
    require_equal_lengths(name, edges=edges, weights=weights)
    return weights, term(limit)
