"""Exact operations on values that may have a variable divisor, such as an average over a chosen group.

No one scale suits all the values of n / d, so it is kept as two integers, and comparisons multiply out.
"""

from __future__ import annotations

from fractions import Fraction
from math import inf, lcm, prod
from typing import TYPE_CHECKING, NamedTuple

from flatzinc.floats.arithmetic import ONE, ZERO, Arithmetic, Control, Scaled, fitting
from lcg.errors import ModelError
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from collections.abc import Sequence

    from flatzinc.floats.arithmetic import Ranges, Terms
    from lcg.model.model import Model, Solution

LONGEST_TABLE = 1000
FINEST_TABLE = 10**14  # steps in each whole number
RANK_STEPS = 10**9  # in each whole number, where they fit, so that a rank also shows the ratio's value


class Ratio(NamedTuple):
    """The number scale·numerator/denominator + offset. The scale and the denominator are positive."""

    numerator: int
    denominator: int
    scale: Fraction
    offset: Fraction

    def variables(self) -> list[int]:
        return [self.numerator, self.denominator]

    def nearest_float(self, solution: Solution) -> float:
        return float(self.scale * solution[self.numerator] / solution[self.denominator] + self.offset)


Value = Scaled | Ratio


class RatioArithmetic:
    """The operations of Arithmetic, to which it leaves all that has no Ratio in it."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.plain = Arithmetic(model)

    # Values.

    def quotient(self, dividend: Value, divisor: Value) -> Value:
        """It rules out a divisor of 0."""
        (a, b), (c, d) = self.parts(dividend), self.parts(divisor)
        return self.over(self.plain.product(a, d), self.plain.product(b, c))

    def sum(self, terms: Sequence[tuple[Fraction, Value]], constant: Fraction = ZERO) -> Value:
        plain = self.plain
        whole: Terms = []
        by_denominator: dict[int, Terms] = {}
        values = self.tabulated_if_shorter([value for _, value in terms])
        for (coefficient, _), value in zip(terms, values, strict=True):
            constant += coefficient * value.offset
            group = by_denominator.setdefault(value.denominator, []) if isinstance(value, Ratio) else whole
            group.append((coefficient, Scaled(value.variables()[0], value.scale, ZERO)))
        if not by_denominator:
            return plain.sum(whole, constant)
        top, bottom = plain.sum(whole), plain.constant(ONE)
        for variable, group in by_denominator.items():
            factor = Scaled(variable, ONE, ZERO)
            top = plain.sum(
                [(ONE, plain.product(top, factor)), (ONE, plain.product(plain.sum(group), bottom))]
            )
            bottom = plain.product(bottom, factor)
        return (
            Ratio(top.variable, bottom.variable, top.scale, constant)
            if top.scale
            else plain.constant(constant)
        )

    def product(self, left: Value, right: Value) -> Value:
        if isinstance(left, Scaled) and isinstance(right, Scaled):
            return self.plain.product(left, right)
        (a, b), (c, d) = self.parts(left), self.parts(right)
        return self.over(self.plain.product(a, c), self.plain.product(b, d))

    def absolute(self, value: Value) -> Value:
        top, bottom = self.parts(value)
        return self.over(self.plain.absolute(top), bottom)

    def extremum(self, kind: str, values: Sequence[Value]) -> Value:
        values = self.tabulated_if_shorter(values)
        if (scaled := without_ratios(values)) is not None:
            return self.plain.extremum(kind, scaled)
        best = values[0]
        for value in values[1:]:
            is_higher = self.truth_of([(ONE, best), (-ONE, value)], ZERO)
            best = self.element(is_higher, 0, [best, value] if kind == "maximum" else [value, best])
        return best

    def element(self, index: int, first_index: int, values: Sequence[Value]) -> Value:
        if (scaled := without_ratios(values)) is not None:
            return self.plain.element(index, first_index, scaled)
        tops, bottoms = zip(*map(self.parts, values), strict=True)
        return self.over(*(self.plain.element(index, first_index, [*parts]) for parts in (tops, bottoms)))

    def ranked(self, value: Value) -> Scaled:
        """The value, or for a ratio a rounding of it that is fine enough to keep any two of its values apart.

        Two fractions with denominators up to q differ by at least 1/q².
        """
        if isinstance(value, Scaled):
            return value
        highest = self.model.extent(value.denominator)[1]
        if highest == inf:
            raise ModelError("a divisor in an objective or a search annotation needs bounds")
        lower, upper = self.model.extent(value.numerator)
        steps = highest**2
        if steps < RANK_STEPS and RANK_STEPS * max(-lower, upper) < VALUE_LIMIT:
            steps = RANK_STEPS
        rank = self.plain.new_integer(min(lower, 0) * steps, max(upper, 0) * steps)
        self.model.add(
            "div", self.plain.integer_sum({value.numerator: fitting(steps)}, 0), value.denominator, rank
        )
        return Scaled(rank, value.scale / steps, value.offset)

    # Constraints.

    def compare(
        self,
        terms: Sequence[tuple[Fraction, Value]],
        relation: str,
        bound: Fraction,
        control: Control | None = None,
        doubt: Fraction = ZERO,
    ) -> None:
        scaled = [(coefficient, value) for coefficient, value in terms if isinstance(value, Scaled)]
        if len(scaled) == len(terms):
            self.plain.compare(scaled, relation, bound, control, doubt)
        elif isinstance(total := self.sum(terms), Scaled):
            self.plain.compare([(ONE, total)], relation, bound, control, doubt)
        else:
            self.compare_ratio(total, relation, bound, control, doubt)

    def compare_ratio(
        self, ratio: Ratio, relation: str, bound: Fraction, control: Control | None, doubt: Fraction
    ) -> None:
        """The nearest fraction that the ratio could be stands in for the bound, which may be long."""
        beyond = Fraction(1 + max(map(abs, self.model.bounds(ratio.numerator))))
        bound = min(max((bound - ratio.offset) / ratio.scale, -beyond), beyond)
        nearest = bound.limit_denominator(max(self.model.bounds(ratio.denominator)[1], 1))
        if abs(nearest - bound) * ratio.scale > doubt:
            if relation in ("eq", "ne"):
                self.plain.compare([], relation, ONE, control)
                return
            relation = "le" if nearest < bound else "lt"
        top, bottom = (Scaled(variable, ONE, ZERO) for variable in ratio.variables())
        self.plain.compare([(ONE, top), (-nearest, bottom)], relation, ZERO, control)

    def confine(self, value: Value, ranges: Ranges, control: Control) -> None:
        if isinstance(value, Scaled):
            self.plain.confine(value, ranges, control)
            return
        inside = [self.model.add_variable(0, 1, output=False) for _ in ranges]
        for ends, truth in zip(ranges, inside, strict=True):
            sides = [(sign, end) for sign, end in zip((-ONE, ONE), ends, strict=True) if end is not None]
            truths = [self.truth_of([(sign, value)], sign * end) for sign, end in sides]
            self.model.add("conjunction", truths, mode="reified", control=truth)
        self.model.add("clause", inside, [], mode=control.mode, control=control.variable)

    def truth_of(self, terms: Sequence[tuple[Fraction, Value]], bound: Fraction) -> int:
        """A Boolean that says whether the sum is at most the bound."""
        truth = self.model.add_variable(0, 1, output=False)
        self.compare(terms, "le", bound, Control("reified", truth))
        return truth

    # Between a ratio and scaled integers.

    def parts(self, value: Value) -> tuple[Scaled, Scaled]:
        """A dividend and a positive divisor."""
        if isinstance(value, Scaled):
            return value, self.plain.constant(ONE)
        top, bottom = (Scaled(variable, ONE, ZERO) for variable in value.variables())
        return self.plain.sum([(value.scale, top), (value.offset, bottom)]), bottom

    def over(self, top: Scaled, bottom: Scaled) -> Value:
        plain = self.plain
        if not bottom.scale:
            if not bottom.offset:
                self.model.add("clause", [], [])
            return plain.sum([(1 / (bottom.offset or ONE), top)])
        (divisor,), step = plain.on_one_scale([bottom])
        lower, upper = self.model.extent(divisor)
        size = divisor if lower > 0 else plain.new_integer(1, max(-lower, upper, 1))
        if lower <= 0:
            self.model.add("abs", divisor, size)
        if lower < 0:
            sign = self.model.add_variable(values=[-1, 1], output=False)
            self.model.add("times", sign, size, divisor)
            top = plain.product(top, Scaled(sign, ONE, ZERO))
        (numerator,), scale = plain.on_one_scale([top])
        return Ratio(numerator, size, scale / step, ZERO)

    def tabulated_if_shorter(self, values: Sequence[Value]) -> Sequence[Value]:
        """Many small denominators have a common multiple that is below the square of their product.

        That square is what a rank needs. Each ratio then becomes its numerator times a tabulated reciprocal.
        """
        bounds = {v.denominator: self.model.bounds(v.denominator) for v in values if isinstance(v, Ratio)}
        if not bounds or any(upper - lower >= LONGEST_TABLE for lower, upper in bounds.values()):
            return values
        divisors = {d for x in bounds for low, high in self.model.ranges(x) for d in range(low, high + 1)}
        if lcm(*divisors) >= min(prod(upper for _, upper in bounds.values()) ** 2, FINEST_TABLE):
            return values
        plain, reciprocals = self.plain, {}
        for variable, (lower, upper) in bounds.items():
            table = [Fraction(1, d if d in divisors else lower) for d in range(lower, upper + 1)]
            reciprocals[variable] = plain.element(variable, lower, [*map(plain.constant, table)])
        return [
            plain.product(self.parts(value)[0], reciprocals[value.denominator])
            if isinstance(value, Ratio)
            else value
            for value in values
        ]


def without_ratios(values: Sequence[Value]) -> list[Scaled] | None:
    scaled = [value for value in values if isinstance(value, Scaled)]
    return scaled if len(scaled) == len(values) else None
