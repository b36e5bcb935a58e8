"""A linear problem as it was read: its Model, its names, and the numbers that are too large for a Model."""

from __future__ import annotations

from math import gcd

from lcg.errors import InternalError, ModelError
from lcg.formats.digits import Digits, define_digits, polled
from lcg.model.check import check_solution
from lcg.model.model import Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lcg.formats.digits import Terms
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution

PROGRAM_DIALECTS = ("mps", "lp")  # whose variables are integers, and not only 0 or 1
HARD = -1  # in the place of a control
MOST_DECLARED = 2**24  # a header that declares more variables is not believed
MOST_UNUSED = 2**20
GCD_BITS = 2**15  # the gcd of two longer numbers takes too long, and heeds no stop


class Row:
    """A linear constraint of any width. The control is the variable that says whether a soft one holds."""

    def __init__(self, kind: str, terms: Terms, bound: int, control: int = HARD, line: int = 0) -> None:
        self.kind = kind
        self.terms = terms
        self.bound = bound
        self.control = control
        self.line = line
        # In the Model: its digits, for an equation their tests for zero, and where its constraints end.
        self.digits = Digits([])
        self.tests: list[int] = []
        self.end = 0
        self.citation = 0  # in a proof

    def accepts(self, solution: Solution) -> bool:
        total = sum(coefficient * solution[variable] for coefficient, variable in self.terms)
        if self.kind == "linear_le":
            holds = total <= self.bound
        else:
            holds = (total == self.bound) == (self.kind == "linear_eq")
        return holds == (self.control == HARD or solution[self.control])


class Formula:
    def __init__(self, dialect: str, stop: Stop) -> None:
        self.dialect = dialect
        self.stop = stop
        self.model = Model()
        self.variables: dict[str | int, int] = {}  # by their names in the file
        self.declared_variables = 0  # those with the numbers from 1 to this exist, even if they occur nowhere
        self.warnings: list[tuple[int, str]] = []  # each with its line, or 0
        self.wide_rows: list[Row] = []
        # What a proof needs to know of a DIMACS file.
        self.soft_clauses: dict[int, int] = {}  # for the control of each, its place among the file's clauses
        self.has_empty_soft_clause = False
        self.has_clauses_by_line = True
        self.has_header = False
        self.hard_weight: int | None = None
        # The cost, which is minimised, is the objective times its sign and its denominator.
        self.sign = 0  # if there is no objective
        self.denominator = 1
        self.costs: dict[int, int] = {}
        self.offset = 0
        self.top: int | None = None  # the cost must stay below this
        self.cost_unit = 1
        self.cost_digits = Digits([])  # the cost is the offset plus the unit times their number

    def warn(self, cause: str, line: int = 0) -> None:
        self.warnings.append((line, cause))

    def compare_count(self, declared: int | None, found: int, what: str) -> None:
        """A file that was cut at the end of a line shows it in no other way."""
        if declared is None or found == declared:
            return
        contradiction = f"the header declares {declared} {what}, but the file has {found}"
        if found < declared:
            raise ModelError(f"{contradiction}; if it is not truncated, correct or remove the header")
        self.warn(f"{contradiction}, which are all used")

    def declare_variables(self, count: int) -> None:
        if count <= MOST_DECLARED:
            self.declared_variables = count

    def declared_names(self) -> Iterator[str | int]:
        numbers = range(1, self.declared_variables + 1)
        return map("x{}".format, numbers) if self.dialect == "opb" else iter(numbers)

    def add_unused_variables(self) -> None:
        """They make no difference to one solution, but each doubles the number of them."""
        if self.declared_variables - len(self.variables) > MOST_UNUSED:
            self.warn("the header declares over a million variables that occur nowhere, which are left out")
            return
        for name in self.declared_names():
            if name not in self.variables:
                self.stop.check()
                self.variables[name] = self.model.add_variable(0, 1)

    def charge(self, cost: int, variable: int) -> None:
        self.costs[variable] = self.costs.get(variable, 0) + cost

    def add_wide(self, row: Row) -> None:
        """The digits spell what the sum leaves of the bound."""
        self.wide_rows.append(row)
        negated = [(-coefficient, variable) for coefficient, variable in row.terms]
        row.digits = define_digits(self.model, negated, row.bound, self.stop)
        mode = "always" if row.control == HARD else "reified"
        for digit in polled(row.digits.variables if row.kind != "linear_le" else [], self.stop):
            row.tests.append(self.model.add_variable(0, 1, output=False))
            self.model.add("linear_eq", [1], [digit], 0, mode="reified", control=row.tests[-1])
        if row.kind == "linear_le":
            self.model.add("linear_le", [-1], row.digits.variables[:1], 0, mode=mode, control=row.control)
        elif row.kind == "linear_eq":
            self.model.add("conjunction", row.tests, mode=mode, control=row.control)
        else:
            self.model.add("clause", [], row.tests, mode=mode, control=row.control)
        row.end = self.model.constraint_count

    def finish(self) -> Formula:
        if self.top is not None:
            terms = [(cost, variable) for variable, cost in self.costs.items() if cost]
            self.add_wide(Row("linear_le", terms, self.top - 1 - self.offset))
        if self.sign:
            self.set_cost_digits(define_digits(self.model, self.reduce_costs(), 0, self.stop))
        return self

    def reduce_costs(self) -> Terms:
        """Sets the unit, and gives the costs in it."""
        shortest = min(filter(None, self.costs.values()), key=int.bit_length, default=1)
        unit = self.cost_unit = gcd(shortest, *self.costs.values()) if shortest.bit_length() < GCD_BITS else 1
        self.stop.check()
        return [(cost // unit, variable) for variable, cost in self.costs.items() if cost]

    def set_cost_digits(self, digits: Digits) -> None:
        self.cost_digits = digits
        self.model.objective = digits.variables[0]

    def units(self) -> tuple[Any, Any]:
        """The objective is the first times the number that the digits spell, plus the second."""
        unit, offset = self.sign * self.cost_unit, self.sign * self.offset
        if self.denominator == 1:
            return unit, offset
        from lcg.model.decimals import Unit

        return Unit(unit, self.denominator), Unit(offset, self.denominator)

    def objective(self, solution: Solution) -> Any:
        """An int or a Fraction."""
        unit, offset = self.units()
        return unit * self.cost_digits.value(solution) + offset

    def check(self, solution: Solution) -> None:
        """Wide sums are also checked as they were written, without their digits."""
        check_solution(self.model, solution)
        for row in self.wide_rows:
            if not row.accepts(solution):
                place = f"the constraint on line {row.line}" if row.line else "a wide constraint"
                raise InternalError(f"the solution violates {place}")
        if len(self.cost_digits.variables) > 1:
            cost = sum(cost * solution[variable] for variable, cost in self.costs.items())
            if cost != self.cost_unit * self.cost_digits.value(solution):
                raise InternalError("the digits of the objective do not spell its value")
