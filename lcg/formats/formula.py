"""A 0-1 problem as it was read: its Model, its names, and the numbers that are too large for a Model."""

from __future__ import annotations

from math import gcd

from lcg.errors import InternalError, ModelError
from lcg.formats.digits import define_digits
from lcg.model.check import check_solution
from lcg.model.model import Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.formats.digits import Terms
    from lcg.model.model import Solution

HARD = -1  # in the place of a control


class Row:
    """Σ terms ≤ bound, or =. The control is the variable that says whether a soft one holds."""

    def __init__(self, terms: Terms, is_equation: bool, bound: int, control: int, line: int) -> None:
        self.terms = terms
        self.is_equation = is_equation
        self.bound = bound
        self.control = control
        self.line = line

    def accepts(self, solution: Solution) -> bool:
        total = sum(coefficient * solution[variable] for coefficient, variable in self.terms)
        holds = total == self.bound if self.is_equation else total <= self.bound
        return holds == (self.control == HARD or solution[self.control])


class Formula:
    def __init__(self, dialect: str) -> None:
        self.dialect = dialect
        self.model = Model()
        self.variables: dict[str | int, int] = {}  # by their names in the file
        self.declared_variables = 0
        self.warnings: list[tuple[int, str]] = []  # each with its line, or 0
        self.wide_rows: list[Row] = []
        # The cost, which is minimised, is the objective times its sign. A sign of 0 means no objective.
        self.sign = 0
        self.costs: dict[int, int] = {}
        self.offset = 0
        self.top: int | None = None  # the cost must stay below this
        self.cost_digits: list[tuple[int, int]] = []  # the cost is the offset plus Σ place·variable

    def charge(self, cost: int, variable: int) -> None:
        self.costs[variable] = self.costs.get(variable, 0) + cost

    def add_wide(self, row: Row) -> None:
        """The digits spell what the sum leaves of the bound."""
        self.wide_rows.append(row)
        negated = [(-coefficient, variable) for coefficient, variable in row.terms]
        top, *rest = [digit for _, digit in define_digits(self.model, negated, row.bound)]
        mode = "always" if row.control == HARD else "reified"
        if not row.is_equation:
            self.model.add("linear_le", [-1], [top], 0, mode=mode, control=row.control)
            return
        are_zero = [self.model.add_variable(0, 1, output=False) for _ in (top, *rest)]
        for digit, is_zero in zip((top, *rest), are_zero, strict=True):
            self.model.add("linear_eq", [1], [digit], 0, mode="reified", control=is_zero)
        self.model.add("conjunction", are_zero, mode=mode, control=row.control)

    def finish(self) -> Formula:
        terms = [(cost, variable) for variable, cost in self.costs.items() if cost]
        if self.top is not None:
            self.add_wide(Row(terms, False, self.top - 1 - self.offset, HARD, 0))
        if self.sign:
            unit = gcd(*self.costs.values()) or 1
            digits = define_digits(self.model, [(cost // unit, variable) for cost, variable in terms], 0)
            self.cost_digits = [(unit * place, digit) for place, digit in digits]
            self.model.objective = digits[0][1]
        return self

    def cost(self, solution: Solution) -> int:
        return self.offset + sum(place * solution[digit] for place, digit in self.cost_digits)

    def check(self, solution: Solution) -> None:
        """Wide sums are also checked as they were written, without their digits."""
        check_solution(self.model, solution)
        for row in self.wide_rows:
            if not row.accepts(solution):
                raise InternalError(f"the solution violates the constraint on line {row.line}")
        if len(self.cost_digits) > 1:
            cost = self.offset + sum(cost * solution[variable] for variable, cost in self.costs.items())
            if cost != self.cost(solution):
                raise InternalError("the digits of the objective do not spell its value")


def require_count(declared: int | None, found: int, what: str) -> None:
    """A file that was cut at the end of a line shows it in no other way."""
    if declared is not None and found < declared:
        raise ModelError(
            f"the header declares {declared} {what}, but the file has {found}; "
            "if it is not truncated, correct or remove the header"
        )
