"""The solutions that the boxes have given so far, and what they have cost."""

from __future__ import annotations

from lcg import tuning
from lcg.model.model import INFINITY, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import enumerates
from lcg.presolve.unbounded.bounds import Refuted
from lcg.presolve.unbounded.rays import has_improving_ray

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.portfolio.run import Run


class Findings:
    """Passes each solution on once, though several boxes hold it."""

    def __init__(
        self, model: Model, options: Options, stop: Stop, on_solution: Callable[[Solution], None]
    ) -> None:
        self.model = model
        self.variable_count = model.variable_count  # those that are added later are not shown
        self.stop = stop
        self.on_solution = on_solution
        self.enumerates = enumerates(model, options)
        self.wanted = options.solution_limit or (INFINITY if self.enumerates or model.objective >= 0 else 1)
        self.outputs = model.output_variables() if self.enumerates else []
        self.seen: set[tuple[int, ...]] = set()
        self.best: Solution | None = None
        self.count = 0
        self.is_unbounded = False
        self.work = 0  # of all runs, with their loading

    @property
    def wants_more(self) -> bool:
        return self.count < self.wanted and not self.is_unbounded

    def count_work(self, run: Run, model: Model) -> None:
        self.work += work_to_load(model) + int(run.statistics["work"])

    def effort(self, *, is_last: bool = False) -> int:
        """What exact linear algebra may spend. Its last chance is worth more than a quick error."""
        return (
            tuning.EXACT_EFFORT * (tuning.LAST_CHANCE if is_last else 1) + self.work // tuning.WORK_PER_EFFORT
        )

    def offer(self, solution: Solution) -> None:
        if not self.wants_more or not self.is_new(solution):
            return
        self.best = solution if self.model.objective >= 0 else None
        self.count += 1
        has_more = len(solution) > self.variable_count
        self.on_solution(Solution(solution[v] for v in range(self.variable_count)) if has_more else solution)
        if self.count & (self.count - 1) == 0:
            self.look_for_ray()

    def look_for_ray(self, *, is_last: bool = False) -> None:
        """With `on_restart` the constraints allow more than the search does, so a ray proves nothing."""
        if self.best is not None and not self.is_unbounded and self.model.hints.on_restart is None:
            self.is_unbounded = has_improving_ray(
                self.model, self.best, self.effort(is_last=is_last), self.stop
            )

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


def work_to_load(model: Model) -> int:
    return tuning.WORK_TO_LOAD * (model.variable_count + model.constraint_count)
