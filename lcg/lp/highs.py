"""The one place that speaks to HiGHS. Nothing that it answers is trusted."""

from __future__ import annotations

from math import inf
from threading import Thread
from typing import TYPE_CHECKING, Any

import highspy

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
LARGEST_COUNT = 2**31 - 1
POLL_SECONDS = 0.05
# Up to these, the simplex asks often enough whether to stop.
QUICK_ROWS, QUICK_NONZEROS = 2000, 200_000


def new_solver() -> Any:
    """The compiled class, since highspy's wrapper around it takes over the callbacks."""
    solver = highspy._core._Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    return solver


class Highs:
    """Minimises the costs over bounded columns, under rows that are at most or equal to their bounds."""

    def __init__(self, costs: Sequence[float], lowers: Sequence[float], uppers: Sequence[float]) -> None:
        self.highs = new_solver()
        self.settings: dict[str, object] = {}
        self.highs.addVars(len(costs), lowers, uppers)
        self.highs.changeColsCost(len(costs), range(len(costs)), costs)

    def configure(self, **settings: object) -> None:
        for name, value in settings.items():
            if self.settings.get(name) != value:
                self.settings[name] = value
                self.highs.setOptionValue(name, value)

    def interrupt_when(self, moment: Any, is_enough: Callable[[Any], bool]) -> None:
        def answer(kind: int, message: str, progress: Any, reply: Any, data: None) -> None:
            reply.user_interrupt = is_enough(progress)

        self.highs.setCallback(answer, None)
        self.highs.startCallback(moment)

    def run_until(self, stop: Stop) -> None:
        """HiGHS can go for a second without asking whether to stop, so it runs in a thread.

        A stop leaves it behind, and puts an empty solver in its place.
        """
        thread = Thread(target=self.highs.run)
        thread.start()
        while thread.is_alive() and not stop.due:
            thread.join(POLL_SECONDS)
        if thread.is_alive():
            self.highs = new_solver()

    def add_rows(
        self,
        starts: Sequence[int],
        columns: Sequence[int],
        coefficients: Sequence[float],
        bounds: Sequence[float],
        are_equations: Sequence[bool],
    ) -> None:
        lowers = [
            bound if is_equation else -inf for bound, is_equation in zip(bounds, are_equations, strict=True)
        ]
        self.highs.addRows(len(starts), lowers, bounds, len(columns), starts, columns, coefficients)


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
        self.highs.deleteRows(len(rows), rows)

    def set_bounds(self, columns: Sequence[int], lowers: Sequence[float], uppers: Sequence[float]) -> None:
        self.highs.changeColsBounds(len(columns), columns, lowers, uppers)

    def solve(self, pivot_budget: int, cutoff: float) -> tuple[str, int, float]:
        """The outcome, the pivots that it took, and the cost that was reached."""
        self.configure(simplex_iteration_limit=min(pivot_budget, LARGEST_COUNT), objective_bound=cutoff)
        if self.highs.getNumRow() > QUICK_ROWS or self.highs.getNumNz() > QUICK_NONZEROS:
            self.run_until(self.stop)
        else:
            self.highs.run()
        if self.stop.due:
            return UNFINISHED, 0, 0.0
        pivots = max(self.highs.getInfoValue("simplex_iteration_count")[1], 0)
        return OUTCOMES.get(self.highs.getModelStatus(), FAILED), pivots, self.highs.getObjectiveValue()

    def solution(self) -> tuple[list[float], list[float]]:
        """The columns' values and the rows' multipliers."""
        solution = self.highs.getSolution()
        return solution.col_value, [-dual for dual in solution.row_dual]

    def farkas_multipliers(self) -> list[float]:
        # Without a ray at hand, HiGHS would solve another LP to get one.
        return (-self.highs.getDualRay()[2]).tolist() if self.highs.getDualRayExist()[1] else []

    def basic_columns(self) -> list[int]:
        """For each row of the basis, its column, or a negative number for a slack."""
        status, columns = self.highs.getBasicVariables()
        return columns.tolist() if status == highspy.HighsStatus.kOk else []

    def tableau_multipliers(self, basis_row: int) -> list[float]:
        status, multipliers = self.highs.getBasisInverseRow(basis_row)
        return multipliers.tolist() if status == highspy.HighsStatus.kOk else []

    def forget_basis(self) -> None:
        self.highs.clearSolver()


class Mip(Highs):
    """All columns are integers."""

    pivots = 0

    def propose(self, cutoff: float, stop: Stop, *, optimal: bool) -> list[int] | None:
        """Values that cost less than the cutoff: the best, or else the first found after the root."""
        count = self.highs.getNumCol()
        self.highs.changeColsIntegrality(count, range(count), [1] * count)
        self.configure(objective_bound=cutoff, mip_rel_gap=0.0)
        self.interrupt_when(
            CALLBACKS.kCallbackMipInterrupt,
            lambda progress: (
                stop.due
                or (not optimal and progress.mip_node_count > 0 and progress.mip_primal_bound < cutoff)
            ),
        )
        self.run_until(stop)
        self.pivots = max(self.highs.getInfoValue("simplex_iteration_count")[1], 0)
        solution = self.highs.getSolution()
        return [round(value) for value in solution.col_value] if solution.value_valid else None

    def limit_effort(self, nodes: int) -> None:
        """Its searches of subproblems are left out, since no count bounds them."""
        self.configure(mip_max_nodes=nodes, mip_allow_restart=False, mip_pscost_minreliable=0)
        self.configure(
            **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost")}
        )
