"""An exact simplex method for small systems, after Dutertre and de Moura, with Bland's rule against cycling.

Variables outside the basis keep integer values, and each row keeps its own denominator, so all numbers are
integers.
"""

from __future__ import annotations

from math import gcd

from lcg.model.model import INFINITY
from lcg.presolve.unbounded.forms import ONE, add_multiple, divided, scaled, variable_part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from lcg.presolve.unbounded.forms import Budget, Form

FREE = (-INFINITY, INFINITY)


class Row:
    """A basic variable is `terms / denominator`, and its present value `numerator / denominator`."""

    __slots__ = ("denominator", "numerator", "terms")

    def __init__(self, terms: Form, denominator: int, values: dict[int, int]) -> None:
        divisor = gcd(denominator, *terms.values()) * (1 if denominator > 0 else -1)
        self.terms = {variable: coefficient // divisor for variable, coefficient in terms.items()}
        self.denominator = denominator // divisor
        self.numerator = sum(coefficient * values[variable] for variable, coefficient in self.terms.items())


class Simplex:
    """Add all constraints first. Each gets a variable of its own, numbered downwards from below ONE."""

    def __init__(self, bounds_of: Callable[[int], tuple[Any, Any]], budget: Budget) -> None:
        self.bounds_of = bounds_of
        self.budget = budget
        self.bounds: dict[int, tuple[Any, Any]] = {}
        self.values: dict[int, int] = {}
        self.rows: dict[int, Row] = {}
        self.is_contradictory = False

    def require_at_most_zero(self, form: Form, *, or_exactly: bool = False) -> None:
        """`or_exactly` makes it an equation, whose constant must be a multiple of its divisor."""
        form = divided(form)
        limit = -form.get(ONE, 0)
        self.budget.spend(len(form))
        if not variable_part(form):
            self.is_contradictory |= limit < 0 or (or_exactly and limit > 0)
            return
        slack = ONE - 1 - len(self.rows)
        self.bounds[slack] = (limit if or_exactly else -INFINITY, limit)
        self.rows[slack] = self.row_of(form)

    def row_of(self, form: Form) -> Row:
        """For the variable part of a form."""
        terms: Form = {}
        denominator = 1
        for variable, coefficient in variable_part(form).items():
            if variable not in self.bounds:
                lower, upper = self.bounds[variable] = self.bounds_of(variable)
                self.values[variable] = min(max(0, lower), upper)
            if (row := self.rows.get(variable)) is None:
                add_multiple(terms, coefficient * denominator, {variable: 1})
            else:
                terms = scaled(terms, row.denominator)
                add_multiple(terms, coefficient * denominator, row.terms)
                denominator *= row.denominator
                self.budget.spend(len(terms))
        return Row(terms, denominator, self.values)

    def is_feasible(self) -> bool:
        """Over the rational numbers."""
        while not self.is_contradictory:
            self.budget.spend(len(self.rows))
            leaving = max((basic for basic in self.rows if self.violation(basic)), default=None)
            if leaving is None:
                return True
            direction = -self.violation(leaving)
            entering = self.improving(self.rows[leaving], direction)
            if entering is None:
                break
            self.pivot(leaving, entering, self.bounds[leaving][direction < 0])
        return False

    def greatest(self, form: Form) -> Any:
        """The most that a form can be, rounded down, or infinity. Call `is_feasible` first."""
        while (entering := self.improving(goal := self.row_of(form), 1)) is not None:
            direction = 1 if goal.terms[entering] > 0 else -1
            leaving, bound = self.first_to_block(entering, direction)
            if leaving is None:
                return INFINITY
            self.pivot(leaving, entering, bound)
        return goal.numerator // goal.denominator + form.get(ONE, 0)

    def violation(self, basic: int) -> int:
        """1 if it is too high, -1 if it is too low, and else 0."""
        row, (lower, upper) = self.rows[basic], self.bounds[basic]
        if upper != INFINITY and row.numerator > upper * row.denominator:
            return 1
        return -1 if lower != -INFINITY and row.numerator < lower * row.denominator else 0

    def improving(self, row: Row, direction: int) -> int | None:
        """A variable that has room to move the row in this direction."""
        return max(
            (v for v, c in row.terms.items() if self.values[v] != self.bounds[v][c * direction > 0]),
            default=None,
        )

    def first_to_block(self, entering: int, direction: int) -> tuple[int | None, int]:
        """The variable that reaches a bound first while `entering` moves, and that bound."""
        self.budget.spend(len(self.rows))
        own = Row({entering: 1}, 1, self.values)
        first, first_bound, room, speed = None, 0, 1, 0  # the way there is room / speed
        for variable, row in sorted((self.rows | {entering: own}).items(), reverse=True):
            rate = direction * row.terms.get(entering, 0)
            if rate and abs(bound := self.bounds[variable][rate > 0]) != INFINITY:
                distance = abs(bound * row.denominator - row.numerator)
                if distance * speed < room * abs(rate):
                    first, first_bound, room, speed = variable, bound, distance, abs(rate)
        return first, first_bound

    def pivot(self, leaving: int, entering: int, value: int) -> None:
        """`leaving` takes the value. If it is also the entering variable, the basis stays as it is."""
        self.values[leaving] = value
        solved = Row({entering: 1}, 1, self.values)
        if leaving != entering:
            old = self.rows.pop(leaving)
            coefficient = old.terms.pop(entering)
            solved = Row(scaled(old.terms, -1) | {leaving: old.denominator}, coefficient, self.values)
        for basic, row in self.rows.items():
            if entering in row.terms:
                factor = row.terms.pop(entering)
                terms = scaled(row.terms, solved.denominator)
                add_multiple(terms, factor, solved.terms)
                self.rows[basic] = Row(terms, row.denominator * solved.denominator, self.values)
                self.budget.spend(len(terms) * (2 + solved.denominator.bit_length() // 64))
        if leaving != entering:
            self.rows[entering] = solved
