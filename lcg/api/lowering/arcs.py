"""Posts a tour or routes over arcs. Each function gives the conditions that remain to be posted."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.api.language.decompositions.tours import degrees

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from lcg.api.language.expressions import Condition
    from lcg.api.lowering.definitions import Definitions

    Lower = Callable[[Condition], int]  # gives the variable of a condition


def post_arc_circuit(
    flat: Definitions, nodes: int, tails: list[int], heads: list[int], used: list[Condition], variable: Lower
) -> Iterator[Condition]:
    """Each node gets a successor, whose values are the heads of its arcs."""
    leaving: list[dict[int, list[int]]] = [{} for _ in range(nodes)]
    for tail, head, is_used in zip(tails, heads, used, strict=True):
        leaving[tail].setdefault(head, []).append(variable(is_used))
    successors = [flat.model.add_variable(values=list(arcs) or [0], output=False) for arcs in leaving]
    for successor, arcs in zip(successors, leaving, strict=True):
        for head, literals in arcs.items():
            control = literals[0] if len(literals) == 1 else flat.truth("clause", literals, [])
            flat.model.add("linear_eq", [1], [successor], head, mode="reified", control=control)
    has_loops = any(node in arcs for node, arcs in enumerate(leaving))
    flat.model.add("subcircuit" if has_loops else "circuit", successors, 0)
    for ends in (tails, heads):
        yield from degrees(range(nodes), ends, used)


def post_arc_routes(
    flat: Definitions, nodes: int, tails: list[int], heads: list[int], used: list[Condition], variable: Lower
) -> Iterator[Condition]:
    """Without the depot, which is node 0, the used arcs have no cycle."""
    inner = [arc for arc, (tail, head) in enumerate(zip(tails, heads, strict=True)) if 0 != tail != head != 0]
    if inner:
        ends = [tails[arc] for arc in inner], [heads[arc] for arc in inner]
        literals = [variable(used[arc]) for arc in inner]
        flat.model.add("dag", *ends, 0, [flat.model.constant(1)] * nodes, literals)
    for side in (tails, heads):
        yield from degrees(range(1, nodes), side, used)


ARC_KINDS = {"arc_circuit": post_arc_circuit, "arc_routes": post_arc_routes}
