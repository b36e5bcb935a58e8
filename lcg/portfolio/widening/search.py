"""The sequence of boxes."""

from __future__ import annotations

from math import isqrt

from lcg import tuning
from lcg.errors import Stopped
from lcg.model.model import INFINITY, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import run_contradiction
from lcg.portfolio.widening.findings import Findings, work_to_load
from lcg.portfolio.widening.inside import Inside
from lcg.portfolio.widening.outside import Outside
from lcg.presolve.unbounded.bounds import Refuted, loose_variables, open_variables
from lcg.presolve.unbounded.boxes import WHOLE_RANGE, Box, centres_of, crossings_of
from lcg.presolve.unbounded.cases import is_tiny
from lcg.presolve.unbounded.divisions import expand_divisions
from lcg.presolve.unbounded.linear import sharpen
from lcg.presolve.unbounded.radius import Pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.portfolio.run import Run


class Widening:
    """`model` is a copy of the declared one. It is narrowed to fit the solutions that still count."""

    def __init__(
        self,
        declared: Model,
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
        self.units = units
        self.findings = Findings(model, options, stop, on_solution)
        self.inside = Inside(self.findings, options, stop, log, units, on_bound)
        self.outside = Outside(self.findings, declared, options.seed, stop)

    def run(self) -> Run:
        """The last run, amended to speak of them all."""
        findings, started = self.findings, self.stop.elapsed
        try:
            complete = self.widen()
        except Refuted:
            complete = True
        except Stopped:
            if self.inside.last_run is None:
                raise
            complete = False
        finally:
            self.stop.raise_failure()
        run = self.inside.last_run or run_contradiction(self.options, self.stop)
        run.complete, run.is_unbounded, run.solutions = complete, findings.is_unbounded, findings.count
        for name in ("objective", "objectiveBound"):
            run.statistics.pop(name, None)
        run.statistics |= (
            self.inside.counts | self.objective_statistics(complete) | {"solutions": run.solutions}
        )
        run.statistics |= {"initTime": started, "solveTime": self.stop.elapsed - started}
        return run

    def objective_statistics(self, complete: bool) -> dict[str, int | float]:
        model, best, (scale, offset) = self.model, self.findings.best, self.units
        statistics: dict[str, int | float] = {}
        if best is not None:
            statistics["objective"] = scale * best[model.objective] + offset
        if complete and best is not None:
            statistics["objectiveBound"] = statistics["objective"]
        elif self.inside.bound is not None and not complete:
            statistics["objectiveBound"] = self.inside.bound
        elif model.objective >= 0 and not complete and abs(ideal_of(model)) != INFINITY:
            statistics["objectiveBound"] = scale * ideal_of(model) + offset
        return statistics

    def widen(self) -> bool:
        """Whether the search is complete. Raises Refuted if it finds that nothing is left."""
        findings, restarts = self.findings, self.model.hints.on_restart
        expand_divisions(self.model, loose_variables(self.model, tuning.WIDE_SPAN, self.stop))
        self.study()
        radius = WHOLE_RANGE if restarts else self.first_radius()
        may_try_remainders = self.is_tiny_and_curved
        while True:
            radius = radius if self.patience > 0 else max(radius, self.roomy)
            box, count = Box(self.model, self.loose, radius, self.stop), findings.count
            is_small = radius < self.roomy and bool(box.walls)
            budget = self.patience if is_small else INFINITY
            holds_optimum = not is_small and self.holds_optimum(box)
            is_exhausted = self.inside.search(box, self.system, budget, holds_optimum=holds_optimum)
            if is_exhausted and (not box.walls or (restarts and restarts.markers)):
                return True
            if findings.count > count:
                findings.look_for_ray()
            if not findings.wants_more or not (is_exhausted or is_small):
                return False
            self.stop.check()
            if findings.count > count and findings.best is not None:
                findings.demand(self.model, 0)
                self.study()
            if may_try_remainders and not findings.count and self.outside.refutes_by_remainders(self.model):
                return True
            may_try_remainders = False
            if is_exhausted and self.outside.is_empty(self.model, box):
                return True
            if radius == WHOLE_RANGE:
                return self.conclude_at_the_limit(box)
            wider = radius * max(tuning.FIRST_RADIUS, isqrt(radius))
            radius = min(wider, WHOLE_RANGE) if is_exhausted else max(radius, self.roomy)

    def conclude_at_the_limit(self, box: Box) -> bool:
        self.findings.look_for_ray(is_last=True)
        if not self.findings.is_unbounded and not self.outside.refutes_declared_model():
            raise self.outside.error(self.model, box)
        return not self.findings.is_unbounded

    def study(self) -> None:
        """Find which variables need walls, and how large a box is likely to hold the answer."""
        model, stop = self.model, self.stop
        self.system = sharpen(model, self.findings.effort(), stop)
        self.loose = sorted({*loose_variables(model, tuning.VAST_SPAN, stop), *open_variables(model)})
        pieces = Pieces(model, centres_of(model, self.loose), tuning.VAST_SPAN, stop)
        self.is_tiny_and_curved = bool(pieces.curved) and is_tiny(model)
        self.roomy: int = pieces.radius
        if self.roomy > tuning.VAST_SPAN:
            self.roomy = min(
                max(tuning.ROOMY_RADIUS, len(self.loose) * pieces.greatest_constant), WHOLE_RANGE
            )

    @property
    def patience(self) -> float:
        """The work that is left for small boxes. One that is too tight can be far harder than the model."""
        allowed = tuning.SMALL_BOX_WORK * (tuning.LAST_CHANCE if self.is_tiny_and_curved else 1)
        return allowed - self.findings.work - work_to_load(self.model)

    def first_radius(self) -> int:
        """If the constraints bound the variables after all, an annotation chooses from all their values."""
        model = self.model
        if self.loose in ([], [model.objective]):
            return self.roomy
        searched = {variable for step in model.hints.steps for variable in step.variables}
        if model.objective < 0 and not self.options.free_search and not searched.isdisjoint(self.loose):
            box = Box(model, self.loose, self.roomy, self.stop)
            if self.outside.cannot_cross(model, crossings_of(model, box.walls), tuning.FIRST_RADIUS):
                return self.roomy
        return tuning.FIRST_RADIUS

    def holds_optimum(self, box: Box) -> bool:
        model = self.model
        if model.objective < 0 or not box.walls:
            return True
        centre = box.centres.get(model.objective)
        is_bounded = centre is None or abs(ideal_of(model) - centre) < box.radius
        return is_bounded and Pieces(model, box.centres, box.radius, self.stop).radius <= box.radius


def ideal_of(model: Model) -> int:
    """The best value of the objective that its bounds allow, which may be infinite."""
    return model.extent(model.objective)[model.maximise]  # type: ignore[no-any-return]
