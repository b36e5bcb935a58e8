"""The arcs of `lcg.routes`: a `dag` between the customers, and equations that add the arcs of the depot."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lcg.model.model import Model
    from lcg.model.occurrences import Occurrences

    Arcs = dict[int, tuple[int, int]]  # by Boolean: tail and head


def choice_among(model: Model, occurrences: Occurrences, booleans: set[int]) -> set[int] | None:
    """The variables of a row by which exactly one of these Booleans, or of some others, is true."""
    for number in occurrences.linear(min(booleans)):
        kind, (factors, variables, total), mode, _ = model.constraint(number)
        is_choice = (kind, mode) == ("linear_eq", "always") and total != 0 and set(factors) == {total}
        if is_choice and booleans <= set(variables) and all(model.bounds(v)[0] >= 0 for v in variables):
            return set(variables)
    return None


def arcs_of_fleet(model: Model, occurrences: Occurrences, dag: int) -> tuple[Arcs, Arcs] | None:
    """The open arcs between customers, and those of the depot, which is node 0.

    Of the first, each customer surely uses at most one that leaves it and one that enters it. Which of the
    others in its two equations belongs to the depot is a guess.
    """
    tails, heads, first, _, booleans = model.constraint(dag)[1]
    listed = [(b, t, h) for b, t, h in zip(booleans, tails, heads, strict=True) if model.bounds(b) == (0, 1)]
    inner = {boolean: (tail, head) for boolean, tail, head in listed}
    if first != 0 or len(inner) < len(listed) or any(0 in arc for arc in inner.values()):
        return None
    others: list[dict[int, set[int]]] = [{}, {}]
    for side, found in enumerate(others):
        touching: dict[int, set[int]] = {}
        for boolean, arc in inner.items():
            touching.setdefault(arc[side], set()).add(boolean)
        for node, own in touching.items():
            if (row := choice_among(model, occurrences, own)) is None:
                return None
            found[node] = row - own
    leaving, entering = others
    outer = {b: (node, 0) for node, rest in leaving.items() for b in rest - entering.get(node, set())}
    return inner, outer | {
        b: (0, node) for node, rest in entering.items() for b in rest - leaving.get(node, set())
    }
