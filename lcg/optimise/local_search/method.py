"""Turns of the feasibility jump, on models whose linear rows say all that there is to say."""

from __future__ import annotations

from lcg import tuning
from lcg.loading.profile import is_linear
from lcg.optimise.method import Method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.bounds import Incumbent
    from lcg.optimise.local_search.jump import Jump


class LocalSearch(Method):
    jump: Jump | None = None
    start: Incumbent | None = None

    def take_turn(self, budget: int) -> None:
        worker = self.worker
        self.jump = self.jump or self.build()
        if self.jump is None:
            self.is_retired = True
            return
        end = self.jump.work + budget
        while worker.is_open and (started := self.jump.work) < end:
            if worker.bounds.best is not None and worker.bounds.best is not self.start:
                self.start = worker.bounds.best
                self.jump.start_from(self.start.valuation)
            atoms = self.jump.search(end - started)
            worker.bookkeeping += self.jump.work - started
            if atoms is not None:
                worker.attempt(atoms, budget + tuning.WORK_TO_LOAD * len(atoms))
                self.start = worker.bounds.best

    def build(self) -> Jump | None:
        worker = self.worker
        if not (is_linear(worker.loader.model) and worker.engine.propagate()):
            return None
        from lcg.lp.relaxation.rows import relax
        from lcg.optimise.local_search.jump import Jump

        objective = worker.objective if worker.has_objective else None
        matrix = relax(worker.loader, objective, tuning.LP_MOST_NONZEROS_IF_ON)
        return None if matrix is None else Jump(worker.engine, matrix)
