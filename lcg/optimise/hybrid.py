"""Hybrid search: solution-improving and core-guided search take turns of equal work.

Devriendt, Gocht, Demirović, Nordström and Stuckey, Cutting to the Core of Pseudo-Boolean Optimization
(2021), section 4. The turn in the best solution's neighbourhoods is not from the paper.
"""

from __future__ import annotations

from itertools import cycle

from lcg.optimise.branch_and_bound import branch_and_bound
from lcg.optimise.core_guided import CoreGuidedSearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.problem import Problem
    from lcg.options import Options
    from lcg.search.free import ActivitySearch

FIRST_TURN = 1_000_000
TURN_PER_TERM = 500
GROWTH = 1.5  # of the turns, so that changing sides costs ever less


def hybrid(problem: Problem, options: Options, activity: ActivitySearch) -> None:
    if not problem.engine.propagate():
        return
    search = CoreGuidedSearch(problem, options)
    activity.avoid([(term.weight, term.x) for term in search.objective.terms.values()])
    turn = FIRST_TURN + TURN_PER_TERM * len(search.objective.terms)
    neighbourhoods = None
    phases = cycle((False, True))
    while problem.is_open:
        branch_and_bound(problem, probing=options.probing, budget=turn)
        if problem.is_open and problem.best is not None and options.neighbourhoods:
            from lcg.optimise.neighbourhoods import Neighbourhoods

            neighbourhoods = neighbourhoods or Neighbourhoods(problem, options.seed)
            neighbourhoods.explore(turn)
        if problem.is_open:
            search.reformulate()
            search.run(until=problem.after(turn))
        if problem.is_open:
            search.hand_over(clipped=False)
        if problem.upper is None:  # cores leave the phases at no cost, which may be far from feasible
            problem.engine.go_to_root()
            activity.reset_phases(next(phases))
        turn = round(turn * GROWTH)
