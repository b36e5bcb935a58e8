"""What the strategies on one engine share: the objective, and the two bounds on it."""

from __future__ import annotations

from lcg.engine.engine import CORE, PAUSED, SOLUTION
from lcg.portfolio.bounds import Found
from lcg.search.plan import plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.engine.handles import Atom, Integer
    from lcg.loading.loader import Loader
    from lcg.lp.search.turns import Turns
    from lcg.model.basics.stop import Stop
    from lcg.options import Options
    from lcg.portfolio.bounds import SharedBounds
    from lcg.portfolio.team import Post
    from lcg.search.valuation import Valuation


def objective_of(loader: Loader) -> Integer:
    """To be minimised. A model without one has a constant, so its first solution is optimal."""
    if loader.model.objective < 0:
        return loader.engine.new_integer(0, 0)
    objective = loader.integer(loader.model.objective)
    return -objective if loader.model.maximise else objective


class Problem:
    """Minimise the objective of a loaded model.

    Every solution on the board makes the engine demand a better one. So all that is derived later holds for
    improving solutions only, and the search is over when the engine finds that there are none.
    """

    def __init__(
        self, loader: Loader, options: Options, stop: Stop, board: SharedBounds, *, free: bool
    ) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.options = options
        self.stop = stop
        self.board = board
        self.objective = objective_of(loader)
        adaptive = options.strategy == "auto" and loader.model.objective >= 0
        self.activity = plan_search(
            loader, self.objective, free=free, solution_guided=options.solution_guided, adaptive=adaptive
        )
        self.turns: Turns | None = None
        self.post: Post | None = None  # to and from other threads
        self.helpers: list[Problem] = []  # in those threads
        self.method = "search"  # that is at work
        self.best: Found | None = None  # which the engine has been told to improve on
        self.step = 2  # of the next probe below the upper bound
        self.counts = {"cores": 0, "unitCores": 0}
        self.bookkeeping = 0  # what the strategies reckon their own work at
        self.publish()

    def use_lp(self, *, may_lead: bool) -> None:
        from lcg.lp.search.turns import Turns

        objective = self.objective if self.loader.model.objective >= 0 else None
        self.turns = Turns(self.loader, objective, self.options, may_lead=may_lead)

    @property
    def work(self) -> int:
        """Without that of the LP's turns."""
        return self.engine.work + self.bookkeeping - (self.turns.spent if self.turns else 0)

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
        return self.board.lower

    @property
    def is_closed(self) -> bool:
        self.publish()
        return self.board.is_closed

    @property
    def is_open(self) -> bool:
        return self.board.wants_more and not self.is_closed and not self.stop.due

    def solve(self, assumptions: Iterable[Atom] = (), budget: int | None = None) -> str:
        """`attempt`, and the LP's turns that fall due. Those ignore the assumptions."""
        return (
            self.turns.solve(self, assumptions, budget) if self.turns else self.attempt(assumptions, budget)
        )

    def attempt(self, assumptions: Iterable[Atom], budget: int | None) -> str:
        """`Engine.solve`, which also reports and then excludes whatever solution it finds."""
        if not self.board.wants_more:
            return PAUSED
        self.catch_up()
        if self.post is not None:
            self.post.exchange_if_due()
        answer = self.engine.solve(assumptions, budget)
        if answer == SOLUTION:
            found = Found(self.loader, self.objective)
            self.board.offer(found, self.finder)
            self.improve_on(found)
        self.publish()
        return answer

    def refutes(self, assumptions: Iterable[Atom], budget: int) -> bool:
        """True if there is a core, and the problem is still open."""
        return self.solve(assumptions, budget) == CORE and not self.engine.is_infeasible

    def catch_up(self) -> None:
        """With a solution that another engine has found."""
        best = self.board.best
        if best is not None and (self.best is None or best.value < self.best.value):
            self.activity.follow(best.valuation)
            self.improve_on(best)

    def improve_on(self, found: Found) -> None:
        self.best = found
        self.engine.add_clause([self.objective.at_most(found.value - 1)])

    @property
    def finder(self) -> str:
        return "lp" if self.turns and self.turns.is_leading else self.method

    def raise_lower(self, bound: int) -> None:
        self.board.raise_lower(bound, self.finder)

    def publish(self) -> None:
        if self.engine.is_infeasible:
            self.board.close(self.finder)
        elif (lower := self.engine.lower(self.objective)) > self.board.proved:
            self.raise_lower(lower)

    def statistics(self) -> dict[str, int]:
        return self.counts | (self.turns.statistics() if self.turns else {})
