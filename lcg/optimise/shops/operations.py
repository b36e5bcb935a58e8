"""Finds the operations of a shop: tasks that each need one machine, perhaps of a choice of several."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from lcg.model.implications import rows_under

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.model.occurrences import Occurrences

LONGEST_SCHEDULE = 2**58  # so that the sums of a search fit in 64 bits


class Mode(NamedTuple):
    machine: int
    duration: int
    presence: int  # a Boolean variable


class Operation:
    def __init__(self, start: int) -> None:
        self.start = start
        self.modes: list[Mode] = []
        self.release = 0
        self.successors: list[tuple[int, int]] = []  # each with the least time from this end to its start
        self.delivery = 0  # the least time from its end to the objective


def find_operations(model: Model, occurrences: Occurrences, stop: Stop) -> list[Operation]:
    """None at all if some task needs two machines at once, or may be left out."""
    operations: dict[int, Operation] = {}
    for machine, number in enumerate(model.constraints_by_kind(("disjunctive",))):
        for start, duration, presence in zip(*model.constraint(number)[1][:3], strict=True):
            stop.check()
            if model.bounds(presence)[1] > 0:
                is_optional = model.bounds(presence)[0] == 0
                start = shared_start(model, occurrences, start, presence) if is_optional else start
                operation = operations.setdefault(start, Operation(start))
                operation.modes.append(Mode(machine, model.bounds(duration)[0], presence))
    for operation in operations.values():
        certain = sum(model.bounds(mode.presence)[0] for mode in operation.modes)
        choices = {mode.presence for mode in operation.modes}
        if certain != (len(operation.modes) == 1) or len(choices) < len(operation.modes):
            return []
        operation.release = model.bounds(operation.start)[0]
    return list(operations.values())


def shared_start(model: Model, occurrences: Occurrences, start: int, presence: int) -> int:
    """An alternative may have a start of its own, which is that of the operation if it is chosen."""
    for kind, terms, total in rows_under(model, occurrences, presence):
        if kind == "linear_eq" and total == 0 and start in terms and sorted(terms.values()) == [-1, 1]:
            return next(variable for variable in terms if variable != start)
    return start


def is_short_enough(operations: list[Operation]) -> bool:
    return sum(map(extent, operations)) < LONGEST_SCHEDULE


def extent(operation: Operation) -> int:
    waits = abs(operation.release) + abs(operation.delivery) + sum(delay for _, delay in operation.successors)
    return waits + max(abs(mode.duration) for mode in operation.modes)
