"""Reads a model as a project: activities with precedences and demands, and a makespan to minimise."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from lcg import tuning
from lcg.model.occurrences import Occurrences
from lcg.model.resources import resources_of
from lcg.optimise.shops.operations import Mode, Operation, is_short_enough
from lcg.optimise.shops.precedences import Precedences

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


class Project(NamedTuple):
    """An activity is an operation with one mode, whose machine means nothing."""

    activities: list[Operation]
    demands: list[dict[int, int]]  # by activity and resource
    capacities: list[int]


def recognise(model: Model, stop: Stop) -> Project | None:
    """None if an activity may be absent, or can vary. The model may have further constraints."""
    if model.maximise:
        return None
    activities: dict[int, Operation] = {}
    demands: dict[int, dict[int, int]] = {}
    capacities: list[int] = []
    resources = [*resources_of(model, ("cumulative",)), *resources_of(model, ("disjunctive",))]
    for resource, (capacity, tasks) in enumerate(resources):
        capacities.append(capacity)
        for start, presence, *sizes in tasks:
            stop.check()
            sizes.append(model.bounds(presence))
            if any(upper <= 0 for _, upper in sizes):
                continue
            if any(lower < upper for lower, upper in sizes):
                return None
            (duration, _), (demand, _), _ = sizes
            activity = activities.setdefault(start, Operation(start))
            activity.release = model.bounds(start)[0]
            activity.modes = [max([*activity.modes, Mode(0, duration, 0)])]
            uses = demands.setdefault(start, {})
            uses[resource] = uses.get(resource, 0) + demand
            if uses[resource] > capacity:
                return None
    listed = list(activities.values())
    if len(listed) < tuning.FEWEST_SHOP_OPERATIONS or len(capacities) > tuning.MOST_PROJECT_RESOURCES:
        return None
    if not Precedences(model, Occurrences(model), listed).link(stop) or not is_short_enough(listed):
        return None
    return Project(listed, list(demands.values()), capacities)
