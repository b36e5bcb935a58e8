"""What lies outside a box."""

from __future__ import annotations

from lcg import tuning
from lcg.errors import LimitError
from lcg.model.hints import Hints
from lcg.model.model import INFINITY, VALUE_LIMIT, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import run_once
from lcg.portfolio.widening.findings import Findings
from lcg.presolve.unbounded.bounds import Refuted, open_variables
from lcg.presolve.unbounded.boxes import WHOLE_RANGE, Box, centres_of, crossings_of
from lcg.presolve.unbounded.linear import sharpen
from lcg.presolve.unbounded.radius import Pieces
from lcg.presolve.unbounded.relaxations import at_least, clamped, straightened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.portfolio.run import Run
    from lcg.presolve.unbounded.boxes import Crossing


class Outside:
    """Shows that no solution of interest lies outside a box. It spends about as much as the search has."""

    def __init__(self, findings: Findings, seed: int, stop: Stop) -> None:
        self.findings = findings
        self.options = Options(free_search=True, seed=seed)
        self.stop = stop
        self.work = 0  # of all runs
        self.suspect: Solution | None = None  # the last solution of a relaxation

    def count(self, run: Run, model: Model) -> None:
        loading = tuning.WORK_TO_LOAD * (model.variable_count + model.constraint_count)
        self.work += loading + int(run.statistics["work"])

    def effort(self, *, is_last: bool = False) -> int:
        """For exact linear algebra, in Python."""
        return tuning.EXACT_EFFORT * (1000 if is_last else 1) + self.work // 100

    def is_empty(self, model: Model, box: Box) -> bool:
        """Of a box that has been searched to the end."""
        rest, is_last = model.copy(), box.radius == WHOLE_RANGE
        try:
            if self.findings.best is not None or is_last:
                self.findings.demand(rest, 1)
                sharpen(rest, self.effort(is_last=is_last), self.stop)
        except Refuted:
            return True
        if crossings_of(rest, box.walls) and not self.confine_outputs(rest, box):
            return False
        if not (crossings := crossings_of(rest, box.walls)):
            return True
        # A solution that is moved into the box must keep the values that tell it from others.
        shown = self.findings.hull()
        centres = {variable: centre for variable, centre in box.centres.items() if variable not in shown}
        enough = Pieces(rest, centres, box.radius, self.stop).radius
        return enough <= box.radius if enough != INFINITY else self.cannot_cross(rest, crossings, box.radius)

    def confine_outputs(self, model: Model, box: Box) -> bool:
        """Narrow the loose outputs of an enumeration to the range that they have had, if that is all."""
        hull = {variable: pair for variable, pair in self.findings.hull().items() if variable in box.centres}
        if not self.cannot_cross(model, crossings_of(model, hull), box.radius):
            return False
        for variable, pair in hull.items():
            model.narrow(variable, *pair)
        return True

    def cannot_cross(self, model: Model, crossings: list[Crossing], radius: int) -> bool:
        """Ask two relaxations for a solution that passes one of the walls."""
        if not crossings:
            return True
        stop, escape = self.stop, model.copy()
        escape.objective, escape.hints = -1, Hints()
        escape.add("clause", [at_least(escape, side, v, side * wall + 1) for v, side, wall in crossings], [])
        budget = INFINITY if radius == WHOLE_RANGE else tuning.PROOF_WORK + self.work
        centres = centres_of(escape, open_variables(escape))
        straight = straightened(escape, Pieces(escape, centres, WHOLE_RANGE, stop).curved, radius, stop)
        enough = Pieces(straight, centres, WHOLE_RANGE, stop).radius
        if enough == INFINITY:
            return self.refutes(clamped(straight, radius, stop), budget)
        for variable, centre in centres.items():
            straight.narrow(variable, centre - enough, centre + enough)
        return self.refutes(straight, budget)

    def refutes(self, relaxation: Model, budget: float) -> bool:
        found: list[Solution] = []
        run = run_once(relaxation, self.options, self.stop, found.append, lambda line: None, budget=budget)
        self.count(run, relaxation)
        self.stop.check()
        self.suspect = found[0] if found else self.suspect
        return run.complete

    def error(self, model: Model, box: Box) -> LimitError:
        """It names a variable that has been at the limit, and if it can one of the modeller's."""
        modelled, evidence = set(model.modelled_variables()), self.findings.best or self.suspect

        def blame(variable: int) -> tuple[bool, ...]:
            lower, upper = model.bounds(variable)
            has_reached = evidence is not None and abs(evidence[variable]) == VALUE_LIMIT
            return max(lower, -upper) == VALUE_LIMIT, has_reached, variable in modelled

        variable = max(open_variables(model) or box.walls, key=blame)
        name = f"`{model.names[variable]}`" if variable in model.names else f"variable {variable}"
        return LimitError(
            f"the answer may need values of {name} beyond the supported range ±{VALUE_LIMIT}; "
            "give it bounds, or bound the variables that it depends on"
        )
