"""Progressive probing: bounds are tried in doubling steps, each under a budget.

Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 3.3.
"""

from __future__ import annotations

from lcg.engine.engine import CORE, SOLUTION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.portfolio.worker import Problem

PROBE_BUDGET = 500_000
RETREAT = 8  # by which a step that failed is divided, for the next round to start from


def probe_upper_bound(problem: Problem, budget: int) -> None:
    """After a solution, ask for ever larger improvements until one is refused or takes too long."""
    while problem.is_open and problem.upper is not None:
        problem.step = max(min(problem.step, problem.upper - problem.lower), 2)
        target = problem.objective.at_most(max(problem.upper - problem.step, problem.lower))
        answer = problem.solve([target], budget)
        if answer == CORE:
            problem.engine.add_clause(~atom for atom in problem.engine.core())
        if answer != SOLUTION:
            problem.step //= RETREAT
            return
        problem.step *= 2


def probe_lower_bound(problem: Problem, x: Integer) -> None:
    """After a unit core on x, refute ever larger steps above its lower bound."""
    engine, step = problem.engine, 1
    while problem.is_open and engine.lower(x) + step < engine.upper(x):
        if not problem.refutes([x.at_most(engine.lower(x) + step)], PROBE_BUDGET):
            return
        engine.add_clause(~atom for atom in engine.core())
        step *= 2
