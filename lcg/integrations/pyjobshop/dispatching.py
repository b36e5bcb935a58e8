"""A first schedule for a shop, made by putting one task after another at the end of a machine's queue.

It is only a hint. It knows of modes, machines, setups, consumables, release dates and precedences, and the
search mends whatever else it breaks.
"""

from __future__ import annotations

from bisect import insort
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING, Any, NamedTuple

from lcg import tuning

if TYPE_CHECKING:
    from lcg.integrations.pyjobshop.sequences import Sequences
    from lcg.integrations.pyjobshop.tasks import Task


class Placement(NamedTuple):
    task: int
    mode: int
    start: int
    end: int
    setup: int


def dispatch(data: Any, tasks: list[Task], sequences: Sequences) -> list[Placement]:
    """For the mandatory tasks. Nothing for a project, or if the precedences form a circle."""
    if data.renewable_idcs or not data.machine_idcs:
        return []
    try:
        return Dispatcher(data, tasks, sequences).run()
    except CycleError:
        return []


class Dispatcher:
    def __init__(self, data: Any, tasks: list[Task], sequences: Sequences) -> None:
        self.data, self.tasks, self.sequences = data, tasks, sequences
        self.counts_setups = data.objective.weight_total_setup_time > 0
        self.ready_at = {index: task.release for index, task in enumerate(tasks) if task.present is True}
        self.followers: dict[int, list[tuple[int, int]]] = {task: [] for task in self.ready_at}
        for first, second, delay in (*data.constraints.end_before_start, *data.constraints.end_at_start):
            if first in self.ready_at and second in self.ready_at:
                self.followers[first].append((second, delay))
        self.latest: dict[int, Placement] = {}  # on each machine
        self.stocks = {resource: data.resources[resource].capacity for resource in data.consumable_idcs}

    def run(self) -> list[Placement]:
        order = TopologicalSorter(dict.fromkeys(self.followers, ()))
        for task, followers in self.followers.items():
            for follower, _ in followers:
                order.add(follower, task)
        order.prepare()
        urgency, placements = self.latest_starts(), []
        window = 1 + tuning.DISPATCH_TRIALS // (1 + self.data.num_modes)
        ready: list[int] = []
        while order.is_active():
            for task in order.get_ready():
                insort(ready, task, key=urgency.__getitem__)
            # Among equals, `min` takes the first, which is the most urgent.
            best = min(
                map(self.best_mode, ready[:window]), key=lambda p: (self.counts_setups * p.setup, p.start)
            )
            self.commit(best)
            placements.append(best)
            ready.remove(best.task)
            order.done(best.task)
        return placements

    def latest_starts(self) -> dict[int, int]:
        """When each task must start for all that follow it to be on time, if machines were no concern."""
        later = {task: [follower for follower, _ in followers] for task, followers in self.followers.items()}
        starts: dict[int, int] = {}
        for index in TopologicalSorter(later).static_order():
            task = self.tasks[index]
            due = None if task.data.job is None else self.data.jobs[task.data.job].due_date
            ends = [task.deadline, *(starts[follower] - delay for follower, delay in self.followers[index])]
            starts[index] = min(
                min(ends if due is None else [due, *ends]) - task.shortest, task.data.latest_start
            )
        return starts

    def best_mode(self, task: int) -> Placement:
        modes = self.tasks[task].modes
        affordable = [index for index, mode in modes.items() if self.is_affordable(mode)]
        placements = [self.placement(task, mode) for mode in affordable or modes]
        return min(placements, key=lambda p: (self.counts_setups * p.setup, p.end))

    def is_affordable(self, mode: Any) -> bool:
        needs = zip(mode.resources, mode.demands, strict=True)
        return not self.stocks or all(
            demand <= self.stocks.get(resource, demand) for resource, demand in needs
        )

    def placement(self, task: int, index: int) -> Placement:
        mode, start, setups = self.data.modes[index], self.ready_at[task], 0
        for machine in mode.resources:
            if previous := self.latest.get(machine):
                setup = self.sequences.of[machine].setup(previous.task, task)
                start, setups = max(start, previous.end + setup), setups + setup
        return Placement(task, index, start, start + mode.duration, setups)

    def commit(self, placement: Placement) -> None:
        mode = self.data.modes[placement.mode]
        for resource, demand in zip(mode.resources, mode.demands, strict=True):
            if resource in self.stocks:
                self.stocks[resource] -= demand
            else:
                self.latest[resource] = placement
        for follower, delay in self.followers[placement.task]:
            self.ready_at[follower] = max(self.ready_at[follower], placement.end + delay)
