"""Ties the optional tasks of a resource to the makespan: those that are present must fit before it.

The resource's own rules ignore a task until it is known to be present. This row does not, and the LP can add
up the rows of all the machines between which the tasks choose.
"""

from __future__ import annotations

from collections import deque
from math import inf
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.model.implications import rows_under
from lcg.model.occurrences import Occurrences
from lcg.model.resources import resources_of

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from lcg.model.basics.stop import Stop
    from lcg.model.implications import Row
    from lcg.model.model import Model
    from lcg.model.resources import Task

LARGEST_ENERGY = 2**56


def add_energy_rows(model: Model, stop: Stop) -> int:
    """Returns how many. Raises Stopped."""
    if model.objective < 0 or model.maximise:
        return 0
    resources = []
    for capacity, tasks in resources_of(model, ("disjunctive", "cumulative")):
        demanding = [task for task in tasks if min(task.duration[0], task.demand[0]) > 0]
        if has_choices(model, demanding):
            resources.append((capacity, demanding))
    if not resources:
        return 0
    tails = Tails(model, stop)
    rows = [energy_row(model, tails, capacity, tasks, stop) for capacity, tasks in resources]
    for row in filter(None, rows):
        model.add("linear_le", *row)
    return len(rows) - rows.count(None)


def has_choices(model: Model, tasks: list[Task]) -> bool:
    return sum(model.bounds(task.presence) == (0, 1) for task in tasks) >= 2


def energy_row(
    model: Model, tails: Tails, capacity: int, tasks: list[Task], stop: Stop
) -> tuple[list[int], list[int], int] | None:
    energies: dict[int, int] = {}  # by presence
    head = tail = inf
    for start, presence, (duration, _), (demand, _) in tasks:
        stop.check()
        if model.bounds(presence) in ((0, 1), (1, 1)) and (after := tails.under(presence, start)) > -inf:
            energies[presence] = energies.get(presence, 0) + duration * demand
            head, tail = min(head, model.bounds(start)[0]), min(tail, after - duration)
    lower, upper = model.bounds(model.objective)
    idle = int(min(head + tail, lower))  # the second is for the case that no task is present
    total = sum(energies.values())
    if (
        total <= capacity * (lower - idle)
        or total + abs(capacity) * (abs(idle) + abs(upper)) > LARGEST_ENERGY
    ):
        return None
    return [*energies.values(), -capacity], [*energies, model.objective], -capacity * idle


class Tails:
    """How far at least the objective lies after each variable that leads to it."""

    def __init__(self, model: Model, stop: Stop) -> None:
        self.model = model
        self.occurrences = Occurrences(model)
        self.rows: dict[int, list[Row]] = {}  # by variable
        self.lengths = {model.objective: 0}
        waiting = deque([model.objective])
        self.budget = tuning.TAIL_ROWS + tuning.TAIL_VISITS * min(model.constraint_count, tuning.TAIL_ROWS)
        while waiting and self.budget > tuning.TAIL_ROWS:  # a cycle of precedences has no end
            stop.check()
            later = waiting.popleft()
            for earlier, lag in self.steps(later, -1, self.rows_on(later), {}):
                if self.lengths[later] + lag > self.lengths.get(earlier, -inf):
                    self.lengths[earlier] = self.lengths[later] + lag
                    waiting.append(earlier)

    def under(self, presence: int, start: int) -> float:
        """For the start of a task that is present, whose duration the presence may raise."""
        if self.budget < 0:
            return -inf
        is_optional = self.model.bounds(presence)[0] == 0
        enforced = list(rows_under(self.model, self.occurrences, presence)) if is_optional else []
        floors = {presence: 1}
        for kind, terms, total in enforced + (self.rows_on(presence) if is_optional else []):
            for sign in (1, -1) if kind == "linear_eq" else (1,):
                for variable, floor in self.excesses(sign, terms, total, -1, floors):
                    floors[variable] = max(floor, floors.get(variable, self.model.bounds(variable)[0]))
        lags = {start: 0}
        for _ in range(2):  # from the start of an alternative to that of the whole, and on to its end
            for variable, lag in list(lags.items()):
                for later, step in self.steps(variable, 1, self.rows_on(variable) + enforced, floors):
                    lags[later] = max(lag + step, lags.get(later, lag + step))
        return max(lag + self.lengths.get(variable, -inf) for variable, lag in lags.items())

    def steps(
        self, own: int, way: int, rows: Iterable[Row], floors: dict[int, int]
    ) -> Iterator[tuple[int, int]]:
        """Each is a variable, and how far at least it lies after the own one, or before it if `way` is −1."""
        for kind, terms, total in rows:
            self.budget -= 1
            sign = way * terms.get(own, 0)
            if sign != 1 and (kind, sign) != ("linear_eq", -1):
                continue
            others = {variable: factor for variable, factor in terms.items() if variable != own}
            yield from self.excesses(sign, others, total, -way, floors)

    def excesses(
        self, sign: int, terms: dict[int, int], total: int, wanted: int, floors: dict[int, int]
    ) -> Iterator[tuple[int, int]]:
        """Times the sign: each variable with the wanted factor, and the least of the rest less the total."""
        least = {}
        for variable, factor in terms.items():
            lower, upper = self.model.bounds(variable)
            least[variable] = sign * factor * (floors.get(variable, lower) if sign * factor > 0 else upper)
        rest = sum(least.values()) - sign * total
        return ((other, rest - part) for other, part in least.items() if sign * terms[other] == wanted)

    def rows_on(self, variable: int) -> list[Row]:
        """The short unconditional ones. A maximum counts as its inequalities."""
        if variable not in self.rows:
            self.rows[variable] = rows = []
            for number in self.occurrences.constraints_on(variable):
                kind = self.model.kind_of(number)
                if kind == "maximum":
                    parts, result = self.model.constraint(number)[1]
                    parts = parts if variable == result else [variable]
                    rows += [("linear_le", {part: 1, result: -1}, 0) for part in parts if part != result]
                elif (
                    kind in ("linear_le", "linear_eq")
                    and self.model.size_of(number) <= tuning.LONGEST_PRECEDENCE
                ):
                    _, (factors, variables, total), mode, _ = self.model.constraint(number)
                    if mode == "always" and len(set(variables)) == len(variables):
                        rows.append((kind, dict(zip(variables, factors, strict=True)), total))
        return self.rows[variable]
