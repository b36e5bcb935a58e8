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
    """A solution, in forms that every engine of the run can use."""

    def __init__(self, value: int, solution: Solution, valuation: Valuation, finder: str) -> None:
        self.value = value
        self.solution = solution
        self.valuation = valuation
        self.finder = finder

    @classmethod
    def just_found(cls, loader: Loader, objective: Integer, finder: str) -> Incumbent:
        return cls(loader.engine.value(objective), loader.solution(), Valuation(loader), finder)


class SharedBounds:
    """The objective is minimised. A `finder` is the name of a method, perhaps with a colon and a detail."""

    def __init__(self, on_solution: Callable[[Solution], bool]) -> None:
        self.on_solution = on_solution  # says whether more are wanted
        self.watchers: list[Callable[[SharedBounds, str], None]] = []  # called whenever a bound moves
        self.lock = allocate_lock()
        self.best: Incumbent | None = None
        self.proved = -(2**63)  # of the solutions that improve on the best
        self.prover = ""
        self.is_closed = False
        self.wants_more = True
        # A thread may beat the last solution that was wanted. What it then proves rests on its own.
        self.has_declined = False
        # By method: how many solutions it has found, and how far it has raised the bound.
        self.solutions: dict[str, int] = {}
        self.rises: dict[str, int] = {}

    @property
    def lower(self) -> int:
        """No solution is better than this."""
        best = self.best
        return self.proved if best is None else best.value if self.is_closed else min(self.proved, best.value)

    def offer(self, found: Incumbent) -> None:
        with self.lock:
            is_better = self.best is None or found.value < self.best.value
            self.has_declined |= is_better and not self.wants_more
            if is_better and self.wants_more:
                self.best = found
                method = found.finder.partition(":")[0]
                self.solutions[method] = self.solutions.get(method, 0) + 1
                self.announce(found.finder)
                self.wants_more = self.on_solution(found.solution)

    def raise_lower(self, bound: int, finder: str) -> None:
        if bound > self.proved and not self.has_declined:
            with self.lock:
                self.rises[finder] = self.rises.get(finder, 0) + max(bound - self.proved, 0)
                self.proved, self.prover = max(self.proved, bound), finder
                self.announce(finder)

    def close(self, finder: str) -> None:
        """No solution improves on the best."""
        with self.lock:
            if not self.has_declined:
                self.is_closed, self.prover = True, finder
                self.announce(finder)

    def announce(self, finder: str) -> None:
        self.is_closed = self.is_closed or (self.best is not None and self.proved >= self.best.value)
        for watcher in self.watchers:
            watcher(self, finder)
