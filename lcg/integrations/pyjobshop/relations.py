"""PyJobShop's constraints between tasks, but for those on the order of a machine."""

from __future__ import annotations

from itertools import pairwise, product
from typing import TYPE_CHECKING, Any

from lcg.integrations.pyjobshop.conditions import either, implied, negation

if TYPE_CHECKING:
    from collections.abc import Iterator

    import lcg
    from lcg.integrations.pyjobshop.tasks import Task

    Event = tuple[int, str]  # a task, and "start" or "end"


def add_relations(model: lcg.Model, data: Any, tasks: list[Task]) -> None:
    for relations in (timing, shared_resources, mode_dependencies, selections):
        model.add(relations(data, tasks))


def timings(data: Any) -> Iterator[tuple[Event, Event, int, bool]]:
    """Two events, the delay from the first to the second, and whether it is exact or the least."""
    for first, relation, second in product(("start", "end"), ("before", "at"), ("start", "end")):
        name = f"{first}_{relation}_{second}"
        for task1, task2, delay in getattr(data.constraints, name):
            if not (0 <= task1 < data.num_tasks and 0 <= task2 < data.num_tasks):
                raise ValueError(f"{name} names the tasks {task1} and {task2}, of {data.num_tasks}")
            yield (task1, first), (task2, second), delay, relation == "at"


def timing(data: Any, tasks: list[Task]) -> Iterator[Any]:
    for (task1, side1), (task2, side2), delay, is_exact in timings(data):
        first, second = tasks[task1], tasks[task2]
        gap = getattr(second, side2) - getattr(first, side1)
        yield implied(gap == delay if is_exact else gap >= delay, first.present, second.present)


def shared_resources(data: Any, tasks: list[Task]) -> Iterator[Any]:
    def uses(first: int, second: int) -> list[tuple[Any, Any]]:
        resources = sorted({*data.task2resources(first), *data.task2resources(second)})
        return [(tasks[first].uses(resource), tasks[second].uses(resource)) for resource in resources]

    for pair in data.constraints.identical_resources:
        yield [first == second for first, second in uses(*pair)]
    for pair in data.constraints.different_resources:
        yield [implied(negation(second), first) for first, second in uses(*pair)]


def mode_dependencies(data: Any, tasks: list[Task]) -> Iterator[Any]:
    chosen = {mode: condition for task in tasks for mode, condition in task.chosen.items()}
    for mode, needed in data.constraints.mode_dependencies:
        yield implied(either([chosen[other] for other in needed]), chosen[mode])


def selections(data: Any, tasks: list[Task]) -> Iterator[Any]:
    def groups(constraints: list[Any]) -> Iterator[tuple[list[Any], Any]]:
        for members, trigger in constraints:
            yield [tasks[task].present for task in members], trigger is None or tasks[trigger].present

    for present, applies in groups(data.constraints.select_all_or_none):
        yield [implied(first == second, applies) for first, second in pairwise(present)]
    for present, applies in groups(data.constraints.select_at_least_one):
        yield implied(either(present), applies)
    for present, applies in groups(data.constraints.select_exactly_one):
        yield implied(sum(present) == 1, applies)
