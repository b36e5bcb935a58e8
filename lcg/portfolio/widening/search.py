"""The sequence of boxes, and the search in each."""

from __future__ import annotations

from math import isqrt

from lcg import tuning
from lcg.errors import Stopped
from lcg.model.model import INFINITY, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import run_contradiction, run_once
from lcg.portfolio.widening.findings import Findings
from lcg.portfolio.widening.outside import Outside
from lcg.presolve.unbounded.bounds import Refuted, loose_variables, open_variables
from lcg.presolve.unbounded.boxes import WHOLE_RANGE, Box, bisect_wide_variables, centres_of, crossings_of
from lcg.presolve.unbounded.linear import sharpen
from lcg.presolve.unbounded.radius import Pieces
from lcg.presolve.unbounded.rays import has_improving_ray
from lcg.search.plan import is_free

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.portfolio.run import Run

COUNTS = ("work", "nodes", "failures", "propagations", "restarts", "nogoods")  # are added up over the runs


class Widening:
    """It narrows the model in place, to what can hold for the solutions that are still of interest."""

    def __init__(
        self,
        model: Model,
        options: Options,
        stop: Stop,
        on_solution: Callable[[Solution], None],
        log: Callable[[str], None],
        units: tuple[int, int],
        on_bound: Callable[[int], None] | None,
    ) -> None:
        self.model = model
        self.options = options
        self.stop = stop
        self.log = log
        self.units = units
        self.on_bound = on_bound
        self.findings = Findings(model, options, on_solution)
        self.outside = Outside(self.findings, options.seed, stop)
        self.runs: list[Run] = []  # only the last is kept
        self.counts: dict[str, int | float] = {}
        self.bound: int | None = None  # on the objective, from the last run
        self.is_unbounded = False

    def run(self) -> Run:
        started = self.stop.elapsed
        try:
            complete = self.widen()
        except Refuted:
            complete = True
        except Stopped:
            if not self.runs:
                raise
            complete = False
        finally:
            self.stop.raise_failure()
        run = self.runs[0] if self.runs else run_contradiction(self.options, self.stop)
        run.complete, run.is_unbounded, run.solutions = complete, self.is_unbounded, self.findings.count
        for name in ("objective", "objectiveBound"):
            run.statistics.pop(name, None)
        run.statistics |= self.counts | self.objective_statistics(complete) | {"solutions": run.solutions}
        run.statistics |= {"initTime": started, "solveTime": self.stop.elapsed - started}
        return run

    def objective_statistics(self, complete: bool) -> dict[str, int | float]:
        model, best, (scale, offset) = self.model, self.findings.best, self.units
        statistics: dict[str, int | float] = {}
        if best is not None:
            statistics["objective"] = scale * best[model.objective] + offset
        if complete and best is not None:
            statistics["objectiveBound"] = statistics["objective"]
        elif self.bound is not None and not complete:
            statistics["objectiveBound"] = self.bound
        elif model.objective >= 0 and not complete and abs(ideal_of(model)) != INFINITY:
            statistics["objectiveBound"] = scale * ideal_of(model) + offset
        return statistics

    def widen(self) -> bool:
        """Whether the search is complete."""
        findings, restarts = self.findings, self.model.hints.on_restart
        self.study()
        radius = WHOLE_RANGE if restarts else self.first_radius()
        while True:
            if radius < self.roomy and self.patience <= 0:
                radius = self.roomy
            box, count = Box(self.model, self.loose, radius, self.stop), findings.count
            budget = self.patience if radius < self.roomy and box.walls else INFINITY
            is_exhausted = box.model is None or self.search(box, box.model, budget)
            if is_exhausted and (not box.walls or (restarts and restarts.markers)):
                return True
            if not findings.wants_more or (not is_exhausted and budget == INFINITY):
                return False
            self.stop.check()
            if findings.best is not None and (findings.count > count or radius == WHOLE_RANGE):
                effort = self.outside.effort(is_last=radius == WHOLE_RANGE)
                if not restarts and has_improving_ray(self.model, findings.best, effort, self.stop):
                    self.is_unbounded = True
                    return False
                findings.demand(self.model, 0)
                self.study()
            if is_exhausted and self.outside.is_empty(self.model, box):
                return True
            if radius == WHOLE_RANGE:
                raise self.outside.error(self.model, box)
            radius = (
                min(radius * max(tuning.FIRST_RADIUS, isqrt(radius)), WHOLE_RANGE)
                if is_exhausted
                else self.roomy
            )

    def study(self) -> None:
        """Find which variables need walls, and how large a box is likely to hold the answer."""
        model, stop = self.model, self.stop
        self.system = sharpen(model, self.outside.effort(), stop)
        self.loose = sorted({*loose_variables(model, tuning.VAST_SPAN, stop), *open_variables(model)})
        pieces = Pieces(model, centres_of(model, self.loose), tuning.VAST_SPAN, stop)
        self.is_tiny_and_curved = bool(pieces.curved) and model.constraint_count <= tuning.TINY_MODEL
        self.roomy: int = pieces.radius
        if self.roomy > tuning.VAST_SPAN:
            self.roomy = min(
                max(tuning.ROOMY_RADIUS, len(self.loose) * pieces.greatest_constant), WHOLE_RANGE
            )

    @property
    def patience(self) -> float:
        """The work that is left for small boxes. One that is too tight can be far harder than the model."""
        loading = tuning.WORK_TO_LOAD * (self.model.variable_count + self.model.constraint_count)
        return tuning.SMALL_BOX_WORK * (100 if self.is_tiny_and_curved else 1) - self.outside.work - loading

    def first_radius(self) -> int:
        """If the constraints bound the variables after all, an annotation chooses from all their values."""
        model = self.model
        if self.loose in ([], [model.objective]):
            return self.roomy
        searched = (variable for step in model.hints.steps for variable in step.variables)
        if (
            model.objective < 0
            and not is_free(model, self.options.free_search)
            and set(self.loose) & set(searched)
        ):
            box = Box(model, self.loose, self.roomy, self.stop)
            if self.outside.cannot_cross(model, crossings_of(model, box.walls), tuning.FIRST_RADIUS):
                return self.roomy
        return tuning.FIRST_RADIUS

    def search(self, box: Box, boxed: Model, budget: float) -> bool:
        """Whether the box holds no further solution."""
        findings, stop = self.findings, self.stop.child()

        def report(solution: Solution) -> None:
            findings.offer(solution)
            if not findings.wants_more:
                stop.request()

        if box.walls:
            self.log(f"{stop.elapsed:8.2f} s  box of radius {box.radius} for {len(box.walls)} variables")
        spans = ((variable, boxed.bounds(variable)) for variable in self.system.loose)
        bisect_wide_variables(
            boxed, {v for v, (low, high) in spans if high - low > tuning.BISECTED_SPAN} | {*box.walls}
        )
        self.system.add_consequences(boxed)
        options = self.options.replaced(all_solutions=findings.enumerates, solution_limit=0)
        tells_bounds = budget == INFINITY and self.holds_optimum(box)
        if not tells_bounds:
            options = options.replaced(absolute_gap=0, relative_gap=0)
        on_bound = self.on_bound if tells_bounds else None
        self.runs[:] = [run := run_once(boxed, options, stop, report, self.log, self.units, on_bound, budget)]
        self.counts = {name: self.counts.get(name, 0) + run.statistics.get(name, 0) for name in COUNTS}
        self.bound = run.statistics.get("objectiveBound") if tells_bounds else None  # type: ignore[assignment]
        self.outside.count(run, boxed)
        return run.complete

    def holds_optimum(self, box: Box) -> bool:
        model = self.model
        if model.objective < 0 or not box.walls:
            return True
        centre = box.centres.get(model.objective)
        is_bounded = centre is None or abs(ideal_of(model) - centre) < box.radius
        return is_bounded and Pieces(model, box.centres, box.radius, self.stop).radius <= box.radius  # type: ignore[no-any-return]


def ideal_of(model: Model) -> int:
    """The best value of the objective that its bounds allow, which may be infinite."""
    return model.extent(model.objective)[model.maximise]  # type: ignore[no-any-return]
