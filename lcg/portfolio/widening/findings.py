"""The solutions that the boxes have given so far."""

from __future__ import annotations

from lcg.model.model import INFINITY, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import enumerates
from lcg.presolve.unbounded.bounds import Refuted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Findings:
    """Passes each solution on once, though several boxes hold it."""

    def __init__(self, model: Model, options: Options, on_solution: Callable[[Solution], None]) -> None:
        self.model = model
        self.on_solution = on_solution
        self.enumerates = enumerates(model, options)
        self.wanted = options.solution_limit or (INFINITY if self.enumerates or model.objective >= 0 else 1)
        self.outputs = model.output_variables() if self.enumerates else []
        self.seen: set[tuple[int, ...]] = set()
        self.best: Solution | None = None
        self.count = 0

    @property
    def wants_more(self) -> bool:
        return self.count < self.wanted

    def offer(self, solution: Solution) -> None:
        if not self.wants_more or not self.is_new(solution):
            return
        if len(solution) > self.model.variable_count:
            solution = Solution(solution[variable] for variable in range(self.model.variable_count))
        self.best = solution if self.model.objective >= 0 else None
        self.count += 1
        self.on_solution(solution)

    def is_new(self, solution: Solution) -> bool:
        if self.best is not None:
            gain = solution[self.model.objective] - self.best[self.model.objective]
            return gain > 0 if self.model.maximise else gain < 0
        before = len(self.seen)
        self.seen.add(tuple(solution[variable] for variable in self.outputs))
        return len(self.seen) > before

    def hull(self) -> dict[int, tuple[int, int]]:
        """The least and the greatest value of each output, once an enumeration has a solution."""
        columns = zip(self.outputs, zip(*self.seen, strict=True), strict=False)
        return {variable: (min(values), max(values)) for variable, values in columns}

    def demand(self, model: Model, gain: int) -> None:
        """That solutions improve on the best by this much. Raises Refuted."""
        if self.best is not None:
            value = self.best[model.objective]
            model.narrow(
                model.objective, *((value + gain, INFINITY) if model.maximise else (-INFINITY, value - gain))
            )
            if not model.ranges(model.objective):
                raise Refuted
