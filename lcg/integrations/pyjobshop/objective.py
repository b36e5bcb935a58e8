"""PyJobShop's objective, as its Solution computes it: an absent task or job costs nothing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import lcg
from lcg.integrations.pyjobshop.conditions import either, zero_unless

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.integrations.pyjobshop.sequences import Sequences
    from lcg.integrations.pyjobshop.tasks import Task


def objective_of(model: lcg.Model, data: Any, tasks: list[Task], sequences: Sequences) -> Any:
    weights, completions = data.objective, Completions(data, tasks)
    total: Any = 0
    if weights.weight_makespan:
        makespan = completions.of(range(data.num_tasks))
        model.add(load <= makespan for load in open_loads(data, tasks, sequences))
        total += makespan * weights.weight_makespan
    if weights.weight_total_setup_time:
        total += sum(sequences.setup_times.values()) * weights.weight_total_setup_time

    weighted_tardiness = []
    for job in data.jobs:
        end, present = completions.of(job.tasks), either([tasks[task].present for task in job.tasks])
        total += job_cost(weights, job, end, present) * job.weight
        if weights.weight_max_tardiness:
            weighted_tardiness.append((end - present * job.due_date) * job.weight)
    if weighted_tardiness:
        total += lcg.maximum(0, weighted_tardiness) * weights.weight_max_tardiness
    return total


def job_cost(weights: Any, job: Any, end: Any, present: Any) -> Any:
    """The end of an absent job is 0."""
    cost: Any = 0
    if weights.weight_total_flow_time:
        cost += (end - present * job.release_date) * weights.weight_total_flow_time
    lateness = None if job.due_date is None else end - present * job.due_date
    if lateness is not None:
        if weights.weight_tardy_jobs:
            cost += (lateness > 0) * weights.weight_tardy_jobs
        if weights.weight_total_tardiness:
            cost += lcg.maximum(0, lateness) * weights.weight_total_tardiness
        if weights.weight_total_earliness:
            cost += lcg.maximum(0, -lateness) * weights.weight_total_earliness
    return cost


class Completions:
    """When a group of tasks is done. A task that another of the group must follow has no say in that."""

    def __init__(self, data: Any, tasks: list[Task]) -> None:
        self.ends = [zero_unless(task.present, task.end) for task in tasks]
        self.followers: list[list[int]] = [[] for _ in tasks]
        for first, second, delay in data.constraints.end_before_start:
            # Tasks of no duration may follow each other in a circle, of which one must stay.
            is_later = delay + tasks[second].shortest > 0 or first < second
            if delay >= 0 and is_later and tasks[second].present is True:
                self.followers[first].append(second)

    def of(self, group: Iterable[int]) -> Any:
        members = dict.fromkeys(group)
        ends = [self.ends[task] for task in members if not any(t in members for t in self.followers[task])]
        return lcg.maximum(ends) if len(ends) > 1 else ends[0] if ends else 0


def open_loads(data: Any, tasks: list[Task], sequences: Sequences) -> list[Any]:
    """The time for which each machine is busy, where that depends on choices. It bounds the makespan."""
    loads = []
    for machine in data.machine_idcs:
        load = sequences.setup_times.get(machine, 0)
        for index in data.resource2modes(machine):
            mode = data.modes[index]
            load += tasks[mode.task].chosen[index] * mode.duration
        if isinstance(load, lcg.Expression):
            loads.append(load)
    return loads
