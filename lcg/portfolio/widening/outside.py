"""What lies outside a box."""

from __future__ import annotations

from lcg import tuning
from lcg.errors import LimitError
from lcg.model.hints import Hints
from lcg.model.model import INFINITY, VALUE_LIMIT, Model, Solution
from lcg.options import Options
from lcg.portfolio.run import run_once
from lcg.portfolio.widening.findings import Findings
from lcg.presolve.unbounded.bounds import Refuted, loose_variables, open_variables
from lcg.presolve.unbounded.boxes import WHOLE_RANGE, Box, centres_of, crossings_of
from lcg.presolve.unbounded.cases import culprits_among, is_tiny, search_by_cases, split_into_cases
from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.linear import sharpen
from lcg.presolve.unbounded.radius import Pieces
from lcg.presolve.unbounded.relaxations import OPERATIONS, at_least, clamped, straightened
from lcg.presolve.unbounded.residues import moduli_of, modulo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.presolve.unbounded.boxes import Crossing


class Outside:
    """Shows that no solution of interest lies outside a box. It spends about as much as the search has."""

    def __init__(self, findings: Findings, declared: Model, seed: int, stop: Stop) -> None:
        self.findings = findings
        self.declared = declared  # before any bound was narrowed
        self.options = Options(free_search=True, seed=seed)
        self.stop = stop
        self.suspect: Solution | None = None  # the last solution of a relaxation

    def is_empty(self, model: Model, box: Box) -> bool:
        """Of a box that has been searched to the end."""
        rest, is_last = model.copy(), box.radius == WHOLE_RANGE
        try:
            if self.findings.best is not None or is_last:
                self.findings.demand(rest, 1)
                sharpen(rest, self.findings.effort(is_last=is_last), self.stop)
        except Refuted:
            return True
        if crossings_of(rest, box.walls) and not self.confine_outputs(rest, box):
            return False
        if not (crossings := crossings_of(rest, box.walls)):
            return True
        # A solution that is moved into the box must keep the values that tell it from others.
        shown = self.findings.hull()
        if any(variable in shown for variable, _, _ in crossings):  # a smaller box had no wall for it
            return self.cannot_cross(rest, crossings, box.radius)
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
        if not crossings:
            return True
        escape = model.copy()
        escape.add("clause", [at_least(escape, side, v, side * wall + 1) for v, side, wall in crossings], [])
        return self.refutes(escape, radius)

    def refutes_declared_model(self) -> bool:
        """A model without solutions can drive its bounds to the limit, and they then hide how small it is."""
        if self.findings.count and self.findings.best is None:
            return False
        rest, narrowed = self.declared.copy(), self.findings.model
        for variable in set(open_variables(rest)).difference(open_variables(narrowed)):
            rest.narrow(variable, *narrowed.bounds(variable))
        self.findings.demand(rest, 1)
        return self.refutes(rest, WHOLE_RANGE)

    def refutes(self, model: Model, radius: int) -> bool:
        """Over all the integers, by a relaxation that is exact within the radius."""
        stop, centres = self.stop, centres_of(model, open_variables(model))
        relaxed = straightened(model, Pieces(model, centres, WHOLE_RANGE, stop).curved, radius, stop)
        enough = Pieces(relaxed, centres, WHOLE_RANGE, stop).radius
        if enough == INFINITY:
            return self.refutes_case_by_case(relaxed, radius)
        for variable, centre in centres.items():
            relaxed.narrow(variable, centre - enough, centre + enough)
        return self.finds_no_solution(relaxed, radius)

    def refutes_case_by_case(self, model: Model, radius: int) -> bool:
        """Clamped values satisfy any cycle at the limit. Exact algebra then rules out that case."""
        choices = split_into_cases(model, open_variables(model))
        effort = self.findings.effort(is_last=radius == WHOLE_RANGE)
        for _ in range(tuning.MOST_CASES * (tuning.LAST_CHANCE if radius == WHOLE_RANGE else 1)):
            if self.finds_no_solution(clamped(model, radius, self.stop), radius):
                return True
            if (suspect := self.suspect) is None:
                break
            culprits = culprits_among(
                model, {choice: suspect[choice] for choice in choices}, effort, self.stop
            )
            if culprits is None:
                break
            model.add("clause", *([c for c in culprits if suspect[c] == value] for value in (0, 1)))
        return False

    def refutes_by_remainders(self, model: Model) -> bool:
        is_refuted = any(self.finds_no_solution(modulo(model, m), m) for m in moduli_of(model))
        self.suspect = None  # remainders say nothing of how large the values are
        return is_refuted

    def finds_no_solution(self, bounded: Model, radius: int) -> bool:
        findings, stop = self.findings, self.stop
        bounded.objective, bounded.hints = -1, Hints()
        if is_tiny(findings.model):
            search_by_cases(bounded, loose_variables(bounded, tuning.WIDE_SPAN, stop), stop)
        budget = (tuning.PROOF_WORK + findings.work) * (tuning.LAST_CHANCE if radius == WHOLE_RANGE else 1)
        found: list[Solution] = []
        run = run_once(bounded, self.options, stop, found.append, lambda line: None, budget=budget)
        findings.count_work(run, bounded)
        stop.check()
        self.suspect = found[0] if found else None
        return run.complete

    def error(self, model: Model, box: Box) -> LimitError:
        """It names a variable that has been at the limit, and if it can one of the modeller's."""
        modelled, evidence = set(model.modelled_variables()), self.findings.best or self.suspect or Solution()

        def blame(variable: int) -> tuple[bool, ...]:
            lower, upper = model.bounds(variable)
            has_reached = variable < len(evidence) and abs(evidence[variable]) == VALUE_LIMIT
            return max(lower, -upper) == VALUE_LIMIT, has_reached, variable in modelled

        variable = max(open_variables(model) or box.walls, key=blame)
        name = f"`{model.names[variable]}`" if variable in model.names else f"variable {variable}"
        origin = "" if variable in modelled else origin_of(model, variable, modelled)
        return LimitError(
            f"the answer may need values of {name}{origin} beyond the supported range ±{VALUE_LIMIT}; "
            "give the variables tighter bounds"
        )


def origin_of(model: Model, variable: int, modelled: set[int]) -> str:
    """The name that a compiler gives to an intermediate result means nothing to the modeller."""
    for name, arguments, _, _ in map(model.constraint, constraints_over(model, [variable])):
        operands = arguments[1] if name == "linear_eq" else arguments[:2] if name in OPERATIONS else []
        names = [f"`{model.names[v]}`" for v in dict.fromkeys(operands) if v in modelled and v in model.names]
        if names:
            return f", which is computed from {' and '.join(names[:2])},"
    return ""
