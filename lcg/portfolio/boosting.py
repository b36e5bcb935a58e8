"""Core boosting: a short core-guided phase, then branch and bound on the objective as it was reformulated.

Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 3.3.
"""

from __future__ import annotations

from lcg.optimise.branch_and_bound import branch_and_bound
from lcg.optimise.cores.core_guided import start_core_guided

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.options import Options
    from lcg.portfolio.worker import Problem

# What stands for the time limit where there is none: work of about a minute.
NOMINAL_WORK = 3_000_000_000


def boost(problem: Problem, options: Options) -> None:
    search = start_core_guided(problem, options)
    if search is None:
        return
    search.run(until=end_of_phase(problem, options.core_share))
    if problem.is_open:
        search.hand_over(clipped=True)
        problem.method = "search"
        branch_and_bound(problem, probing=options.probing)


def end_of_phase(problem: Problem, share: float) -> Callable[[], bool]:
    stop = problem.stop
    if stop.limit is None:
        return problem.after(share * NOMINAL_WORK)
    deadline = stop.elapsed + share * stop.limit
    return lambda: stop.elapsed >= deadline
