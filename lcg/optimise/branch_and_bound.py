"""Branch and bound: look for a better solution until there is none."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.engine import SOLUTION
from lcg.optimise.method import Method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.worker import Worker
    from lcg.options import ImprovementOptions


class BranchAndBound(Method):
    def __init__(self, worker: Worker, options: ImprovementOptions, *, probes: bool = True) -> None:
        super().__init__(worker, options)
        self.may_probe = options.probing
        self.always_probes = probes
        self.solutions = 0
        self.shortest_turn = 0

    def turn_length(self, offered: int) -> int:
        return max(offered, self.shortest_turn)

    def goes_on(self) -> bool:
        return self.worker.is_open

    def take_turn(self, budget: int) -> None:
        worker = self.worker
        started, end = worker.work, worker.work + budget
        failures = worker.engine.failures
        while self.goes_on() and (left := end - worker.work) > 0:
            answer = worker.solve(budget=min(left, tuning.SLICE_OF_SEARCH))
            self.solutions += answer == SOLUTION
            if answer == SOLUTION and worker.is_open and self.should_probe():
                from lcg.optimise.probing import probe_upper_bound

                # A probe may cost what the solution before it did, so probing never takes over the run.
                cost = min(2 * (worker.work - started), tuning.LONGEST_PROBE)
                probe_upper_bound(worker, max(tuning.PROBE_BUDGET, cost))
                started = worker.work
        # Other methods go to the root, so a first dive that is longer than any turn would never end.
        is_diving = worker.best is None and worker.engine.failures - failures < tuning.DIVE_CONFLICTS
        self.shortest_turn = min(2 * budget, tuning.LONGEST_DIVE) if is_diving else 0

    def should_probe(self) -> bool:
        """A model's own search is left alone, unless it creeps through a wide range of the objective."""
        gap = (self.worker.upper or 0) - self.worker.lower
        creeps = self.solutions >= tuning.CREEPING_SOLUTIONS and gap >= tuning.CREEPING_GAP
        return self.may_probe and (self.always_probes or creeps)


class FirstSolution(BranchAndBound):
    """Search whose turn ends with a solution, for strategies that go on in another way."""

    def goes_on(self) -> bool:
        return self.worker.is_open and self.worker.best is None

    def should_probe(self) -> bool:
        return False
