"""Neighbourhoods of a schedule. Some tasks are free, and the others keep their order on each resource."""

from __future__ import annotations

from bisect import bisect_left

from lcg import tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from random import Random

    from lcg.model.model import Model, Solution
    from lcg.optimise.neighbourhoods.fixing import Fixer
    from lcg.optimise.neighbourhoods.shapes import Shape

    Task = tuple[int, int, int, list[int]]  # start, duration, presence, and all its variables but the start


class Schedule:
    def __init__(self, model: Model, random: Random) -> None:
        self.random = random
        self.resources: list[list[Task]] = []
        for number in model.constraints_by_kind(("cumulative", "disjunctive")):
            _, (starts, *arrays, _), _, _ = model.constraint(number)
            self.resources.append(
                [(start, rest[0], rest[-1], rest) for start, *rest in zip(starts, *arrays, strict=True)]
            )
        self.starts = list(dict.fromkeys(task[0] for tasks in self.resources for task in tasks))
        self.work = tuning.LNS_WORK_PER_TASK * sum(map(len, self.resources))  # of making one neighbourhood

    def shapes(self) -> dict[str, Shape]:
        return {"time window": self.free_window, "tasks": self.free_scattered} if len(self.starts) > 2 else {}

    def free_window(self, fixer: Fixer, centre: Solution, part: float) -> list[int]:
        starts, count = sorted(self.starts, key=centre.__getitem__), self.count(part)
        first = min(max(self.random.randrange(-count // 2, len(starts) - count // 2), 0), len(starts) - count)
        return self.free(starts[first : first + count], fixer, centre)

    def free_scattered(self, fixer: Fixer, centre: Solution, part: float) -> list[int]:
        return self.free(self.random.sample(self.starts, self.count(part)), fixer, centre)

    def count(self, part: float) -> int:
        return min(2 + int(part * len(self.starts)), len(self.starts))

    def free(self, starts: list[int], fixer: Fixer, centre: Solution) -> list[int]:
        freed, settings = set(starts), []
        precedences: dict[tuple[int, int, int], int] = {}
        for tasks in self.resources:
            kept = [task for task in tasks if task[0] not in freed and centre[task[2]] > 0]
            settings += [variable for task in kept for variable in task[3]]
            spans = sorted((centre[start], centre[duration], start) for start, duration, _, _ in kept)
            precedences |= dict(direct_precedences(spans))
        fixer.keep(settings, centre, freed)
        fixer.keep_order(
            precedence for precedence, _ in sorted(precedences.items(), key=lambda pair: pair[1])
        )
        return starts


def direct_precedences(spans: list[tuple[int, int, int]]) -> Iterator[tuple[tuple[int, int, int], int]]:
    """Between sorted (time, duration, start variable), where no third task fits in. Each has its time."""
    for index, (time, duration, earlier) in enumerate(spans):
        first_end, count = None, 0
        for later_index in range(bisect_left(spans, (time + duration,), index + 1), len(spans)):
            later_time, later_duration, later = spans[later_index]
            if count == tuning.LNS_MOST_SUCCESSORS or (first_end is not None and later_time >= first_end):
                break
            yield (earlier, later, duration), time
            end = later_time + later_duration
            first_end, count = end if first_end is None else min(first_end, end), count + 1
