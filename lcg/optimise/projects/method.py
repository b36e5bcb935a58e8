"""Turns of the local search on a project."""

from __future__ import annotations

from graphlib import CycleError
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.optimise.projects.evolution import Evolution
from lcg.optimise.projects.placement import Placer
from lcg.optimise.projects.recognition import recognise
from lcg.optimise.shops.dispatching import remaining_work
from lcg.optimise.specialist import Specialist

if TYPE_CHECKING:
    from lcg.model.model import Solution
    from lcg.optimise.worker import Worker


class Projects(Specialist):
    def __init__(self, worker: Worker, options: object) -> None:
        """Raises Stopped."""
        super().__init__(worker, options)
        project = recognise(worker.loader.model, worker.stop)
        try:
            remaining = project and remaining_work(project.activities)
        except CycleError:
            remaining = None
        if not project or not remaining:
            self.is_retired = True
            return
        self.starts = [activity.start for activity in project.activities]
        urgencies = [remaining[number] for number in range(len(self.starts))]
        self.search = Evolution(Placer(project), urgencies, worker.seed, worker.stop)
        self.patience = tuning.PROJECT_PATIENCE * len(self.starts) ** 2

    def start_from(self, solution: Solution) -> None:
        self.search.start_from([solution[start] for start in self.starts])

    def propose(self, budget: int) -> dict[int, int] | None:
        times = self.charged(self.search, budget)
        return dict(zip(self.starts, times, strict=True)) if times else None
