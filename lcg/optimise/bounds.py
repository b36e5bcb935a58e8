"""What all engines of one run have found: the best solution, and the best bound."""

from __future__ import annotations

from _thread import allocate_lock

from lcg.search.valuation import Valuation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Integer
    from lcg.loading.loader import Loader
    from lcg.model.model import Solution


class Incumbent:
    """The solution that an engine has just found, in forms that every engine of the run can use."""

    def __init__(self, loader: Loader, objective: Integer) -> None:
        self.value = loader.engine.value(objective)
        self.solution = loader.solution()
        self.valuation = Valuation(loader)


class SharedBounds:
    """The objective is minimised. A `finder` is the name of a method, perhaps with a colon and a detail."""

    def __init__(self, on_solution: Callable[[Solution], bool]) -> None:
        self.on_solution = on_solution  # says whether more are wanted
        self.watchers: list[Callable[[SharedBounds, str], None]] = []  # called whenever a bound moves
        self.lock = allocate_lock()
        self.best: Incumbent | None = None
        self.proved = -(2**63)  # of the solutions that improve on the best
        self.is_closed = False
        self.wants_more = True
        # By method: how many solutions it has found, and how far it has raised the bound.
        self.solutions: dict[str, int] = {}
        self.rises: dict[str, int] = {}

    @property
    def lower(self) -> int:
        """No solution is better than this."""
        best = self.best
        return self.proved if best is None else best.value if self.is_closed else min(self.proved, best.value)

    def offer(self, found: Incumbent, finder: str) -> None:
        with self.lock:
            if self.wants_more and (self.best is None or found.value < self.best.value):
                self.best = found
                method = finder.partition(":")[0]
                self.solutions[method] = self.solutions.get(method, 0) + 1
                self.announce(finder)
                self.wants_more = self.on_solution(found.solution)

    def raise_lower(self, bound: int, finder: str) -> None:
        if bound > self.proved:
            with self.lock:
                self.rises[finder] = self.rises.get(finder, 0) + max(bound - self.proved, 0)
                self.proved = max(self.proved, bound)
                self.announce(finder)

    def close(self, finder: str) -> None:
        """No solution improves on the best."""
        with self.lock:
            self.is_closed = True
            self.announce(finder)

    def announce(self, finder: str) -> None:
        self.is_closed = self.is_closed or (self.best is not None and self.proved >= self.best.value)
        for watcher in self.watchers:
            watcher(self, finder)
