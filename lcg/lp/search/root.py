"""The LP at the root: bounds, reduced-cost fixing, rounds of cuts, and phases."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.lp import highs
from lcg.lp.cuts.capacities import capacity_cuts
from lcg.lp.cuts.cliques import clique_cuts
from lcg.lp.cuts.covers import cover_cuts
from lcg.lp.cuts.learnt import learnt_cuts
from lcg.lp.cuts.pool import Pool
from lcg.lp.cuts.rounding import gomory_cuts, row_cuts
from lcg.lp.cuts.subgraphs import subgraph_cuts
from lcg.lp.cuts.subtours import subtour_cuts
from lcg.lp.search.budget import LpBudget

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.lp.relaxation.program import Program
    from lcg.options import LpOptions


class Root:
    def __init__(self, program: Program, options: LpOptions) -> None:
        self.program = program
        self.engine = program.engine
        self.pool = Pool(program)
        self.budget = LpBudget(is_adaptive=False)
        self.separators: list[Callable[[Pool], None]] = [subtour_cuts, subgraph_cuts, capacity_cuts]
        self.separators += [gomory_cuts, row_cuts] if options.gomory_cuts else []
        self.separators += [cover_cuts, clique_cuts] if options.cover_cuts else []
        self.separators += [learnt_cuts] if options.learnt_cuts else []
        self.cuts = 0
        self.first_cost: float | None = None

    def solve(self, work_limit: int) -> bool:
        """Until the engine and the LP agree. False if the LP is left without a solution."""
        program = self.program
        while self.engine.propagate():
            if program.fixed_share > tuning.LP_RELOAD_SHARE:
                program.load()
            pivots = program.pivots
            affordable = max((work_limit - self.engine.work) // program.pivot_work, 100)
            outcome = program.solve(min(self.budget.pivot_budget, affordable))
            self.budget.charge(program.pivots - pivots, 0, False)
            if outcome == highs.UNFINISHED and program.pivots - pivots >= self.budget.pivot_budget:
                self.budget.double()
            elif not (
                program.has_narrowed
                and self.engine.propagate()
                and program.fixed_share > tuning.LP_RELOAD_SHARE
            ):
                return outcome == highs.OPTIMAL and program.has_solution and not self.engine.is_infeasible
        return False

    def tighten(self, work_limit: int) -> bool:
        """Solve, and add cuts for as long as they raise the cost. False as for `solve`."""
        program = self.program
        if not self.solve(work_limit):
            return False
        if self.first_cost is None:
            self.first_cost = program.cost
        stalled = 0
        for _ in range(tuning.MOST_CUT_ROUNDS):
            cost = program.cost
            if self.engine.work > work_limit or stalled == tuning.CUT_PATIENCE or not self.add_cuts():
                break
            if not self.solve(max(work_limit, self.engine.work + 500 * program.pivot_work)):
                return False
            program.drop_slack_cuts()
            has_risen = program.cost - cost > tuning.LEAST_CUT_PROGRESS * (cost - self.first_cost) + 1e-6
            stalled = 0 if has_risen else stalled + 1
        self.pool.post_tight_cuts()
        program.set_phases()
        return self.engine.propagate()

    def add_cuts(self) -> bool:
        for separate in self.separators:
            separate(self.pool)
        count = self.pool.add_best()
        self.cuts += count
        return count > 0
