"""Turns of the LP.

In a turn the root is tightened, and then the LP leads the search: searches that keep what its solution has
whole, a dive, and branch and cut. Between turns it only assists. HiGHS is imported in the first turn.
"""

from __future__ import annotations

from lcg import tuning
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.optimise.method import Method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.lp.search.branch_and_cut import BranchAndCut
    from lcg.optimise.worker import Worker
    from lcg.options import LpOptions


class LinearRelaxation(Method):
    merit = 0.0  # so that the first turn is no longer than it must be

    def __init__(self, worker: Worker, options: LpOptions) -> None:
        super().__init__(worker, options)
        self.options = options
        self.may_lead = worker.is_free and options.lp_branching
        self.length = worker.profile.lp_first_turn

    def turn_length(self, offered: int) -> int:
        return max(offered, self.length)

    def take_turn(self, budget: int) -> None:
        worker = self.worker
        lp = worker.lp or self.start()
        if lp is None:
            self.is_retired = True
            return
        result = lp.take_turn(worker, budget, may_lead=self.may_lead)
        if self.may_lead and self.holds_bound(lp.root_cost):
            result = max(result, worker.profile.lp_merit_of_the_bound)
        result *= self.prospect()
        # The result stands for a share of the work, and a merit for a weight against the others.
        self.merit = result / (1 + tuning.LP_GREATEST_ODDS * (1 - result))
        has_paid = result >= tuning.LP_LEAST_MERIT or self.options.lp == "on"
        longer = min(
            round(self.length * tuning.LP_TURN_GROWTH), tuning.LP_GREATEST_ODDS * tuning.LONGEST_ROUND
        )
        self.length = longer if has_paid else worker.profile.lp_first_turn

    def learn(self, progress: float) -> None:
        """The LP judges itself, by its part in the conflicts: it often proves much before a bound moves."""

    def start(self) -> BranchAndCut | None:
        worker = self.worker
        objective = worker.objective if worker.has_objective else None
        worker.lp = lp = start_branch_and_cut(worker.loader, objective, self.options)
        if lp is not None and self.options.lp == "on":
            worker.chores.append(lambda: lp.visit_root_after_clean_up(self.length))
        return lp

    def holds_bound(self, root_cost: float) -> bool:
        """Whether the other methods have added little to the LP's bound."""
        lower, upper = self.objective_range()
        near = 1 + tuning.LP_NEAR_THE_BOUND * (upper - lower)
        return self.worker.has_objective and lower - root_cost <= near

    def prospect(self) -> float:
        """Branch and cut wins its conflicts whatever the gap, but closes only a narrow one."""
        if self.worker.best is None:
            return 1
        lower, upper = self.objective_range()
        gap = (upper - lower) / max(abs(upper), abs(lower), 1)
        return max(min(1 - (gap - tuning.LP_NARROW_GAP) / tuning.LP_WIDE_GAP, 1), tuning.LP_LEAST_PROSPECT)

    def objective_range(self) -> tuple[int, int]:
        engine, objective = self.worker.engine, self.worker.objective
        return engine.lower(objective), engine.upper(objective)
