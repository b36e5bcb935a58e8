"""Hybrid search: solution-improving and core-guided search take turns of equal work.

Devriendt, Gocht, Demirović, Nordström and Stuckey, Cutting to the Core of Pseudo-Boolean Optimization
(2021), section 4. The turn in the best solution's neighbourhoods is not from the paper.
"""

from __future__ import annotations

from lcg.errors import Stopped
from lcg.portfolio.methods import Cores, LargeNeighbourhoods, Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.portfolio.worker import Problem

FIRST_TURN = 1_000_000
TURN_PER_TERM = 500
GROWTH = 1.5  # of the turns, so that changing sides costs ever less


def hybrid(problem: Problem, until: Callable[[], bool] = lambda: False) -> None:
    methods = [Search(problem), LargeNeighbourhoods(problem), Cores(problem)]
    turn = FIRST_TURN + TURN_PER_TERM * problem.counts.get("objectiveTerms", 0)
    try:
        while problem.is_open and not until():
            for method in methods:
                if problem.is_open and method.is_ready():
                    problem.method = method.name
                    method.take_turn(turn)
            turn = round(turn * GROWTH)
    except Stopped:  # while the neighbourhoods' engine was loading
        return
