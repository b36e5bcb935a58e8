"""Finds the capacity of the vehicles in a model of routes. Cuts rest on this, so nothing is guessed."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

from lcg import tuning
from lcg.model.fleets import arcs_of_fleet
from lcg.model.implications import rows_under
from lcg.model.occurrences import Occurrences

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

    Test = tuple[int, int]  # a variable and a value


class Step(NamedTuple):
    """If the test holds, the arc is used, and less + growth ≤ more.

    Of the steps that run the same way, a node uses at most one that enters it and one that leaves it.
    """

    test: Test
    tail: int
    head: int
    less: int
    more: int
    growth: int
    is_backward: bool = False  # against the links of the circuit


class Capacity(NamedTuple):
    """The used arcs form no cycle, and no path on which the demands add up to more than the limit."""

    arcs: list[tuple[int, int, Test]]
    demands: dict[int, int]
    limit: int


def find_capacities(model: Model, stop: Stop) -> Iterator[Capacity]:
    """Raises Stopped."""
    for number in model.constraints_by_kind(("circuit", "subcircuit", "dag"))[:2]:
        kind, arguments, _, _ = model.constraint(number)
        read, nodes = (steps_of_fleet, arguments[3]) if kind == "dag" else (steps_of_circuit, arguments[0])
        if len(nodes) > tuning.MOST_CAPACITY_NODES:
            continue
        occurrences = Occurrences(model)
        for steps in by_load(read(model, occurrences, number, stop)):
            mirrored = [Step(s.test, s.head, s.tail, s.more, s.less, s.growth) for s in steps]
            found = [c for c in (capacity_of(model, steps, 1), capacity_of(model, mirrored, -1)) if c]
            if found:
                yield max(found, key=lambda capacity: sum(capacity.demands.values()) / capacity.limit)


def steps_of_fleet(model: Model, occurrences: Occurrences, dag: int, stop: Stop) -> Iterator[Step]:
    inner, _ = arcs_of_fleet(model, occurrences, dag) or ({}, {})
    for boolean, arc in inner.items():
        stop.check()
        yield from steps_under(model, occurrences, (boolean, 1), *arc)


def steps_under(model: Model, occurrences: Occurrences, test: Test, tail: int, head: int) -> Iterator[Step]:
    for kind, terms, total in rows_under(model, occurrences, test[0], test[1] == 1):
        if difference := difference_of(kind, terms, total):
            yield Step(test, tail, head, *difference)


def difference_of(kind: str, terms: dict[int, int], total: int) -> tuple[int, int, int] | None:
    """(less, more, growth), if the row says that one variable exceeds another."""
    if sorted(terms.values()) != [-1, 1]:
        return None
    more, less = sorted(terms, key=terms.__getitem__)
    if total < 0:
        return less, more, -total
    return (more, less, total) if kind == "linear_eq" and total > 0 else None


def steps_of_circuit(model: Model, occurrences: Occurrences, circuit: int, stop: Stop) -> Iterator[Step]:
    links, first = model.constraint(circuit)[1]
    for node, link in enumerate(links):
        stop.check()
        for number in occurrences.constraints_on(link):
            if model.kind_of(number) not in ("element", "linear_eq", "linear_ne"):
                continue
            kind, arguments, mode, control = model.constraint(number)
            if kind != "element" and mode == "reified" and arguments[:2] == [[1], [link]]:
                test = control, int(kind == "linear_eq")
                yield from steps_under(model, occurrences, test, node, arguments[2] - first)
            elif kind == "element" and arguments[:2] == [link, first] and len(arguments[2]) == len(links):
                yield from steps_by_element(model, occurrences, node, *arguments)


def steps_by_element(
    model: Model, occurrences: Occurrences, node: int, link: int, first: int, loads: list[int], selected: int
) -> Iterator[Step]:
    """The link may name the node's successor or its predecessor."""
    for number in occurrences.linear(selected):
        kind, (factors, variables, total), mode, _ = model.constraint(number)
        if mode != "always" or sorted(variables) != sorted([selected, loads[node]]):
            continue
        if difference := difference_of(kind, dict(zip(variables, factors, strict=True)), total):
            less, _, growth = difference
            for other in range(len(loads)):
                tail, head = (other, node) if less == selected else (node, other)
                yield Step(
                    (link, other + first), tail, head, loads[tail], loads[head], growth, less == selected
                )


def by_load(steps: Iterable[Step]) -> list[list[Step]]:
    """Steps that share a variable and run the same way belong together."""
    leaders: dict[int, int] = {}

    def leader(variable: int) -> int:
        while (above := leaders.setdefault(variable, variable)) != variable:
            leaders[variable] = variable = leaders[above]
        return variable

    listed = [step for step in steps if step.tail != step.head]
    for step in listed:
        leaders[leader(step.less)] = leader(step.more)
    groups: dict[tuple[int, bool], list[Step]] = {}
    for step in listed:
        groups.setdefault((leader(step.less), step.is_backward), []).append(step)
    return list(groups.values())


def capacity_of(model: Model, steps: list[Step], sign: int) -> Capacity | None:
    """A node's demand is the least growth of a step into it. With the sign −1, the loads count negated."""
    loads: dict[int, int] = {}
    demands: dict[int, int] = {}
    for step in steps:
        for node, load in ((step.tail, step.less), (step.head, step.more)):
            if loads.setdefault(node, load) != load:
                return None
        demands[step.head] = min(demands.get(step.head, step.growth), step.growth)
    windows = {node: sorted(sign * bound for bound in model.bounds(loads[node])) for node in demands}
    customers = {node: demand for node, demand in demands.items() if windows[node][0] < windows[node][1]}
    empty = min((windows[node][0] - demand for node, demand in customers.items()), default=inf)
    limit = max((windows[node][1] for node in customers), default=-inf) - empty
    arcs = {(s.tail, s.head): s.test for s in steps if s.tail in customers and s.head in customers}
    if not arcs or sum(customers.values()) <= limit:
        return None
    return Capacity([(*arc, test) for arc, test in arcs.items()], customers, int(limit))
