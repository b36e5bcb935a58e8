"""The capacities of machines, renewable resources and consumable ones."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING, Any, NamedTuple

import lcg

if TYPE_CHECKING:
    from lcg.integrations.pyjobshop.sequences import Sequences
    from lcg.integrations.pyjobshop.tasks import Task


class Use(NamedTuple):
    """One way in which a task can occupy a resource. Modes that do so alike share it."""

    task: int
    start: Any
    duration: Any
    demand: int
    present: Any


def uses_of(data: Any, tasks: list[Task], resource: int) -> list[Use]:
    """The durations are constants wherever the mode decides them, since those propagate best."""
    is_machine = resource in data.machine_idcs
    alike = defaultdict(list)
    for index in data.resource2modes(resource):
        mode = data.modes[index]
        demand = 1 if is_machine else mode.demands[mode.resources.index(resource)]
        if demand > 0:
            alike[mode.task, mode.duration if tasks[mode.task].is_rigid else None, demand].append(index)
    uses = []
    for (index, duration, demand), modes in alike.items():
        task = tasks[index]
        uses.append(
            Use(
                index,
                task.start,
                task.duration if duration is None else duration,
                demand,
                task.in_modes(modes),
            )
        )
    return uses


def add_resources(model: lcg.Model, data: Any, tasks: list[Task], sequences: Sequences) -> None:
    for machine in data.machine_idcs:
        if uses := uses_of(data, tasks, machine):
            indices, starts, durations, _, present = zip(*uses, strict=True)
            # No other task can start during the setup that follows a task in any case.
            blocked = [d + sequences.least_setup(machine, i) for d, i in zip(durations, indices, strict=True)]
            model.add(lcg.no_overlap(starts, blocked, present=present, strict=True))
    for resource in data.renewable_idcs:
        if uses := uses_of(data, tasks, resource):
            _, starts, durations, demands, present = zip(*uses, strict=True)
            capacity = data.resources[resource].capacity
            model.add(lcg.cumulative(starts, durations, demands, capacity, present=present))
    for resource in data.consumable_idcs:
        consumed = sum(use.present * use.demand for use in uses_of(data, tasks, resource))
        model.add(consumed <= data.resources[resource].capacity)
