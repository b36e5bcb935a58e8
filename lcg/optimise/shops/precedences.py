"""Finds what must follow an operation, through any variables that a model has put in between."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.model.implications import rows_under

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.model.basics.stop import Stop
    from lcg.model.implications import Row
    from lcg.model.model import Model
    from lcg.model.occurrences import Occurrences
    from lcg.optimise.shops.operations import Mode, Operation

LINEAR = ("linear_le", "linear_eq")


class Precedences:
    def __init__(self, model: Model, occurrences: Occurrences, operations: list[Operation]) -> None:
        self.model = model
        self.occurrences = occurrences
        self.operations = operations
        self.numbers = {operation.start: number for number, operation in enumerate(operations)}
        self.short_rows: dict[int, list[Row]] = {}  # by variable
        self.longest_row = max(len(operation.modes) for operation in operations) + 3

    def link(self, stop: Stop) -> bool:
        """Fill in successors and deliveries, and say whether the objective comes after any operation."""
        has_makespan = False
        for operation in self.operations:
            stop.check()
            reached = [self.reach(operation, mode) for mode in operation.modes]
            for variable in reached[0].keys() - {operation.start}:
                pairs = zip(reached, operation.modes, strict=True)
                delay = min(lags.get(variable, -inf) - mode.duration for lags, mode in pairs)
                if delay >= 0 and variable in self.numbers:
                    operation.successors.append((self.numbers[variable], int(delay)))
                elif delay > -inf and variable == self.model.objective:
                    operation.delivery, has_makespan = int(delay), True
        return has_makespan

    def reach(self, operation: Operation, mode: Mode) -> dict[int, int]:
        """How far at least some variables lie after the operation's start, if it has this mode."""
        is_chosen = len(operation.modes) > 1
        enforced = list(rows_under(self.model, self.occurrences, mode.presence)) if is_chosen else []
        values = {other.presence: int(other is mode) for other in operation.modes if is_chosen}
        self.settle(values, enforced)
        lags, waiting = {operation.start: 0}, [operation.start]
        for variable in waiting:
            for later, lag in self.steps_from(variable, values, enforced):
                if lags[variable] + lag > lags.get(later, -inf):
                    lags[later] = lags[variable] + lag
                    is_passed = later not in self.numbers and len(waiting) < tuning.SHOP_LONGEST_WALK
                    waiting += [later] * is_passed
        return lags

    def settle(self, values: dict[int, int], enforced: list[Row]) -> None:
        """Add the variables that equations fix, such as a duration."""
        for kind, terms, total in enforced + [row for known in values for row in self.rows_on(known)]:
            unknown = [variable for variable in terms if variable not in values]
            if kind == "linear_eq" and len(unknown) == 1 and terms[unknown[0]]:
                rest = sum(factor * values.get(variable, 0) for variable, factor in terms.items())
                values[unknown[0]] = (total - rest) // terms[unknown[0]]

    def steps_from(
        self, early: int, values: dict[int, int], enforced: list[Row]
    ) -> Iterator[tuple[int, int]]:
        """Each is a variable, and how far at least it lies after the early one."""
        for kind, terms, total in self.rows_on(early) + enforced:
            sign = terms.get(early, 0)
            if sign != 1 and (kind, sign) != ("linear_eq", -1):
                continue
            others = {v: sign * factor for v, factor in terms.items() if v != early}
            later = [v for v, factor in others.items() if factor < 0 and v not in values]
            if len(later) == 1 and others.pop(later[0]) == -1:
                least = (factor * values.get(v, self.model.bounds(v)[0]) for v, factor in others.items())
                yield later[0], sum(least) - sign * total

    def rows_on(self, variable: int) -> list[Row]:
        """The short unconditional ones. A maximum counts as an inequality."""
        if variable not in self.short_rows:
            self.short_rows[variable] = rows = []
            for number in self.occurrences.constraints_on(variable):
                kind = self.model.kind_of(number)
                if kind == "maximum" or (kind in LINEAR and self.model.size_of(number) <= self.longest_row):
                    kind, arguments, mode, _ = self.model.constraint(number)
                    if kind == "maximum" and variable != arguments[1]:
                        rows.append(("linear_le", {variable: 1, arguments[1]: -1}, 0))
                    elif kind != "maximum" and mode == "always":
                        rows.append((kind, dict(zip(arguments[1], arguments[0], strict=True)), arguments[2]))
        return self.short_rows[variable]
