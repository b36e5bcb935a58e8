"""The one place that speaks to HiGHS. Nothing that it answers is trusted.

HiGHS refuses some data, such as a coefficient from 10¹⁵, and then leaves out all that the call was to add.
Its rows would no longer be ours, so a solver that has refused a change answers FAILED or None from then on.
"""

from __future__ import annotations

from itertools import pairwise
from math import frexp, inf, isfinite, ldexp
from threading import Thread
from typing import TYPE_CHECKING, Any

import highspy

from lcg.errors import InternalError

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from lcg.model.basics.stop import Stop

OPTIMAL, CUT_OFF, INFEASIBLE, UNFINISHED, FAILED = "optimal", "cut off", "infeasible", "unfinished", "failed"
OUTCOMES = {
    highspy.HighsModelStatus.kOptimal: OPTIMAL,
    highspy.HighsModelStatus.kObjectiveBound: CUT_OFF,
    highspy.HighsModelStatus.kInfeasible: INFEASIBLE,
    highspy.HighsModelStatus.kIterationLimit: UNFINISHED,
    highspy.HighsModelStatus.kInterrupt: UNFINISHED,
}
CALLBACKS = highspy.cb.HighsCallbackType
OK, ERROR = highspy.HighsStatus.kOk, highspy.HighsStatus.kError
LARGEST_BOUND = 9e19  # HiGHS takes a bound from 10²⁰ as infinite, and refuses it on the wrong side
COEFFICIENT_BITS = 40  # HiGHS refuses a coefficient from 10¹⁵
LARGEST_COUNT = 2**31 - 1
POLL_SECONDS = 0.05
# Up to these, the simplex asks often enough whether to stop.
QUICK_ROWS, QUICK_NONZEROS = 2000, 200_000


def new_solver(**settings: Any) -> Any:
    """The compiled class, since highspy's wrapper around it takes over the callbacks."""
    solver = highspy._core._Highs()
    for name, value in ({"output_flag": False, "threads": 1} | settings).items():
        require(solver.setOptionValue(name, value), f"the option {name}")
    return solver


def require(status: Any, what: str) -> None:
    """For the calls that no model can make fail."""
    if status == ERROR:
        raise InternalError(f"HiGHS refused {what}")


def are_finite(numbers: Sequence[float]) -> bool:
    """With huge bounds, HiGHS may call a solution valid that has NaN in it."""
    return isfinite(sum(numbers))


class Highs:
    """Minimises the costs over bounded columns, under rows that are at most or equal to their bounds."""

    def __init__(self, costs: Sequence[float], lowers: Sequence[float], uppers: Sequence[float]) -> None:
        self.highs = new_solver()
        self.settings: dict[str, object] = {}
        self.is_in_step = True  # HiGHS holds the rows and columns that it was given
        self.change(self.highs.addVars, len(costs), lowers, uppers)
        self.change(self.highs.changeColsCost, len(costs), range(len(costs)), costs)

    def change(self, method: Callable[..., Any], *arguments: object) -> None:
        """A warning is no refusal: tiny coefficients were dropped, which only blurs the answers."""
        if self.is_in_step:
            self.is_in_step = method(*arguments) != ERROR

    def configure(self, **settings: object) -> None:
        for name, value in settings.items():
            if self.settings.get(name) != value:
                self.settings[name] = value
                require(self.highs.setOptionValue(name, value), f"the option {name}")

    def interrupt_when(self, moment: Any, is_enough: Callable[[Any], bool]) -> None:
        def answer(kind: int, message: str, progress: Any, reply: Any, data: None) -> None:
            reply.user_interrupt = is_enough(progress)

        require(self.highs.setCallback(answer, None), "a callback")
        require(self.highs.startCallback(moment), "a callback")

    def run_until(self, stop: Stop) -> Any:
        """HiGHS can go for a second without asking whether to stop, so it runs in a thread.

        A stop leaves it behind, and puts an empty solver in its place. Python must wait for it before it
        exits, since killing a thread within C++ aborts the process.
        """
        run, statuses = self.highs.run, []
        thread = Thread(target=lambda: statuses.append(run()), daemon=False)
        thread.start()
        while thread.is_alive() and not stop.due:
            thread.join(POLL_SECONDS)
        if thread.is_alive():
            self.highs, self.is_in_step = new_solver(), False
        return statuses[0] if statuses and self.is_in_step else ERROR

    def count_pivots(self) -> int:
        """After a run that failed, the number that HiGHS gives is arbitrary."""
        status, count = self.highs.getInfoValue("simplex_iteration_count")
        return max(count, 0) if status == OK else 0

    def add_rows(
        self,
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
        bounds: Sequence[float],
        are_equations: Sequence[bool],
    ) -> None:
        if max(map(abs, bounds), default=0) > LARGEST_BOUND:
            bounds = [max(-LARGEST_BOUND, min(bound, LARGEST_BOUND)) for bound in bounds]
        lowers = [
            bound if is_equation else -inf for bound, is_equation in zip(bounds, are_equations, strict=True)
        ]
        self.change(
            self.highs.addRows, len(starts), lowers, bounds, len(columns), starts, columns, coefficients
        )


class Simplex(Highs):
    """Each call starts from the last basis. Multipliers are positive for the inequalities that bind."""

    def __init__(
        self, costs: Sequence[float], lowers: Sequence[float], uppers: Sequence[float], stop: Stop
    ) -> None:
        super().__init__(costs, lowers, uppers)
        self.stop = stop
        self.configure(presolve="off", solver="simplex")
        self.interrupt_when(CALLBACKS.kCallbackSimplexInterrupt, lambda progress: stop.due)

    def delete_rows(self, rows: Sequence[int]) -> None:
        self.change(self.highs.deleteRows, len(rows), rows)

    def set_bounds(self, columns: Sequence[int], lowers: Sequence[float], uppers: Sequence[float]) -> None:
        self.change(self.highs.changeColsBounds, len(columns), columns, lowers, uppers)

    def solve(self, pivot_budget: int, cutoff: float) -> tuple[str, int, float]:
        """The outcome, the pivots that it took, and the cost that was reached."""
        if not self.is_in_step:
            return FAILED, 0, 0.0
        self.configure(simplex_iteration_limit=min(pivot_budget, LARGEST_COUNT), objective_bound=cutoff)
        if self.highs.getNumRow() > QUICK_ROWS or self.highs.getNumNz() > QUICK_NONZEROS:
            status = self.run_until(self.stop)
        else:
            status = self.highs.run()
        if self.stop.due:
            return UNFINISHED, 0, 0.0
        outcome = FAILED if status == ERROR else OUTCOMES.get(self.highs.getModelStatus(), FAILED)
        return outcome, self.count_pivots(), self.highs.getObjectiveValue()

    def solution(self) -> tuple[list[float], list[float]]:
        """The columns' values and the rows' multipliers."""
        if not self.is_in_step:
            return [], []
        solution = self.highs.getSolution()
        values, duals = solution.col_value, solution.row_dual
        return (values, [-dual for dual in duals]) if are_finite(values) and are_finite(duals) else ([], [])

    def farkas_multipliers(self) -> list[float]:
        # Without a ray at hand, HiGHS would solve another LP to get one.
        if not self.is_in_step or self.highs.getDualRayExist() != (OK, True):
            return []
        status, has_ray, ray = self.highs.getDualRay()
        return (-ray).tolist() if status != ERROR and has_ray else []

    def basic_columns(self) -> list[int]:
        """For each row of the basis, its column, or a negative number for a slack."""
        status, columns = self.highs.getBasicVariables()
        return columns.tolist() if status == OK and self.is_in_step else []

    def tableau_multipliers(self, basis_row: int) -> list[float]:
        status, multipliers = self.highs.getBasisInverseRow(basis_row)
        return multipliers.tolist() if status == OK and self.is_in_step else []

    def forget_basis(self) -> None:
        self.change(self.highs.clearSolver)


class Mip(Highs):
    """All columns are integers."""

    pivots = 0

    def add_rows(
        self,
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
        bounds: Sequence[float],
        are_equations: Sequence[bool],
    ) -> None:
        """Large rows are scaled down, which does not show since there are no multipliers."""
        if max(map(abs, coefficients), default=0) >= 2**COEFFICIENT_BITS:
            coefficients, bounds = list(coefficients), list(bounds)
            for row, (start, end) in enumerate(pairwise([*starts, len(columns)])):
                _, bits = frexp(max(map(abs, coefficients[start:end]), default=0))
                shift = min(COEFFICIENT_BITS - bits, 0)
                coefficients[start:end] = [ldexp(number, shift) for number in coefficients[start:end]]
                bounds[row] = ldexp(bounds[row], shift)
        super().add_rows(starts, columns, coefficients, bounds, are_equations)

    def propose(self, cutoff: float, stop: Stop, *, optimal: bool) -> list[int] | None:
        """Values that cost less than the cutoff: the best, or else the first found after the root."""
        count = self.highs.getNumCol()
        self.change(self.highs.changeColsIntegrality, count, range(count), [1] * count)
        if not self.is_in_step:
            return None
        self.configure(objective_bound=cutoff, mip_rel_gap=0.0)
        self.interrupt_when(
            CALLBACKS.kCallbackMipInterrupt,
            lambda progress: (
                stop.due
                or (not optimal and progress.mip_node_count > 0 and progress.mip_primal_bound < cutoff)
            ),
        )
        status = self.run_until(stop)
        self.pivots = self.count_pivots()
        solution = self.highs.getSolution()
        if status == ERROR or not solution.value_valid or not are_finite(solution.col_value):
            return None
        return [round(value) for value in solution.col_value]

    def limit_effort(self, nodes: int) -> None:
        """Its searches of subproblems are left out, since no count bounds them."""
        self.configure(mip_max_nodes=nodes, mip_allow_restart=False, mip_pscost_minreliable=0)
        self.configure(
            **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost")}
        )
