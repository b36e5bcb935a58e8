"""Progressive probing: bounds are tried in doubling steps, each under a budget.

Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 3.3.
"""

from __future__ import annotations

from lcg import tuning
from lcg.engine.engine import CORE, PAUSED, SOLUTION
from lcg.optimise.method import Method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.optimise.worker import Worker


class Probing(Method):
    """Refutes the lowest values of the objective, in steps that grow while it succeeds."""

    step = 0

    def take_turn(self, budget: int) -> None:
        worker, end = self.worker, self.worker.work + budget
        while worker.is_open and worker.work < end:
            lower = worker.lower
            step = min(self.step, max(worker.engine.upper(worker.objective) - lower, 0) // 2)
            answer = worker.solve([worker.objective.at_most(lower + step)], end - worker.work)
            if answer == CORE:
                worker.engine.add_clause(~atom for atom in worker.engine.core())
            self.step = step // 4 if answer == PAUSED else 2 * step + 1


def probe_upper_bound(worker: Worker, budget: int) -> None:
    """After a solution, ask for ever larger improvements until one is refused or takes too long."""
    while worker.is_open and worker.upper is not None:
        worker.step = max(min(worker.step, worker.upper - worker.lower), 2)
        target = worker.objective.at_most(max(worker.upper - worker.step, worker.lower))
        answer = worker.solve([target], budget)
        if answer == CORE:
            worker.engine.add_clause(~atom for atom in worker.engine.core())
        if answer != SOLUTION:
            worker.step //= tuning.PROBE_RETREAT
            return
        worker.step *= 2


def probe_lower_bound(worker: Worker, x: Integer) -> None:
    """After a unit core on x, refute ever larger steps above its lower bound."""
    engine, step = worker.engine, 1
    while worker.is_open and engine.lower(x) + step < engine.upper(x):
        if not worker.refutes([x.at_most(engine.lower(x) + step)], tuning.PROBE_BUDGET):
            return
        engine.add_clause(~atom for atom in engine.core())
        step *= 2
