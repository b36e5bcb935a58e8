"""One question to a Session, and how it has fared."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.incremental import Assumption

# In the order of the relations ≥, ≤, = and ≠: the kind of constraint that says the same, and its sign.
AS_CONSTRAINT = (("linear_le", -1), ("linear_le", 1), ("linear_eq", 1), ("linear_ne", 1))


class Outcome:
    """Up to date whenever a solution is reported. The bound is in the user's units."""

    def __init__(self) -> None:
        self.complete = False
        self.is_unbounded = False
        self.solutions = 0
        self.bound: int | None = None
        self.core: list[Assumption] | None = None
        self.statistics: dict[str, int | float] = {}


class Query:
    """`digits` are those of an objective that is too wide for one variable, the most significant first."""

    def __init__(
        self,
        model: Model,
        assumptions: list[Assumption],
        options: Options,
        on_solution: Callable[[Solution], None],
        log: Callable[[str], None] = lambda line: None,
        units: tuple[int, int] = (1, 0),
        digits: Sequence[int] = (),
    ) -> None:
        self.model = model
        self.assumptions = list(dict.fromkeys(assumptions))
        self.options = options
        self.on_solution = on_solution
        self.log = log
        self.units = units
        self.outcome = Outcome()
        self.digits = list(digits)
        self.best: list[int] | None = None
        self.has_withheld = False  # a search may find more before it sees the request to stop
        wants_all = options.all_solutions or model.objective >= 0
        self.limit = options.solution_limit or (None if wants_all else 1)

    @property
    def wants_more(self) -> bool:
        return self.outcome.solutions != self.limit

    def offer(self, solution: Solution) -> bool:
        """Report it, unless a better one has been. Says whether more are wanted."""
        self.has_withheld |= not self.wants_more
        if self.model.objective >= 0:
            sign = -1 if self.model.maximise else 1
            value = [sign * solution[digit] for digit in self.digits or [self.model.objective]]
            if self.best is not None and value >= self.best:
                return self.wants_more
            self.best = value
        if self.wants_more:
            self.outcome.solutions += 1
            self.on_solution(solution)
        return self.wants_more

    def in_units(self, minimised: int) -> int:
        return self.units[0] * (-minimised if self.model.maximise else minimised) + self.units[1]

    def note_bound(self, bound: int) -> None:
        self.outcome.bound = bound

    def strict_model(self) -> Model:
        if not self.assumptions:
            return self.model
        model = self.model.copy()
        for variable, relation, value in self.assumptions:
            kind, sign = AS_CONSTRAINT[relation]
            model.add(kind, [sign], [variable], sign * value)
        return model
