"""A time by which some optimal schedule is done, if there is any schedule.

After the last date that the data name, it never hurts to move a task earlier. Move all as early as they go.
Each start or end is then held up by an earlier one, through a duration, a setup or a delay, in a chain that
meets each of them once at most. So the longest such steps, added up, bound the whole.
"""

from __future__ import annotations

from typing import Any

from pyjobshop import MAX_VALUE

from lcg.integrations.pyjobshop.relations import timings


def horizon_of(data: Any) -> int:
    tasks = range(data.num_tasks)
    steps = {(task, "start"): max(data.modes[m].duration for m in data.task2modes(task)) for task in tasks}

    def note(event: tuple[int, str], step: int) -> None:
        steps[event] = max(steps.get(event, 0), step)

    for _, task, _, duration in data.constraints.setup_times:
        note((task, "end"), duration)
    for first, second, delay, is_exact in timings(data):
        note(first, delay)
        if is_exact:
            note(second, -delay)
    return min(last_date(data) + sum(map(int, steps.values())), int(MAX_VALUE))


def last_date(data: Any) -> int:
    dates = [job.release_date for job in data.jobs]
    dates += [max(task.earliest_start, task.earliest_end) for task in data.tasks]
    dates += [end for resource in data.resources for _, end in resource.breaks]
    if data.objective.weight_total_earliness:
        dates += [job.due_date for job in data.jobs]
    return int(max([0, *dates]))
