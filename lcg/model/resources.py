"""Reads `disjunctive` and `cumulative` alike: a machine is a resource of capacity 1."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.model.model import Model


class Task(NamedTuple):
    start: int  # a variable
    presence: int  # a variable
    duration: tuple[int, int]  # bounds
    demand: tuple[int, int]


def resources_of(model: Model, kinds: tuple[str, ...]) -> Iterator[tuple[int, list[Task]]]:
    """The greatest capacity and the tasks of each constraint of these kinds."""
    for number in model.constraints_by_kind(kinds):
        kind, arguments, _, _ = model.constraint(number)
        if kind == "cumulative":
            starts, durations, demands, presences, capacity = arguments
            limit, amounts = model.bounds(capacity)[1], list(map(model.bounds, demands))
        else:
            starts, durations, presences, _ = arguments
            limit, amounts = 1, [(1, 1)] * len(starts)
        columns = zip(starts, presences, map(model.bounds, durations), amounts, strict=True)
        yield limit, [Task(*column) for column in columns]
