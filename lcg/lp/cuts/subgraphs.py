"""Cuts for the constraints that choose a subgraph: against parts that are apart, and against cycles."""

from __future__ import annotations

import heapq
import math
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.lp.cuts.flows import Network

if TYPE_CHECKING:
    from lcg.lp.cuts.pool import Pool
    from lcg.lp.relaxation.subgraph import Subgraph

MARGIN = tuning.LEAST_SUBTOUR_VIOLATION
STEP_WORK = 30  # of one turn of a loop in this file


def subgraph_cuts(pool: Pool) -> None:
    for graph in pool.subgraphs:
        pool.charge(4 * STEP_WORK * (len(graph.nodes) + len(graph.edges)))
        if not graph.is_connected:
            cut_directed_cycles(pool, graph)
        elif graph.is_tree and not graph.is_directed:
            cut_dense_parts(pool, graph)
        else:
            cut_parts_that_are_apart(pool, graph)


def greatest_value(pool: Pool, literal: int) -> float:
    value = pool.value_of(literal)
    return 1 if value < 0 else value


def by_falling_value(pool: Pool, graph: Subgraph) -> list[tuple[float, int]]:
    values = [(pool.value_of(literal), node) for node, literal in enumerate(graph.nodes)]
    return sorted((pair for pair in values if pair[0] > MARGIN), key=lambda pair: -pair[0])


def cut_parts_that_are_apart(pool: Pool, graph: Subgraph) -> None:
    """Of nodes and edges that separate a chosen node from the root, one is chosen.

    Without directions, any chosen node is a root. Node v is the arc from 2v to 2v + 1. The flow runs
    backwards, so that the cut lies close to the node.
    """
    targets = by_falling_value(pool, graph)
    if not targets:
        return
    origin = 2 * len(graph.nodes)
    entering: list[list[tuple[int, int]]] = [[] for _ in range(origin + 1)]
    for node, literal in enumerate(graph.nodes):
        entering[2 * node + 1].append((2 * node, literal))
    for tail, head, literal in graph.edges:
        entering[2 * head].append((2 * tail + 1, literal))
        if not graph.is_directed:
            entering[2 * tail].append((2 * head + 1, literal))
    for node, literal in enumerate(graph.roots):
        entering[2 * node].append((origin, literal))
    network = Network(origin + 1)
    for head, arcs in enumerate(entering):
        for tail, literal in arcs:
            network.add_arc(head, tail, greatest_value(pool, literal))
    root_value, premises = 1.0, []
    if not graph.is_directed:
        root_value, root = targets.pop(0)
        origin, premises = 2 * root + 1, [graph.nodes[root]]
    network.add_sink(origin)
    served: set[int] = set()
    for value, node in targets:
        if 2 * node in served or pool.is_due:
            continue
        network.drain()
        if part := network.cut_below([2 * node], value + root_value - 1 - MARGIN):
            served |= part
            pool.charge(4 * STEP_WORK * len(part))
            border = {literal for head in part for tail, literal in entering[head] if tail not in part}
            pool.offer_literals([*premises, graph.nodes[node]], list(border), len(premises))
    pool.charge(network.work)


def cut_dense_parts(pool: Pool, graph: Subgraph) -> None:
    """In a forest, a part has no more edges than nodes, even if one of its nodes is not counted.

    Twice the nodes less the edges of a part is, but for a constant, the capacity of its border in this
    network (Padberg and Wolsey, 1983). Once a node has been the uncounted one, it stays outside.
    """
    source, sink = len(graph.nodes), len(graph.nodes) + 1
    network = Network(sink + 1)
    surplus = [2 * greatest_value(pool, literal) for literal in graph.nodes]
    leaving: list[list[tuple[int, int]]] = [[] for _ in graph.nodes]
    for tail, head, literal in graph.edges:
        value = max(pool.value_of(literal), 0)
        network.add_arc(tail, head, value, value)
        surplus[tail] -= value
        surplus[head] -= value
        leaving[tail].append((head, literal))
    for node, amount in enumerate(surplus):
        network.add_arc(*((node, sink) if amount > 0 else (source, node)), abs(amount))
    network.add_sink(sink)
    for _, uncounted in by_falling_value(pool, graph):
        if pool.is_due:
            break
        part = (network.cut_below([source, uncounted], math.inf) or set()) - {source}
        pool.charge(3 * STEP_WORK * len(part))
        inside = [literal for tail in part for head, literal in leaving[tail] if head in part]
        pool.offer_literals(inside, [graph.nodes[node] for node in part - {uncounted}], 0)
        network.add_sink(uncounted)
    pool.charge(network.work)


def cut_directed_cycles(pool: Pool, graph: Subgraph) -> None:
    """Each cycle lacks an edge. Dijkstra's search finds, for each node, the cycle that lacks least."""
    leaving: list[list[tuple[int, float, int]]] = [[] for _ in graph.nodes]
    for tail, head, literal in graph.edges:
        if (value := pool.value_of(literal)) > MARGIN:
            leaving[tail].append((head, 1 - value + 1e-4, literal))  # of equal cycles, the shortest
    for start in range(len(graph.nodes)):
        if pool.is_due:
            return
        frontier: list[tuple[float, int, tuple[int, ...]]] = [(0, start, ())]
        settled: set[int] = set()
        while frontier:
            lack, node, path = heapq.heappop(frontier)
            if node == start and path:
                pool.offer_literals(list(path), [], len(path) - 1)
                break
            if node not in settled:
                settled.add(node)
                pool.charge(5 * STEP_WORK * len(leaving[node]))
                for head, step, literal in leaving[node]:
                    if lack + step < 1 - MARGIN:
                        heapq.heappush(frontier, (lack + step, head, (*path, literal)))
