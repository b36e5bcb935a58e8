"""One engine at work on a model. Methods search through it, and it keeps the shared bounds up to date."""

from __future__ import annotations

from lcg.engine.engine import CORE, PAUSED, SOLUTION
from lcg.loading.profile import profile_of
from lcg.optimise.bounds import Incumbent
from lcg.pb.extension import pseudo_boolean
from lcg.search.plan import objective_of, plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.engine.handles import Atom
    from lcg.loading.loader import Loader
    from lcg.lp.search.branch_and_cut import BranchAndCut
    from lcg.model.basics.stop import Stop
    from lcg.optimise.bounds import SharedBounds
    from lcg.options import SearchOptions
    from lcg.search.valuation import Valuation


class Worker:
    """Minimises the objective of a loaded model.

    Every solution makes the engine demand a better one. So all that is derived later holds for improving
    solutions only, and the search is over when the engine finds that there are none.
    """

    def __init__(
        self, loader: Loader, options: SearchOptions, stop: Stop, bounds: SharedBounds, *, free: bool
    ) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.stop = stop
        self.bounds = bounds
        self.seed = options.seed
        self.is_free = free  # to depart from the model's search
        self.profile = profile_of(loader)
        self.has_objective = loader.model.objective >= 0
        self.objective = objective_of(loader)
        self.activity = plan_search(
            loader,
            self.objective,
            free=free,
            solution_guided=options.solution_guided and self.has_objective,
            adaptive=options.strategy == "auto" and self.has_objective,
            learning=options.learning,
        )
        self.activity.rephase()
        if options.seed != 0:
            self.activity.shuffle()
        self.lp: BranchAndCut | None = None
        self.chores: list[Callable[[], None]] = []  # to do between searches; they may go to the root
        self.method = "search"  # that is at work
        self.best: Incumbent | None = None  # which the engine has been told to improve on
        self.step = 2  # of the next probe below the upper bound
        self.counts: dict[str, int] = {"cores": 0, "unitCores": 0}
        self.bookkeeping = 0  # what the methods reckon their work outside the engine at
        self.publish()

    @property
    def work(self) -> int:
        return self.engine.work + self.bookkeeping

    def after(self, work: float) -> Callable[[], bool]:
        """A test of whether that much more work has been done."""
        limit = self.work + work
        return lambda: self.work >= limit

    @property
    def upper(self) -> int | None:
        return None if self.best is None else self.best.value

    @property
    def incumbent(self) -> Valuation | None:
        return None if self.best is None else self.best.valuation

    @property
    def lower(self) -> int:
        """No solution is better than this."""
        self.publish()
        return self.bounds.lower

    @property
    def is_closed(self) -> bool:
        self.publish()
        return self.bounds.is_closed

    @property
    def is_open(self) -> bool:
        return not self.is_closed and self.bounds.wants_more and not self.stop.due

    def solve(self, assumptions: Iterable[Atom] = (), budget: int | None = None) -> str:
        self.do_chores()
        return self.attempt(assumptions, budget)

    def do_chores(self) -> None:
        for chore in self.chores:
            chore()

    def attempt(self, assumptions: Iterable[Atom], budget: int | None) -> str:
        """`Engine.solve`, which also reports and then excludes whatever solution it finds."""
        if not self.bounds.wants_more:
            return PAUSED
        self.catch_up()
        answer = self.engine.solve(assumptions, budget)
        if answer == SOLUTION:
            self.accept_solution()
        self.publish()
        return answer

    def accept_solution(self) -> None:
        found = Incumbent.just_found(self.loader, self.objective, self.method)
        self.bounds.offer(found)
        self.improve_on(found)

    def refutes(self, assumptions: Iterable[Atom], budget: int) -> bool:
        """True if there is a core, and the problem is still open."""
        return self.solve(assumptions, budget) == CORE and not self.engine.is_infeasible

    def catch_up(self) -> None:
        """With a solution that another engine has found."""
        best = self.bounds.best
        if best is not None and (self.best is None or best.value < self.best.value):
            self.activity.follow(best.valuation)
            self.improve_on(best)

    def improve_on(self, found: Incumbent) -> None:
        self.best = found
        self.engine.add_clause([self.objective.at_most(found.value - 1)])

    def raise_lower(self, bound: int) -> None:
        self.bounds.raise_lower(bound, self.method)

    def publish(self) -> None:
        if self.engine.is_infeasible:
            self.bounds.close(self.method)
        elif (lower := self.engine.lower(self.objective)) > self.bounds.proved:
            self.raise_lower(lower)

    def count(self, name: str, amount: int = 1) -> None:
        self.counts[name] = self.counts.get(name, 0) + amount

    def statistics(self) -> dict[str, int]:
        counts = self.engine.statistics() | pseudo_boolean(self.engine).statistics() | self.counts
        return counts | (self.lp.statistics() if self.lp else {})
