"""Tours and routes, over successors or over arcs.

An arc is (tail, head, condition), and is used if its condition holds. The nodes are those that the arcs
mention. One whose arc to itself is used is left out.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from lcg.api.language.arrays import is_array
from lcg.api.language.expressions import Condition, Expression, condition
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.lists import by_position, flattened, is_unordered, members, records, terms

if TYPE_CHECKING:
    from collections.abc import Hashable


def circuit(successors: Any) -> Constraint:
    """One tour visits every node. Give the successor of each position, or a list of arcs."""
    return tour("circuit", successors)


def subcircuit(successors: Any) -> Constraint:
    """The positions that are not their own successors form one circuit."""
    return tour("subcircuit", successors)


def routes(arcs: Any, depot: Hashable = 0) -> Constraint:
    """Any number of routes leave the depot and come back to it. Each other node lies on exactly one."""
    rows = records(arcs)
    if not all(map(is_arc, rows)):
        raise TypeError("routes needs arcs: a list of (tail, head, condition), or a dict from (tail, head)")
    if rows and not any(depot in (tail, head) for tail, head, _ in rows):
        raise ValueError(f"no arc touches the depot {depot!r}; name it with `depot=`")
    if any(tail == head == depot for tail, head, _ in rows):
        raise ValueError(f"the depot {depot!r} cannot have an arc to itself")
    return over_arcs("routes", "arc_routes", rows, {depot: 0})


def tour(name: str, given: Any) -> Constraint:
    if not (is_array(given) or isinstance(given, Mapping) or is_unordered(given)):
        given = list(members(given) or ())
    rows = records(given)
    if rows and all(map(is_arc, rows)):
        return over_arcs(name, "arc_circuit", rows, {})
    if any(is_row(row) and len(row) in (2, 3) and not has_expression(row[:2]) for row in rows) and not (
        isinstance(given, Mapping)
    ):
        raise TypeError(f"{name} needs successors, or arcs that each are (tail, head, condition)")
    successors = terms(by_position(name, given), name)
    if len(successors) > 2 and all(isinstance(successor, Condition) for successor in successors):
        raise TypeError(f"{name} got Booleans for successors; write each arc as (tail, head, condition)")
    return Constraint(name, name, successors, 0)


def is_row(row: Any) -> bool:
    return isinstance(row, tuple | list) or (is_array(row) and row.ndim == 1)


def has_expression(items: Any) -> bool:
    return any(isinstance(item, Expression) for item in flattened(list(items)))


def is_arc(row: Any) -> bool:
    if not is_row(row) or len(row) != 3 or has_expression(row[:2]):
        return False
    return isinstance(row[2], Condition) or (not isinstance(row[2], Expression) and row[2] in (0, 1))


def over_arcs(name: str, kind: str, arcs: list[Any], numbers: dict[Hashable, int]) -> Constraint:
    """Nodes that are numbered from 0 without gaps keep their numbers, unless another must be node 0."""
    nodes = dict.fromkeys(node for arc in arcs for node in arc[:2])
    for node in range(len(nodes)) if nodes.keys() == set(range(len(nodes))) else nodes:
        numbers.setdefault(node, len(numbers))
    tails, heads = ([numbers[arc[side]] for arc in arcs] for side in (0, 1))
    return Constraint(name, kind, len(numbers), tails, heads, [condition(arc[2]) for arc in arcs])
