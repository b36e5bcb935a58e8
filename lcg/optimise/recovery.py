"""Recovers the weighted terms of an objective, of which FlatZinc names only the total."""

from __future__ import annotations

from lcg.model.occurrences import Occurrences
from lcg.propagators.linear.expressions import require_equal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.loading.loader import Loader

# An objective whose terms reach further than this stays one term, so that every reformulation fits.
LARGEST_REACH = 2**60


class Row:
    """Σ coefficient·variable = constant, or ≤ if it is no equation."""

    def __init__(self, is_equation: bool, coefficients: dict[int, int], constant: int) -> None:
        self.is_equation = is_equation
        self.coefficients = coefficients
        self.constant = constant


def recover_terms(loader: Loader, objective: Integer) -> tuple[list[tuple[int, Integer]], int]:
    """Positive weights, their variables and a constant, whose sum equals `objective` in every solution."""
    recovery = Recovery(loader)
    terms = [(weight, loader.integer(variable)) for variable, weight in recovery.expand_all().items()]
    terms = [(weight, x) if weight > 0 else (-weight, -x) for weight, x in terms]
    engine = loader.engine
    for multiple, row in recovery.inequalities:
        slack = engine.new_integer(0, max(recovery.slack_range(row), 0))
        addends = [(coefficient, loader.integer(other)) for other, coefficient in row.coefficients.items()]
        require_equal(engine, [*addends, (1, slack)], row.constant)
        terms.append((multiple, slack))
    reach = sum(weight * max(engine.upper(x), -engine.lower(x)) for weight, x in terms)
    if reach + abs(recovery.constant) > LARGEST_REACH:
        return [(1, objective)], 0
    return terms, recovery.constant


class Recovery:
    """Replaces variables by their linear definitions. Each constraint is used once, so this ends."""

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.model = loader.model
        self.occurrences = Occurrences(self.model)
        self.weights = {self.model.objective: -1 if self.model.maximise else 1}
        self.constant = 0
        self.inequalities: list[tuple[int, Row]] = []  # whose slacks are terms too, with their weights
        self.used: set[int] = set()
        self.rows: dict[int, Row] = {}

    def expand_all(self) -> dict[int, int]:
        """The weight of each variable that is left."""
        waiting = [self.model.objective]
        for variable in waiting:
            lower, upper = self.bounds(variable)
            is_boolean_term = upper - lower <= 1 and variable != self.model.objective
            if not self.weights.get(variable) or is_boolean_term:
                continue
            for number in self.occurrences.linear(variable):
                if number not in self.used and self.defines(number, variable):
                    self.used.add(number)
                    self.substitute(variable, self.row(number))
                    waiting += self.row(number).coefficients
                    break
        return {variable: weight for variable, weight in self.weights.items() if weight}

    def bounds(self, variable: int) -> tuple[int, int]:
        x = self.loader.integer(variable)
        return self.engine.lower(x), self.engine.upper(x)

    def row(self, number: int) -> Row:
        if number not in self.rows:
            kind, (coefficients, variables, constant), _, _ = self.model.constraint(number)
            row = self.rows[number] = Row(kind == "linear_eq", {}, constant)
            for coefficient, variable in zip(coefficients, variables, strict=True):
                row.coefficients[variable] = row.coefficients.get(variable, 0) + coefficient
        return self.rows[number]

    def defines(self, number: int, variable: int) -> bool:
        row, weight = self.row(number), self.weights[variable]
        own = row.coefficients[variable]
        if own == 0 or weight % own != 0 or len(row.coefficients) < 2:
            return False
        if not row.is_equation and not self.is_only_support(number, variable):
            return False
        if self.slack_range(row) > LARGEST_REACH:
            return False
        is_plain_sum = variable == self.model.objective and len(row.coefficients) > 3
        return is_plain_sum or self.is_worth_replacing(variable, row)

    def is_only_support(self, number: int, variable: int) -> bool:
        """Whether this inequality alone keeps the variable from its best value. A makespan has several."""
        numbers = self.occurrences.linear(variable)
        if len(numbers) != self.occurrences.degree(variable):
            return False
        supports = [
            other
            for other in numbers
            if other not in self.used
            and (
                self.row(other).is_equation
                or self.row(other).coefficients[variable] * self.weights[variable] < 0
            )
        ]
        return supports == [number]

    def is_worth_replacing(self, variable: int, row: Row) -> bool:
        """A total is wider than its parts, and loses little of its bound to them. A difference does not."""
        multiple = -self.weights[variable] // row.coefficients[variable]
        low, high = self.range_of(self.weights[variable], variable)
        parts = [
            self.range_of(multiple * coefficient, other)
            for other, coefficient in row.coefficients.items()
            if other != variable
        ]
        lost = low - (sum(part_low for part_low, _ in parts) - multiple * row.constant)
        return 2 * lost <= high - low and all(
            part_high - part_low <= high - low for part_low, part_high in parts
        )

    def range_of(self, coefficient: int, variable: int) -> list[int]:
        return sorted(coefficient * bound for bound in self.bounds(variable))

    def slack_range(self, row: Row) -> int:
        if row.is_equation:
            return 0
        return row.constant - sum(self.range_of(c, variable)[0] for variable, c in row.coefficients.items())

    def substitute(self, variable: int, row: Row) -> None:
        """Add a multiple of Σ coefficient·variable + slack − constant, which is zero, to the objective."""
        multiple = -self.weights[variable] // row.coefficients[variable]
        for other, coefficient in row.coefficients.items():
            self.weights[other] = self.weights.get(other, 0) + multiple * coefficient
        self.constant -= multiple * row.constant
        if not row.is_equation:
            self.inequalities.append((multiple, row))
