"""A first schedule: the operation with the most work after it goes where it ends soonest."""

from __future__ import annotations

from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lcg.optimise.shops.operations import Operation


def dispatch(operations: list[Operation]) -> list[tuple[int, int]] | None:
    """Each operation's start and the number of its mode. None if the precedences form a cycle."""
    try:
        remaining = remaining_work(operations)
    except CycleError:
        return None
    unmet = [0] * len(operations)
    for operation in operations:
        for later, _ in operation.successors:
            unmet[later] += 1
    ready = [(-remaining[number], number) for number, count in enumerate(unmet) if count == 0]
    heapify(ready)
    releases = [operation.release for operation in operations]
    machines = {mode.machine for operation in operations for mode in operation.modes}
    free_from = dict.fromkeys(machines, min(releases))
    schedule = [(0, 0)] * len(operations)
    while ready:
        _, number = heappop(ready)
        modes = operations[number].modes
        ends = [max(releases[number], free_from[mode.machine]) + mode.duration for mode in modes]
        end, choice = min((end, choice) for choice, end in enumerate(ends))
        free_from[modes[choice].machine], schedule[number] = end, (end - modes[choice].duration, choice)
        for later, delay in operations[number].successors:
            releases[later], unmet[later] = max(releases[later], end + delay), unmet[later] - 1
            if unmet[later] == 0:
                heappush(ready, (-remaining[later], later))
    return schedule


def remaining_work(operations: list[Operation]) -> dict[int, int]:
    graph = {number: dict(operation.successors) for number, operation in enumerate(operations)}
    remaining: dict[int, int] = {}
    for number in TopologicalSorter(graph).static_order():
        after = max((delay + remaining[later] for later, delay in graph[number].items()), default=0)
        remaining[number] = after + min(mode.duration for mode in operations[number].modes)
    return remaining
