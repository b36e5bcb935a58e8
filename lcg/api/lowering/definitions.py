"""Variables that are defined by others, with bounds that cut off none of their values.

A bound may be infinite, or lie beyond the range of values. The solver then knows that the range is no
fact about the model.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.errors import ModelError
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from lcg.api.language.constants import Limit
    from lcg.model.model import Model


def times(a: Limit, b: Limit) -> Limit:
    """Zero times infinity is zero, since the infinite side stands for finite values."""
    return a * b if a and b else 0


class Definitions:
    """A function of the kind K is defined by `define_K`, which takes the variables of its parts."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.changed_bounds: dict[int, tuple[Limit, Limit]] = {}
        self.unnamed: list[int] = []  # the new variables that may leave the range, which messages must name

    def extent(self, variable: int) -> tuple[Limit, Limit]:
        return self.changed_bounds.get(variable) or self.model.extent(variable)

    def magnitude(self, variable: int) -> Limit:
        lower, upper = self.extent(variable)
        return max(-lower, upper)

    def extremes(self, variables: list[int]) -> tuple[tuple[Limit, ...], tuple[Limit, ...]]:
        lowers, uppers = zip(*map(self.extent, variables), strict=True)
        return lowers, uppers

    def extent_of_sum(
        self, coefficients: list[int], variables: list[int], constant: int
    ) -> tuple[Limit, Limit]:
        lower: Limit = constant
        upper: Limit = constant
        for coefficient, variable in zip(coefficients, variables, strict=True):
            low, high = self.extent(variable)
            if coefficient:
                lower += coefficient * (low if coefficient > 0 else high)
                upper += coefficient * (high if coefficient > 0 else low)
        return lower, upper

    def fresh(self, lower: Limit, upper: Limit) -> int:
        if lower > VALUE_LIMIT or upper < -VALUE_LIMIT:
            raise OverflowError
        variable = self.model.add_variable(lower, upper, output=False)
        if max(-lower, upper) > VALUE_LIMIT:
            self.unnamed.append(variable)
        return variable

    def total(self, coefficients: list[int], variables: list[int], constant: int) -> int:
        if not variables and abs(constant) <= VALUE_LIMIT:
            return self.model.constant(constant)
        if coefficients == [1] and constant == 0:
            return variables[0]
        result = self.fresh(*self.extent_of_sum(coefficients, variables, constant))
        self.model.add("linear_eq", [*coefficients, -1], [*variables, result], -constant)
        return result

    def define(self, kind: str, arguments: list[Any], lower: Limit, upper: Limit) -> int:
        result = self.fresh(lower, upper)
        self.model.add(kind, *arguments, result)
        return result

    def truth(self, kind: str, *arguments: Any) -> int:
        result = self.fresh(0, 1)
        self.model.add(kind, *arguments, mode="reified", control=result)
        return result

    def define_abs(self, operands: list[int]) -> int:
        return self.define("abs", operands, 0, self.magnitude(operands[0]))

    def define_times(self, operands: list[int]) -> int:
        corners = [times(a, b) for a in self.extent(operands[0]) for b in self.extent(operands[1])]
        is_square = operands[0] == operands[1]
        return self.define(
            "times", operands, max(min(corners), 0) if is_square else min(corners), max(corners)
        )

    def define_div(self, operands: list[int]) -> int:
        """The engine rounds towards zero, and Python down."""
        reach = self.magnitude(operands[0])
        if min(self.extremes(operands)[0]) >= 0:
            return self.define("div", operands, 0, reach)
        quotient = self.define("div", operands, -reach, reach)
        return self.total([1, -1], [quotient, self.rounds_up(operands)[1]], 0)

    def define_mod(self, operands: list[int]) -> int:
        if min(self.extremes(operands)[0]) >= 0:
            return self.define("mod", operands, 0, min(map(self.magnitude, operands)))
        remainder, rounds_up = self.rounds_up(operands)
        return self.total([1, 1], [remainder, self.define_times([rounds_up, operands[1]])], 0)

    def rounds_up(self, operands: list[int]) -> tuple[int, int]:
        """The engine's remainder, and whether its sign is against that of the divisor."""
        reach = min(map(self.magnitude, operands))
        remainder = self.define("mod", operands, -reach, reach)
        cases = [
            self.truth(
                "conjunction",
                [
                    self.truth("linear_le", [sign], [remainder], -1),
                    self.truth("linear_le", [-sign], [operands[1]], -1),
                ],
            )
            for sign in (1, -1)
        ]
        return remainder, self.truth("clause", cases, [])

    def define_pow(self, operands: list[int]) -> int:
        least, greatest = self.extent(operands[1])
        if least < 0:
            raise ModelError("an exponent must not be able to be negative")
        base = max(self.magnitude(operands[0]), 1)
        reach = base ** min(greatest, VALUE_LIMIT.bit_length() + 1)
        if reach > VALUE_LIMIT and max(base, greatest) <= VALUE_LIMIT:
            raise OverflowError
        reach = reach if reach <= VALUE_LIMIT else float("inf")
        return self.define("pow", operands, -reach if self.extent(operands[0])[0] < 0 else 0, reach)

    def define_maximum(self, operands: list[int]) -> int:
        lowers, uppers = self.extremes(operands)
        if len(operands) == 2 and lowers[0] >= uppers[1]:  # as for most optional durations, against 0
            return operands[0]
        return self.define("maximum", [operands], max(lowers), max(uppers))

    def define_minimum(self, operands: list[int]) -> int:
        return self.define("minimum", [operands], *map(min, self.extremes(operands)))

    def define_arg_max(self, operands: list[int]) -> int:
        return self.define("arg_max", [operands, 0], 0, len(operands) - 1)

    def define_arg_min(self, operands: list[int]) -> int:
        return self.define("arg_min", [operands, 0], 0, len(operands) - 1)

    def define_element(self, operands: list[int], shape: tuple[int, ...]) -> int:
        indices, entries = operands[: len(shape)], operands[len(shape) :]
        lowers, uppers = self.extremes(entries)
        if len(shape) == 1:
            return self.define("element", [*indices, 0, entries], min(lowers), max(uppers))
        return self.define("element_2d", [*indices, 0, 0, shape[1], entries], min(lowers), max(uppers))

    def define_if_then_else(self, operands: list[int]) -> int:
        test, then, otherwise = operands
        return self.define_element([test, otherwise, then], (2,))

    def define_provided(self, operands: list[int]) -> int:
        """A new variable, so that no earlier solution is taken to have met the demand."""
        value, demand = operands
        self.model.add("clause", [demand], [])
        result = self.fresh(*self.extent(value))
        self.model.add("linear_eq", [1, -1], [value, result], 0)
        return result

    def define_count(self, operands: list[int]) -> int:
        return self.define("count", [operands[1:], operands[0]], 0, len(operands) - 1)

    def define_among(self, operands: list[int], values: set[int]) -> int:
        return self.define("among", [operands, values], 0, len(operands))

    def define_nvalue(self, operands: list[int]) -> int:
        return self.define("nvalue", [operands], 0, len(operands))
