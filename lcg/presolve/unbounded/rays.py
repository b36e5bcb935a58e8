"""Proves an objective unbounded by a ray: a direction in which a solution can move for ever, and improve.

Along the ray each constraint stays in the linear piece in which the solution lies. The direction may be
rational, since a multiple of it is whole.
"""

from __future__ import annotations

from itertools import pairwise

from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import INFINITY, VALUE_LIMIT
from lcg.presolve.unbounded.bounds import open_variables
from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.forms import ONE, Budget, OutOfBudget, form_of
from lcg.presolve.unbounded.simplex import Simplex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution

# These keep their truth while the variables and numbers in each group of arguments keep their order and
# spread out. A set's numbers are the ends of its ranges.
ORDERED_ARGUMENTS = {
    **dict.fromkeys(
        ("all_different", "increasing", "nvalue", "arg_max", "arg_min", "cumulative", "disjunctive"), ((0,),)
    ),
    **dict.fromkeys(("member", "among", "count", "global_cardinality"), ((0, 1),)),
    **dict.fromkeys(("all_different_except", "lex", "value_precede_chain"), ((0, 1),)),
    "diffn": ((0,), (1,)),
}


def has_improving_ray(model: Model, solution: Solution, effort: float, stop: Stop) -> bool:
    """False proves nothing."""
    if abs(model.extent(model.objective)[model.maximise]) != INFINITY:
        return False
    try:
        ray = Ray(model, solution, Budget(effort, stop), moving_factor=0)
        return ray.exists() or (ray.has_choice and Ray(model, solution, Budget(effort, stop), 1).exists())
    except OutOfBudget:
        return False


class Ray:
    """The conditions on the direction. Of a product of two open variables, only the given factor moves."""

    def __init__(self, model: Model, solution: Solution, budget: Budget, moving_factor: int) -> None:
        self.model = model
        self.solution = solution
        self.moving_factor = moving_factor
        self.has_choice = False
        self.movable = {variable for variable in open_variables(model) if not model.is_clipped(variable)}
        self.simplex = Simplex(self.freedom_of, budget)
        self.require([(-1 if model.maximise else 1, model.objective)], -1, 1)
        for number in constraints_over(model, self.movable):
            budget.spend(1)
            name, arguments, mode, control = model.constraint(number)
            if mode != "implied" or solution[control]:
                self.keep(name, arguments, holds=mode == "always" or bool(solution[control]))

    def exists(self) -> bool:
        return self.simplex.is_feasible()

    def freedom_of(self, variable: int) -> tuple[float, float]:
        (lower, upper), ranges, value = (
            self.model.extent(variable),
            self.model.ranges(variable),
            self.solution[variable],
        )
        return (
            -INFINITY if lower == -INFINITY and ranges[0][0] == -VALUE_LIMIT and value <= ranges[0][1] else 0,
            INFINITY if upper == INFINITY and ranges[-1][1] == VALUE_LIMIT and value >= ranges[-1][0] else 0,
        )

    def require(self, terms: Iterable[tuple[int, int]], sign: int, margin: int = 0) -> None:
        """That a sum does not rise (a negative sign), does not fall (a positive one), or stays the same."""
        factor = -1 if sign > 0 else 1
        form = form_of([(factor * c, variable) for c, variable in terms if variable in self.movable], margin)
        self.simplex.require_at_most_zero(form, or_exactly=sign == 0)

    def keep(self, name: str, arguments: list[Any], *, holds: bool) -> None:
        values = self.solution
        if name in ("linear_le", "linear_eq", "linear_ne"):
            terms = list(zip(arguments[0], arguments[1], strict=True))
            excess = sum(coefficient * values[variable] for coefficient, variable in terms) - arguments[2]
            self.require(terms, (-1 if holds else 1) if name == "linear_le" else excess)
        elif name == "element":
            index, first, entries, result = arguments
            self.require([(1, index)], 0)
            self.require([(1, result), (-1, entries[values[index] - first])], 0)
        elif name == "element_2d":
            row, column, first_row, first_column, width, entries, result = arguments
            start = (values[row] - first_row) * width
            self.require([(1, row)], 0)
            self.keep("element", [column, first_column, entries[start : start + width], result], holds=True)
        elif name in ("maximum", "minimum"):
            entries, result = arguments
            chosen = max(entries, key=lambda entry: (values[entry] == values[result], entry in self.movable))
            for entry in entries:
                self.require(
                    [(1, result), (-1, entry)], 0 if entry == chosen else 1 if name == "maximum" else -1
                )
        elif name == "abs":
            self.require([(1, arguments[1])], 1)
            self.require([(1, arguments[1]), (-1 if values[arguments[0]] >= 0 else 1, arguments[0])], 0)
        elif name in ("times", "div", "mod"):
            self.keep_product(name, *arguments)
        else:
            self.keep_order(name, arguments)

    def keep_product(self, name: str, left: int, right: int, result: int) -> None:
        if name == "times" and right in self.movable:
            self.has_choice |= left in self.movable
            if left not in self.movable or self.moving_factor == 1:
                left, right = right, left
        self.require([(1, right)], 0)
        if name == "times":
            self.require([(self.solution[right], left), (-1, result)], 0)
        else:
            self.require([(1, left)], 1 if self.solution[left] >= 0 else -1)
            self.require([(self.solution[right], result), (-1, left)] if name == "div" else [(1, result)], 0)

    def keep_order(self, name: str, arguments: list[Any]) -> None:
        """The variables of the other arguments stand still."""
        signature, groups = KINDS[KIND_NUMBERS[name]].signature, ORDERED_ARGUMENTS.get(name, ())
        if name == "diffn" and any(self.solution[size] < 0 for size in arguments[2] + arguments[3]):
            groups = ()  # spreading out can make such boxes overlap
        items = [[a] if letter in "vi" else a for letter, a in zip(signature, arguments, strict=True)]
        for place in set(range(len(items))).difference(*groups):
            for variable in self.movable.intersection(items[place] if signature[place] in "vV" else ()):
                self.require([(1, variable)], 0)
        for group in groups:
            points = sorted(
                (self.solution[item], item) if signature[place] in "vV" else (item, ONE)
                for place in group
                for item in items[place]
            )
            for (low, lower), (high, higher) in pairwise(points):
                self.require([(1, higher), (-1, lower)], high - low)
