"""The search for one solution, or for all."""

from __future__ import annotations

from lcg.engine.engine import SOLUTION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.engine.handles import Atom
    from lcg.loading.loader import Loader
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution


class Satisfaction:
    incumbent = None  # there is nothing to improve on

    def __init__(
        self, loader: Loader, stop: Stop, on_solution: Callable[[Solution], bool], *, enumerates: bool
    ) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.stop = stop
        self.on_solution = on_solution  # says whether more are wanted
        self.wants_more = True
        self.blocker = None
        if enumerates:
            from lcg.search.blocking import Blocker

            self.blocker = Blocker(loader)

    @property
    def is_open(self) -> bool:
        return self.wants_more and not self.engine.is_infeasible and not self.stop.due

    def attempt(self, assumptions: Iterable[Atom] = (), budget: int | None = None) -> str:
        """`Engine.solve`, which also reports and then excludes whatever solution it finds."""
        answer = self.engine.solve(assumptions, budget)
        if answer == SOLUTION:
            if self.on_solution(self.loader.solution()) and self.blocker:
                self.blocker.block()
            else:
                self.wants_more = False
        return answer
