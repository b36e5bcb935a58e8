"""The decompositions of tours and routes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.api.language.decompositions.registry import are_positions, decomposition, lookup, total
from lcg.api.language.expressions import term
from lcg.api.language.functions import arg_max, count

if TYPE_CHECKING:
    from lcg.api.language.decompositions.registry import Conditions, Terms
    from lcg.api.language.expressions import Condition


@decomposition
def circuit(successors: Terms, first: int) -> Conditions:
    yield from (successor != node for node, successor in enumerate(successors))
    yield from subcircuit(successors, first)


@decomposition
def subcircuit(successors: Terms, _first: int) -> Conditions:
    """A walk from the first node that has a successor comes back after as many steps as there are such."""
    yield from are_positions(successors, len(successors))
    if successors:
        is_visited = [successor != node for node, successor in enumerate(successors)]
        length, start = count(is_visited, 1), arg_max(is_visited)
        here = start
        for step in range(1, len(successors) + 1):
            here = lookup(successors, here)
            yield (length < step) | ((here == start) == (length == step))


def degrees(nodes: range, ends: list[int], used: list[Condition]) -> Conditions:
    """Each of the nodes is this end of exactly one used arc."""
    touching: dict[int, list[Condition]] = {}
    for end, is_used in zip(ends, used, strict=True):
        touching.setdefault(end, []).append(is_used)
    return (total(touching.get(node, [])) == 1 for node in nodes)


def successors_by(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Terms:
    successors = [term(0)] * nodes
    for tail, head, is_used in zip(tails, heads, used, strict=True):
        successors[tail] += head * is_used
    return successors


@decomposition
def arc_circuit(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Conditions:
    yield from degrees(range(nodes), tails, used)
    yield from subcircuit(successors_by(nodes, tails, heads, used), 0)


@decomposition
def arc_routes(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Conditions:
    """Jumps of doubling length lead from each node to the depot, which is node 0, unless it is left out."""
    for ends in (tails, heads):
        yield from degrees(range(1, nodes), ends, used)
    successors = [term(0), *successors_by(nodes, tails, heads, used)[1:]]
    reached = successors
    for _ in range(nodes.bit_length()):
        reached = [lookup(reached, node) for node in reached]
    yield from ((reached[node] == 0) | (successors[node] == node) for node in range(1, nodes))
