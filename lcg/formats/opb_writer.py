"""Writes a linear Model over 0-1 variables as OPB, in the strict form that every competition solver reads."""

from __future__ import annotations

from lcg.errors import ModelError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any

    from lcg.model.model import Model

CONSTANT = -1  # in the place of a variable
Sum = dict[int, int]  # the coefficient of each variable, and of CONSTANT


def write_opb(model: Model, names: Mapping[int, str], units: tuple[int, int] = (1, 0)) -> str:
    """The variables are x1, x2 and so on, and a comment gives the name of each that has one.

    The file minimises the objective in its units (a factor and an offset), negated if that is maximised.
    """
    return Writer(model, names).text(units)


class Writer:
    def __init__(self, model: Model, names: Mapping[int, str]) -> None:
        self.model = model
        self.names = names
        self.sums: dict[int, Sum] = {}  # what stands for each variable of the model, over those of the file
        self.count = 0
        self.comments: list[str] = []
        self.rows: list[str] = []
        self.equations = 0

    def text(self, units: tuple[int, int]) -> str:
        model = self.model
        for variable in sorted(self.names):
            if variable != model.objective or model.bounds(variable) == (0, 1):
                self.sum_for(variable)
        for variable in range(model.variable_count):
            if not model.ranges(variable):
                self.add_row({CONSTANT: -1})
        definition = self.define_objective()
        for number in range(model.constraint_count):
            if number != definition:
                self.add_constraint(*model.constraint(number))
        objective = [self.objective_line(units)] if model.objective >= 0 else []
        header = f"* #variable= {self.count} #constraint= {len(self.rows)} #equal= {self.equations}"
        return "\n".join([header, *self.comments, *objective, *self.rows, ""])

    def new_variable(self) -> int:
        self.count += 1
        return self.count

    def sum_for(self, variable: int) -> Sum:
        if variable in self.sums:
            return self.sums[variable]
        ranges = self.model.ranges(variable) or [(0, 0)]
        lower, upper = ranges[0][0], ranges[-1][1]
        name = self.names.get(variable)
        if lower == upper and (name is None or lower not in (0, 1)):
            self.sums[variable] = {CONSTANT: lower}
        elif lower >= 0 and upper <= 1:
            self.sums[variable] = {self.new_variable(): 1}
            if name is not None:
                self.comments.append(f"* x{self.count} is {' '.join(name.splitlines())}")
            if lower == upper:
                self.add_row({self.count: 1, CONSTANT: -lower}, "=")
        else:
            culprit = "an intermediate result" if name is None else f"`{name}`"
            raise ModelError(f"OPB has only 0-1 variables, but {culprit} ranges over {lower}..{upper}")
        return self.sums[variable]

    def combine(self, coefficients: Iterable[int], variables: Iterable[int], constant: int) -> Sum:
        total = {CONSTANT: constant}
        for coefficient, variable in zip(coefficients, variables, strict=True):
            for key, factor in self.sum_for(variable).items():
                total[key] = total.get(key, 0) + coefficient * factor
        return total

    def define_objective(self) -> int | None:
        """Put the objective's sum in the place of its variable, and return the equation that gave it."""
        objective = self.model.objective
        if objective < 0 or objective in self.sums or len(self.model.ranges(objective)) != 1:
            return None
        for number in reversed(self.model.constraints_by_kind(["linear_eq"])):
            _, (coefficients, variables, constant), mode, _ = self.model.constraint(number)
            own = [c for c, variable in zip(coefficients, variables, strict=True) if variable == objective]
            if mode == "always" and own in ([1], [-1]):
                self.sums[objective] = {}
                total = times(-own[0], self.combine(coefficients, variables, -constant))
                self.sums[objective] = total
                lower, upper = self.model.bounds(objective)
                self.require(plus(total, -lower))
                self.require(plus(times(-1, total), upper))
                return number
        return None

    def objective_line(self, units: tuple[int, int]) -> str:
        total = self.combine([units[0]], [self.model.objective], units[1])
        if self.model.maximise != (units[0] < 0):
            self.comments.append("* The objective is negated, since the model maximises it.")
            total = times(-1, total)
        if offset := total.pop(CONSTANT):  # OPB has no constant terms
            one = self.new_variable()
            self.add_row({one: 1, CONSTANT: -1})
            total[one] = offset
        return f"min: {self.spell(total)} ;"

    def add_constraint(self, kind: str, arguments: list[Any], mode: str, control: int) -> None:
        condition = self.combine([1], [control], 0) if mode != "always" else None
        total, relation = self.as_comparison(kind, arguments)
        self.compare(total, relation, condition)
        if mode == "reified" and condition is not None:
            if relation == ">=":
                self.require(plus(times(-1, total), -1), negation(condition))
            else:
                self.compare(total, "!=" if relation == "=" else "=", negation(condition))

    def as_comparison(self, kind: str, arguments: list[Any]) -> tuple[Sum, str]:
        """A sum, and how it compares with 0."""
        if kind in ("linear_le", "linear_eq", "linear_ne"):
            total = self.combine(arguments[0], arguments[1], -arguments[2])
            if kind == "linear_le":
                return times(-1, total), ">="
            return total, "=" if kind == "linear_eq" else "!="
        if kind == "clause":
            positive, negative = arguments
            signs = [1] * len(positive) + [-1] * len(negative)
            return self.combine(signs, positive + negative, len(negative) - 1), ">="
        if kind == "conjunction":
            return self.combine([1] * len(arguments[0]), arguments[0], -len(arguments[0])), ">="
        if kind in ("times", "minimum", "maximum"):
            return self.gate(kind, arguments), "="
        if kind == "xor":
            return self.parity(arguments[0]), ">="
        raise ModelError(f"OPB has only linear and logical constraints, but the model has `{kind}`")

    def gate(self, kind: str, arguments: list[Any]) -> Sum:
        """On 0-1 variables these are `and` and `or`. The sum is 0 if the result is right."""
        inputs = arguments[:2] if kind == "times" else arguments[0]
        if not inputs or any(self.model.bounds(variable)[1] not in (0, 1) for variable in inputs):
            raise ModelError(f"OPB can only say `{kind}` of 0-1 variables")
        excess = self.combine([1] * len(inputs), inputs, -1 if kind == "maximum" else -len(inputs))
        holds = {self.new_variable(): 1, CONSTANT: 0}
        self.require(excess, holds)
        self.require(plus(times(-1, excess), -1), negation(holds))
        return holds | self.combine([-1], arguments[-1:], 0)

    def parity(self, variables: list[int]) -> Sum:
        """The lowest binary digit of the number of true variables, less 1."""
        digits = [self.new_variable() for _ in range(len(variables).bit_length() or 1)]
        count = self.combine([1] * len(variables), variables, 0)
        self.add_row(count | {digit: -(2**place) for place, digit in enumerate(digits)}, "=")
        return {digits[0]: 1, CONSTANT: -1}

    def compare(self, total: Sum, relation: str, condition: Sum | None) -> None:
        if relation == ">=":
            self.require(total, condition)
        elif relation == "=" and condition is None:
            self.add_row(total, "=")
        elif relation == "=":
            self.require(total, condition)
            self.require(times(-1, total), condition)
        else:  # one new variable says that the sum is positive, and another that it is negative
            above, below = ({self.new_variable(): 1, CONSTANT: 0} for _ in range(2))
            for side, signed in ((above, total), (below, times(-1, total))):
                self.require(plus(signed, -1), side)
                self.require(times(-1, signed), negation(side))
            self.require(plus(above | below, -1), condition)

    def require(self, total: Sum, condition: Sum | None = None) -> None:
        """The sum is at least 0, if the condition, a sum with the value 0 or 1, is 1."""
        shortfall = -total[CONSTANT] - sum(min(c, 0) for key, c in total.items() if key != CONSTANT)
        if shortfall <= 0:
            return
        total = dict(total)
        if condition is not None:
            for key, coefficient in negation(condition).items():
                total[key] = total.get(key, 0) + shortfall * coefficient
        self.add_row(total)

    def add_row(self, total: Sum, relation: str = ">=") -> None:
        self.rows.append(f"{self.spell(total)} {relation} {-total[CONSTANT]} ;")
        self.equations += relation == "="

    def spell(self, total: Sum) -> str:
        """The grammar has no empty sum."""
        terms = [f"{c:+} x{key}" for key, c in total.items() if c and key != CONSTANT]
        return " ".join(terms) or f"+0 x{self.count or self.new_variable()}"


def times(factor: int, total: Sum) -> Sum:
    return {key: factor * coefficient for key, coefficient in total.items()}


def plus(total: Sum, constant: int) -> Sum:
    return total | {CONSTANT: total[CONSTANT] + constant}


def negation(condition: Sum) -> Sum:
    return plus(times(-1, condition), 1)
