"""Writes the expressions and constraints of the Python API into a Model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import (
    Comparison,
    Connective,
    Constraint,
    Function,
    Membership,
    Negation,
    Sum,
    condition,
    foreign,
)
from lcg.errors import ModelError
from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import VALUE_LIMIT, Model

if TYPE_CHECKING:
    from lcg.api.language.expressions import Condition, Expression

LINEAR_KINDS = {"<=": "linear_le", ">=": "linear_le", "==": "linear_eq", "!=": "linear_ne"}
LINEAR_NUMBERS = {relation: KIND_NUMBERS[name] for relation, name in LINEAR_KINDS.items()}


class Lowering:
    """Each expression gets its variable when one is first needed, and keeps it."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def require_own(self, expression: Expression) -> None:
        if expression._owner is not self and expression._owner is not None:
            raise foreign(expression)

    # Constraints.

    def post(self, constraint: Any) -> None:
        if type(constraint) is Comparison:
            if constraint._owner is not self:
                self.require_own(constraint)
            self.model.add_linear(LINEAR_NUMBERS[constraint._relation], *self.row(constraint))
        elif isinstance(constraint, Constraint):
            self.post_global(constraint._kind, *constraint._arguments)
        else:
            self.require_own(wanted := condition(constraint))
            self.enforce(wanted, "always", -1)

    def post_global(self, kind: str, *arguments: Any) -> None:
        signature = KINDS[KIND_NUMBERS[kind]].signature
        lowered = [
            [*map(self.variable, argument)]
            if letter == "V"
            else self.variable(argument)
            if letter == "v"
            else argument
            for letter, argument in zip(signature, arguments, strict=True)
        ]
        self.model.add(kind, *lowered)

    def enforce(self, wanted: Condition, mode: str, control: int) -> None:
        """Unless the mode is "always", the control implies the condition or is equivalent to it."""
        arguments: tuple[Any, ...]
        if isinstance(wanted, Comparison):
            kind, arguments = LINEAR_KINDS[wanted._relation], self.row(wanted)
        elif isinstance(wanted, Membership):
            kind, arguments = "member", (self.variable(wanted._subject), wanted._values)
        elif not isinstance(wanted, Connective):
            kind, arguments = "clause", self.literals([wanted])
        elif wanted._kind == "or":
            kind, arguments = "clause", self.literals(wanted._parts)
        elif wanted._kind == "and" and mode == "always":
            for part in wanted._parts:
                self.post(part)
            return
        else:
            kind = "xor" if wanted._kind == "xor" else "conjunction"
            arguments = ([*map(self.variable, wanted._parts)],)
        self.model.add(kind, *arguments, mode=mode, control=control)

    def literals(self, parts: list[Condition]) -> tuple[list[int], list[int]]:
        positive = [self.variable(part) for part in parts if not isinstance(part, Negation)]
        return positive, [self.variable(part._negated) for part in parts if isinstance(part, Negation)]

    def row(self, comparison: Comparison) -> tuple[list[int], list[int], int]:
        total = comparison._left._sum()
        coefficients, variables = self.terms(total)
        if comparison._relation == ">=":
            return (
                [-coefficient for coefficient in coefficients],
                variables,
                total._constant - comparison._bound,
            )
        return coefficients, variables, comparison._bound - total._constant

    def terms(self, total: Sum) -> tuple[list[int], list[int]]:
        terms = total._terms[: total._length]
        variables = [x._variable for x in terms]
        if -1 in variables:
            variables = [*map(self.variable, terms)]
        return total._coefficients[: total._length], variables

    # Expressions.

    def variable(self, expression: Expression) -> int:
        """One that equals the expression."""
        self.require_own(expression)
        if expression._variable >= 0:
            return expression._variable
        if isinstance(expression, Sum):
            variable = self.total(*self.terms(expression), expression._constant)
        elif isinstance(expression, Function):
            operands = [*map(self.variable, expression._arguments)]
            variable = getattr(self, f"define_{expression._kind}")(operands, *expression._parameters)
        elif isinstance(expression, Negation):
            variable = self.total([-1], [self.variable(expression._negated)], 1)
        else:
            variable = self.fresh(0, 1)
            self.enforce(condition(expression), "reified", variable)
        if expression._owner is self:  # a constant may serve several models
            expression._variable = variable
        return variable

    def fresh(self, lower: int, upper: int) -> int:
        if max(-lower, upper) > VALUE_LIMIT:
            raise ModelError(f"an expression can exceed ±{VALUE_LIMIT}; give its variables tighter bounds")
        return self.model.add_variable(lower, upper, output=False)

    def total(self, coefficients: list[int], variables: list[int], constant: int) -> int:
        if not variables:
            return self.model.constant(constant)
        if coefficients == [1] and constant == 0:
            return variables[0]
        ends = [
            sorted(c * end for end in self.model.bounds(v))
            for c, v in zip(coefficients, variables, strict=True)
        ]
        result = self.fresh(constant + sum(low for low, _ in ends), constant + sum(high for _, high in ends))
        self.model.add("linear_eq", [*coefficients, -1], [*variables, result], -constant)
        return result

    def define(self, kind: str, arguments: list[Any], lower: int, upper: int) -> int:
        result = self.fresh(lower, upper)
        self.model.add(kind, *arguments, result)
        return result

    def truth(self, kind: str, *arguments: Any) -> int:
        result = self.fresh(0, 1)
        self.model.add(kind, *arguments, mode="reified", control=result)
        return result

    def magnitude(self, variable: int) -> int:
        return max(map(abs, self.model.bounds(variable)))

    def extremes(self, variables: list[int]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        lowers, uppers = zip(*map(self.model.bounds, variables), strict=True)
        return lowers, uppers

    # Functions, by their kinds.

    def define_abs(self, operands: list[int]) -> int:
        return self.define("abs", operands, 0, self.magnitude(operands[0]))

    def define_times(self, operands: list[int]) -> int:
        corners = [a * b for a in self.model.bounds(operands[0]) for b in self.model.bounds(operands[1])]
        return self.define("times", operands, min(corners), max(corners))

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
        least, greatest = self.model.bounds(operands[1])
        if least < 0:
            raise ModelError("an exponent must not be able to be negative")
        reach = max(self.magnitude(operands[0]), 1) ** min(greatest, VALUE_LIMIT.bit_length() + 1)
        return self.define("pow", operands, -reach if self.model.bounds(operands[0])[0] < 0 else 0, reach)

    def define_maximum(self, operands: list[int]) -> int:
        return self.define("maximum", [operands], *map(max, self.extremes(operands)))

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

    def define_count(self, operands: list[int]) -> int:
        return self.define("count", [operands[1:], operands[0]], 0, len(operands) - 1)

    def define_among(self, operands: list[int], values: set[int]) -> int:
        return self.define("among", [operands, values], 0, len(operands))

    def define_nvalue(self, operands: list[int]) -> int:
        return self.define("nvalue", [operands], 0, len(operands))
