"""From PyJobShop's data to its Result."""

from __future__ import annotations

import os
import time
from math import inf
from typing import Any

from pyjobshop import Model, Result, ScheduledTask, Solution, SolveStatus

import lcg
from lcg.integrations.pyjobshop.dispatching import dispatch
from lcg.integrations.pyjobshop.horizon import horizon_of
from lcg.integrations.pyjobshop.objective import objective_of
from lcg.integrations.pyjobshop.relations import add_relations
from lcg.integrations.pyjobshop.resources import add_resources
from lcg.integrations.pyjobshop.sequences import Sequences
from lcg.integrations.pyjobshop.tasks import Task

STATUSES = {
    lcg.Status.OPTIMAL: SolveStatus.OPTIMAL,
    lcg.Status.FEASIBLE: SolveStatus.FEASIBLE,
    lcg.Status.INFEASIBLE: SolveStatus.INFEASIBLE,
    lcg.Status.UNKNOWN: SolveStatus.TIME_LIMIT,
}


def solve(
    data: Any,
    *,
    time_limit: float = inf,
    display: bool = False,
    num_workers: int | None = None,
    initial_solution: Any = None,
    **options: Any,
) -> Any:
    """Solve PyJobShop's ProblemData or Model. The arguments mean what they do in `pyjobshop.solve`.

    Further keywords are pylcg's options, such as `seed`.
    """
    data = data.data() if isinstance(data, Model) else data
    schedule = [] if initial_solution is None else initial_solution.tasks
    horizon = max([horizon_of(data), *(task.end for task in schedule)])
    model = lcg.Model()
    tasks = [Task(model, data, index, horizon) for index in range(data.num_tasks)]
    sequences = Sequences(model, data, tasks)
    add_relations(model, data, tasks)
    add_resources(model, data, tasks, sequences)
    model.minimize(objective_of(model, data, tasks, sequences))
    if schedule:
        start_from(tasks, schedule)
    else:
        for placement in dispatch(data, tasks, sequences):
            tasks[placement.task].hint(placement.mode, placement.start, placement.end)

    settings: dict[str, Any] = {"threads": num_workers or usable_cores(), "verbose": display} | options
    started = time.monotonic()
    result = model.solve(time_limit=None if time_limit == inf else time_limit, **settings)
    return Result(
        objective=inf if result.objective is None else result.objective,
        lower_bound=max(result.bound or 0, 0) if result else 0,
        status=STATUSES[result.status],
        runtime=time.monotonic() - started,
        best=Solution(data, [scheduled(task, result) for task in tasks] if result else []),
    )


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def start_from(tasks: list[Task], schedule: list[Any]) -> None:
    if len(schedule) != len(tasks):
        raise ValueError(f"the initial solution has {len(schedule)} tasks, but the problem has {len(tasks)}")
    for task, given in zip(tasks, schedule, strict=True):
        task.hint(given.mode if given.present else None, given.start, given.end)


def scheduled(task: Task, solution: lcg.Solution) -> Any:
    for index, chosen in task.chosen.items():
        if solution[chosen]:
            mode = task.modes[index]
            start, end, breaks = solution[task.start, task.end, task.breaks]
            idle = end - start - breaks - mode.duration
            return ScheduledTask(index, mode.resources, start, end, idle, breaks)
    return ScheduledTask(0, [], 0, 0, present=False)
