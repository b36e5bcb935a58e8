"""Exact operations on scaled integers. Each adds integer variables and constraints to the Model."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, floor, inf
from typing import TYPE_CHECKING, NamedTuple

from lcg.errors import ModelError
from lcg.model.decimals import common_step
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from lcg.model.model import Model, Solution

ZERO, ONE = Fraction(0), Fraction(1)


class Scaled(NamedTuple):
    """The number scale·variable + offset. The scale is positive, or 0 in a constant."""

    variable: int
    scale: Fraction
    offset: Fraction

    def variables(self) -> list[int]:
        return [self.variable]

    def nearest_float(self, solution: Solution) -> float:
        return float(self.scale * solution[self.variable] + self.offset)


class Control(NamedTuple):
    """The mode of a constraint, and the Boolean variable that it may speak of."""

    mode: str = "always"
    variable: int = -1


Terms = list[tuple[Fraction, Scaled]]
Ranges = list[tuple[Fraction | None, Fraction | None]]  # an infinite end is None


class Arithmetic:
    def __init__(self, model: Model) -> None:
        self.model = model

    # Values.

    def constant(self, value: Fraction) -> Scaled:
        return Scaled(self.model.constant(0), ZERO, value)

    def of_integer(self, variable: int) -> Scaled:
        lower, upper = self.model.bounds(variable)
        return self.constant(Fraction(lower)) if lower == upper else Scaled(variable, ONE, ZERO)

    def one_of(self, values: list[Fraction]) -> Scaled:
        step = common_step(values)
        multiples = [fitting(value / step) for value in values]
        return Scaled(self.model.add_variable(values=multiples, output=False), step, ZERO)

    def sum(self, terms: Terms, constant: Fraction = ZERO) -> Scaled:
        weights, step, offset = whole_multiples(terms)
        if not weights:
            return self.constant(offset + constant)
        return Scaled(self.integer_sum(weights, 0), step, offset + constant)

    def product(self, left: Scaled, right: Scaled) -> Scaled:
        """(x + a)(y + b) = xy + bx + ay + ab."""
        x, y = left._replace(offset=ZERO), right._replace(offset=ZERO)
        terms = [(right.offset, x), (left.offset, y)]
        if x.scale and y.scale:
            corners = [
                a * b if a and b else 0
                for a in self.model.extent(x.variable)
                for b in self.model.extent(y.variable)
            ]
            product = self.new_integer(min(corners), max(corners))
            self.model.add("times", x.variable, y.variable, product)
            terms.append((ONE, Scaled(product, x.scale * y.scale, ZERO)))
        return self.sum(terms, left.offset * right.offset)

    def absolute(self, value: Scaled) -> Scaled:
        (variable,), step = self.on_one_scale([value])
        result = self.new_integer(0, max(map(abs, self.model.extent(variable))))
        self.model.add("abs", variable, result)
        return Scaled(result, step, ZERO)

    def extremum(self, kind: str, values: list[Scaled]) -> Scaled:
        variables, step = self.on_one_scale(values)
        result = self.new_integer(*self.hull(variables))
        self.model.add(kind, variables, result)
        return Scaled(result, step, ZERO)

    def element(self, index: int, first_index: int, values: list[Scaled]) -> Scaled:
        variables, step = self.on_one_scale(values)
        if any(value.scale for value in values):
            result = self.new_integer(*self.hull(variables))
        else:
            result = self.one_of([value.offset for value in values]).variable
        self.model.add("element", index, first_index, variables, result)
        return Scaled(result, step, ZERO)

    # Constraints.

    def compare(
        self,
        terms: Terms,
        relation: str,
        bound: Fraction,
        control: Control | None = None,
        doubt: Fraction = ZERO,
    ) -> None:
        """`relation` is eq, ne, le or lt. A bound within `doubt` of a step of the sum counts as that step."""
        weights, step, offset = whole_multiples(terms)
        steps = (bound - offset) / step
        if abs(steps - round(steps)) * step <= doubt:
            steps = Fraction(round(steps))
        if relation in ("le", "lt"):
            relation, steps = "le", Fraction(floor(steps) if relation == "le" else ceil(steps) - 1)
        lowest, highest = self.range_of(weights)
        if steps.denominator > 1 or not lowest <= steps <= highest:  # the outcome is certain
            weights, steps = {}, ONE if steps > highest else -ONE
        mode, variable = control or Control()
        self.model.add(
            f"linear_{relation}", [*weights.values()], [*weights], fitting(steps), mode=mode, control=variable
        )

    def confine(self, value: Scaled, ranges: Ranges, control: Control) -> None:
        """The value lies in one of the ranges."""
        lower, upper = self.model.bounds(value.variable)
        scale = value.scale or ONE  # a constant's variable is 0
        allowed = [
            range(
                lower if low is None else max(ceil((low - value.offset) / scale), lower),
                1 + (upper if high is None else min(floor((high - value.offset) / scale), upper)),
            )
            for low, high in ranges
        ]
        if len(allowed) != 1:
            inside = [self.model.add_variable(0, 1, output=False) for _ in allowed]
            for integers, truth in zip(allowed, inside, strict=True):
                self.model.add("member", value.variable, integers, mode="reified", control=truth)
            self.model.add("clause", inside, [], mode=control.mode, control=control.variable)
        elif control.mode != "always" or allowed[0] != range(lower, upper + 1):
            self.model.add("member", value.variable, allowed[0], mode=control.mode, control=control.variable)

    # Integer variables. Their bounds are infinite where the model has none.

    def hull(self, variables: list[int]) -> tuple[float, float]:
        ends = [end for variable in variables for end in self.model.extent(variable)]
        return min(ends, default=0), max(ends, default=0)

    def range_of(self, weights: dict[int, int]) -> tuple[float, float]:
        ends = [
            sorted(weight * end for end in self.model.extent(variable))
            for variable, weight in weights.items()
        ]
        return sum(low for low, _ in ends), sum(high for _, high in ends)

    def new_integer(self, lower: float, upper: float) -> int:
        ends = [end if abs(end) == inf else fitting(end) for end in (lower, upper)]
        return self.model.add_variable(*ends, output=False)

    def integer_sum(self, weights: dict[int, int], constant: int) -> int:
        if not weights:
            return self.model.constant(constant)
        if constant == 0 and [*weights.values()] == [1]:
            return next(iter(weights))
        lowest, highest = self.range_of(weights)
        total = self.new_integer(lowest + constant, highest + constant)
        self.model.add("linear_eq", [*weights.values(), -1], [*weights, total], -constant)
        return total

    def on_one_scale(self, values: list[Scaled]) -> tuple[list[int], Fraction]:
        """Integer variables, and the step by which they are multiplied to give these values."""
        step = common_step([part for value in values for part in (value.scale, value.offset)])
        return [
            self.integer_sum({variable: fitting(scale / step)} if scale else {}, fitting(offset / step))
            for variable, scale, offset in values
        ], step


def whole_multiples(terms: Terms) -> tuple[dict[int, int], Fraction, Fraction]:
    """Weights by variable, a step and an offset: the sum of the terms is step·Σ weight·variable + offset."""
    weights: dict[int, Fraction] = {}
    offset = ZERO
    for coefficient, value in terms:
        weights[value.variable] = weights.get(value.variable, ZERO) + coefficient * value.scale
        if value.offset:
            offset += coefficient * value.offset
    step = common_step(weights.values())
    return {variable: fitting(weight / step) for variable, weight in weights.items() if weight}, step, offset


def fitting(whole: Fraction | float) -> int:
    if not -VALUE_LIMIT < whole < VALUE_LIMIT:
        raise ModelError(
            "these floats need more than 18 digits to be exact; round the data to fewer decimals, "
            "or give the variables narrower bounds"
        )
    return int(whole)
