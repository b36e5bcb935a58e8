"""What all strategies share: the engine, the objective, and the two bounds on it."""

from __future__ import annotations

from lcg.engine.engine import CORE, PAUSED, SOLUTION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.engine.handles import Atom, Integer
    from lcg.engine.stop import Stop
    from lcg.lp.turns import Turns
    from lcg.model.model import Solution
    from lcg.propagators.loader import Loader


class Problem:
    """Minimise `objective`.

    Every solution makes the engine demand a better one. So all that is derived later, `lower` included, holds
    for improving solutions only, and the search is over when the engine finds that there are none.
    """

    def __init__(
        self,
        loader: Loader,
        objective: Integer,
        stop: Stop,
        on_solution: Callable[[], bool],
        on_progress: Callable[[Problem], None],
        turns: Turns | None = None,
    ) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.objective = objective
        self.stop = stop
        self.on_solution = on_solution  # says whether more are wanted
        self.on_progress = on_progress
        self.turns = turns
        self.best: Solution | None = None
        self.upper: int | None = None
        self.step = 2  # of the next probe below the upper bound
        self.wants_more = True
        self.counts = {"cores": 0, "unitCores": 0}
        self.proved_lower = self.engine.lower(objective)
        self.bookkeeping = 0  # what the strategies reckon their own work at

    @property
    def work(self) -> int:
        """Without that of the LP's turns."""
        return self.engine.work + self.bookkeeping - (self.turns.spent if self.turns else 0)

    def after(self, work: float) -> Callable[[], bool]:
        """A test of whether that much more work has been done."""
        limit = self.work + work
        return lambda: self.work >= limit

    @property
    def lower(self) -> int:
        """No solution is better than this."""
        lower = max(self.proved_lower, self.engine.lower(self.objective))
        if self.upper is None:
            return lower
        return self.upper if self.engine.is_infeasible else min(lower, self.upper)

    @property
    def is_closed(self) -> bool:
        return self.engine.is_infeasible or self.lower == self.upper

    @property
    def is_open(self) -> bool:
        return self.wants_more and not self.is_closed and not self.stop.due

    def solve(self, assumptions: Iterable[Atom] = (), budget: int | None = None) -> str:
        """`attempt`, and the LP's turns that fall due. Those ignore the assumptions."""
        return (
            self.turns.solve(self, assumptions, budget) if self.turns else self.attempt(assumptions, budget)
        )

    def attempt(self, assumptions: Iterable[Atom], budget: int | None) -> str:
        """`Engine.solve`, which also reports and then excludes whatever solution it finds."""
        if not self.wants_more:
            return PAUSED
        answer = self.engine.solve(assumptions, budget)
        if answer == SOLUTION:
            self.best = self.loader.solution()
            self.upper = self.engine.value(self.objective)
            self.wants_more = self.on_solution()
            self.engine.add_clause([self.objective.at_most(self.upper - 1)])
        self.on_progress(self)
        return answer

    def refutes(self, assumptions: Iterable[Atom], budget: int) -> bool:
        """True if there is a core, and the problem is still open."""
        return self.solve(assumptions, budget) == CORE and not self.engine.is_infeasible

    def raise_lower(self, bound: int) -> None:
        if bound > self.proved_lower:
            self.proved_lower = bound
            self.on_progress(self)
