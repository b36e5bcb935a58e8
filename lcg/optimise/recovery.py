"""Recovers the weighted terms of an objective, of which FlatZinc names only the total."""

from __future__ import annotations

from lcg import tuning
from lcg.model.occurrences import Occurrences
from lcg.propagators.linear.expressions import require_equal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.loading.loader import Loader
    from lcg.optimise.cores.ledger import Ledger

# An objective whose terms reach further than this stays one term, so that every reformulation fits.
LARGEST_REACH = 2**60


class Row:
    """Σ coefficient·variable = constant, or ≤ if it is no equation.

    It is measured once, so that asking whether it defines a variable costs the same whatever its length.
    """

    def __init__(self, loader: Loader, number: int) -> None:
        kind, (coefficients, variables, self.constant), _, _ = loader.model.constraint(number)
        self.number = number
        self.is_equation = kind == "linear_eq"
        self.coefficients: dict[int, int] = {}
        check_stop = loader.engine.stop.check
        for coefficient, variable in zip(coefficients, variables, strict=True):
            check_stop()
            self.coefficients[variable] = self.coefficients.get(variable, 0) + coefficient
        self.room_below, self.room_above = self.constant, -self.constant  # to the least and the greatest sum
        self.widest = 0  # of the terms
        for variable, coefficient in self.coefficients.items():
            low, high = range_of(loader, coefficient, variable)
            self.room_below -= low
            self.room_above += high
            self.widest = max(self.widest, high - low)

    @property
    def greatest_slack(self) -> int:
        return 0 if self.is_equation else max(self.room_below, 0)


def range_of(loader: Loader, coefficient: int, variable: int) -> tuple[int, int]:
    engine, x = loader.engine, loader.integer(variable)
    engine.stop.check()
    a, b = coefficient * engine.lower(x), coefficient * engine.upper(x)
    return (a, b) if a <= b else (b, a)


def recover_terms(
    loader: Loader, objective: Integer, ledger: Ledger | None = None
) -> tuple[list[tuple[int, Integer]], int]:
    """Positive weights, their variables and a constant, whose sum equals `objective` in every solution.

    Raises Stopped.
    """
    engine, recovery = loader.engine, Recovery(loader)
    terms, reach = [], 0
    for variable, weight in recovery.expand_all().items():
        x = loader.integer(variable)
        terms.append((weight, x) if weight > 0 else (-weight, -x))
        low, high = range_of(loader, weight, variable)
        reach += max(high, -low)
    reach += sum(multiple * row.greatest_slack for multiple, row in recovery.inequalities)
    if reach + abs(recovery.constant) > LARGEST_REACH:
        return [(1, objective)], 0
    for multiple, row in recovery.inequalities:
        engine.stop.check()
        addends = [(coefficient, loader.integer(other)) for other, coefficient in row.coefficients.items()]
        if ledger is None:
            slack = engine.new_integer(0, row.greatest_slack)
            require_equal(engine, [*addends, (1, slack)], row.constant)
        else:
            slack = ledger.new_slack(row.number, multiple, addends, row.constant)
        terms.append((multiple, slack))
    if ledger is not None:
        for multiple, row in recovery.equations:
            ledger.note_equation(row.number, multiple)
    return terms, recovery.constant


class Recovery:
    """Replaces variables by their linear definitions, in time that is linear in the size of the model.

    Each constraint is used once, so this ends.
    """

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        self.model = loader.model
        self.occurrences = Occurrences(self.model)
        self.weights = {self.model.objective: -1 if self.model.maximise else 1}
        self.constant = 0
        self.inequalities: list[tuple[int, Row]] = []  # whose slacks are terms too, with their weights
        self.equations: list[tuple[int, Row]] = []  # that have been added, with their multiples
        self.used: set[int] = set()
        self.rows: dict[int, Row] = {}

    def expand_all(self) -> dict[int, int]:
        """The weight of each variable that is left. Raises Stopped."""
        waiting = [self.model.objective]
        attempts: dict[int, int] = {}
        for variable in waiting:
            lower, upper = range_of(self.loader, 1, variable)
            is_boolean_term = upper - lower <= 1 and variable != self.model.objective
            if (
                not self.weights.get(variable)
                or is_boolean_term
                or attempts.get(variable) == tuning.MOST_RECOVERY_ATTEMPTS
            ):
                continue
            attempts[variable] = attempts.get(variable, 0) + 1
            if (number := self.definition_of(variable, upper - lower)) is not None:
                self.used.add(number)
                self.substitute(variable, self.row(number))
                waiting += self.row(number).coefficients
        return {variable: weight for variable, weight in self.weights.items() if weight}

    def row(self, number: int) -> Row:
        if number not in self.rows:
            self.rows[number] = Row(self.loader, number)
        return self.rows[number]

    def definition_of(self, variable: int, width: int) -> int | None:
        """The number of an unused constraint that should replace the variable."""
        numbers = self.occurrences.linear(variable)
        unused = [number for number in numbers if number not in self.used]
        is_all_linear = len(numbers) == self.occurrences.degree(variable)
        support = self.only_support(variable, unused) if is_all_linear else None
        for number in unused:
            row = self.row(number)
            if (row.is_equation or number == support) and self.is_worth_replacing(variable, width, row):
                return number
        return None

    def only_support(self, variable: int, numbers: list[int]) -> int | None:
        """The constraint that alone keeps the variable from its best value. A makespan has several."""
        support = None
        for number in numbers:
            row = self.row(number)
            if row.is_equation or row.coefficients[variable] * self.weights[variable] < 0:
                if support is not None:
                    return None
                support = number
        return support

    def is_worth_replacing(self, variable: int, width: int, row: Row) -> bool:
        """A total is wider than its parts, and loses little of its bound to them. A difference does not."""
        own, weight = row.coefficients[variable], self.weights[variable]
        if own == 0 or weight % own != 0 or len(row.coefficients) < 2 or row.greatest_slack > LARGEST_REACH:
            return False
        if variable == self.model.objective and len(row.coefficients) > 3:
            return True
        span = abs(own) * width
        lost = (row.room_below if own * weight < 0 else row.room_above) - span
        return 2 * lost <= span and row.widest <= span

    def substitute(self, variable: int, row: Row) -> None:
        """Add a multiple of Σ coefficient·variable + slack − constant, which is zero, to the objective."""
        multiple = -self.weights[variable] // row.coefficients[variable]
        for other, coefficient in row.coefficients.items():
            self.weights[other] = self.weights.get(other, 0) + multiple * coefficient
        self.constant -= multiple * row.constant
        (self.equations if row.is_equation else self.inequalities).append((multiple, row))
