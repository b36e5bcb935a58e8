"""The variables of one task: its mode, its times, and the breaks that it waits for."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from pyjobshop import MAX_VALUE
from pyjobshop.solvers.utils import merge

from lcg.integrations.pyjobshop.conditions import either, implied, negation

if TYPE_CHECKING:
    import lcg

    Breaks = list[tuple[int, int]]


class Task:
    """A task with no choice to make is just a variable for its start. An absent one has any times."""

    def __init__(self, model: lcg.Model, data: Any, index: int, horizon: int) -> None:
        self.model = model
        self.data = data.tasks[index]
        self.release, self.deadline = max(self.data.earliest_start, 0), min(self.data.latest_end, MAX_VALUE)
        if self.data.job is not None and index in (job := data.jobs[self.data.job]).tasks:
            self.release, self.deadline = (
                max(self.release, job.release_date),
                min(self.deadline, job.deadline),
            )
        self.modes = {mode: data.modes[mode] for mode in data.task2modes(index)}
        self.present: Any = model.bool_var() if self.data.optional else True
        self.chosen: dict[int, Any] = dict.fromkeys(self.modes, self.present)
        if len(self.modes) > 1:
            self.chosen = {mode: model.bool_var() for mode in self.modes}
            model.add(sum(self.chosen.values()) == self.present)
        self.unions: dict[tuple[int, ...], Any] = {tuple(self.modes): self.present}

        self.shortest = min(mode.duration for mode in self.modes.values())
        latest = max(horizon, self.shortest)
        self.start = model.int_var(0, latest - self.shortest)
        self.breaks = self.add_breaks(data.resources, horizon)
        self.is_rigid = not self.data.allow_idle and isinstance(self.breaks, int)
        self.duration = self.processing_time()
        if not self.is_rigid:
            busy, self.duration = self.duration + self.breaks, model.int_var(self.shortest, latest)
            model.add(self.duration >= busy if self.data.allow_idle else self.duration == busy)
        self.end = self.start + self.duration
        if not isinstance(self.duration, int):
            self.end = model.int_var(self.shortest, latest)
            model.add(self.end == self.start + self.duration)
        self.add_windows(horizon)

    def in_modes(self, modes: list[int]) -> Any:
        """The condition that it runs in one of them."""
        if (key := tuple(modes)) not in self.unions:
            self.unions[key] = either([self.chosen[mode] for mode in modes])
        return self.unions[key]

    def uses(self, resource: int) -> Any:
        return self.in_modes([index for index, mode in self.modes.items() if resource in mode.resources])

    def hint(self, mode: int | None, start: int, end: int) -> None:
        """An absent task has no mode."""
        for index, chosen in self.chosen.items():
            if chosen is not True:
                self.model.hint(chosen, index == mode)
        if mode is not None:
            self.model.hint([self.start, self.duration], [start, end - start])

    def processing_time(self) -> Any:
        """An absent task has its shortest."""
        modes_by_duration = defaultdict(list)
        for index, mode in self.modes.items():
            modes_by_duration[int(mode.duration)].append(index)
        if len(modes_by_duration) == 1:
            return int(self.shortest)
        time = self.model.int_var_from(list(modes_by_duration))
        for duration, modes in modes_by_duration.items():
            is_default = negation(self.present) if duration == self.shortest else False
            self.model.add((time == duration) == either([self.in_modes(modes), is_default]))
        # This follows from the above, which the linear relaxation does not see.
        extra = sum(
            (mode.duration - self.shortest) * self.chosen[index] for index, mode in self.modes.items()
        )
        self.model.add(time == self.shortest + extra)
        return time

    def add_windows(self, horizon: int) -> None:
        for time, earliest, latest in (
            (self.start, self.release, self.data.latest_start),
            (self.end, self.data.earliest_end, self.deadline),
        ):
            if earliest > 0:
                self.model.add(implied(time >= earliest, self.present))
            if latest <= horizon:
                self.model.add(implied(time <= latest, self.present))

    def add_breaks(self, resources: list[Any], horizon: int) -> Any:
        """No task starts in a break, and only some may run into one. Gives the time spent in them."""
        pauses = {}
        for index, mode in self.modes.items():
            breaks = merge(
                [tuple(span) for resource in mode.resources for span in resources[resource].breaks]
            )
            clearance = 1 if self.data.allow_breaks else max(mode.duration, 1)
            for begin, end in breaks:
                is_clear = (self.start <= begin - clearance) | (self.start >= end)
                self.model.add(implied(is_clear, self.chosen[index]))
            if self.data.allow_breaks and breaks:
                pauses[index] = self.pause(breaks, mode.duration)
        if not pauses:
            return 0
        total = self.model.int_var(0, horizon)
        self.model.add(
            implied(total == pauses.get(index, 0), chosen) for index, chosen in self.chosen.items()
        )
        self.model.add(implied(total == 0, negation(self.present)))
        return total

    def pause(self, breaks: Breaks, duration: int) -> Any:
        """The length of the breaks that the task reaches, but does not start after."""
        firsts = first_starts_to_reach(breaks, max(duration, 1))
        return sum(
            (end - begin) * ((self.start >= first) - (self.start >= end))
            for first, (begin, end) in zip(firsts, breaks, strict=True)
        )


def first_starts_to_reach(breaks: Breaks, duration: int) -> list[int]:
    """For each break, the earliest start from which so much work is not done before it."""
    rested = [0, *accumulate(end - begin for begin, end in breaks)]
    worked = [begin - rest for (begin, _), rest in zip(breaks, rested, strict=False)]
    in_working_time = [work - duration + 1 for work in worked]
    return [work + rested[bisect_right(worked, work)] for work in in_working_time]
