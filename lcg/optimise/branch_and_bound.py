"""Branch and bound: look for a better solution until there is none."""

from __future__ import annotations

from lcg.engine.engine import SOLUTION
from lcg.optimise.probing import PROBE_BUDGET, probe_upper_bound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.portfolio.worker import Problem

# The engine comes back this often, to report a rising lower bound and to hear from other threads.
REPORT_INTERVAL = 2_000_000
LONGEST_PROBE = 20_000_000


def branch_and_bound(problem: Problem, *, probing: bool, budget: int = 2**62) -> None:
    started = problem.work
    limit = started + budget
    while problem.is_open and (left := limit - problem.work) > 0:
        if problem.solve(budget=min(left, REPORT_INTERVAL)) == SOLUTION and probing:
            # A probe may cost what the solution before it did, so probing never takes over the run.
            cost = problem.work - started
            probe_upper_bound(problem, max(PROBE_BUDGET, min(2 * cost, LONGEST_PROBE)))
            started = problem.work
