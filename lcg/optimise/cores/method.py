"""Turns of core-guided search."""

from __future__ import annotations

from lcg import tuning
from lcg.optimise.cores.core_guided import CoreGuidedSearch
from lcg.optimise.method import Method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.worker import Worker
    from lcg.options import CoreOptions


class Cores(Method):
    """On its own. Whatever method follows gets the objective as it has been reformulated.

    That is core boosting: Gange, Berg, Demirović and Stuckey (2020), section 3.3.
    """

    def __init__(self, worker: Worker, options: CoreOptions) -> None:
        super().__init__(worker, options)
        self.is_retired = not worker.engine.propagate()
        if not self.is_retired:
            self.search = CoreGuidedSearch(worker, options)

    def take_turn(self, budget: int) -> None:
        self.search.run(until=self.worker.after(budget))

    def finish(self) -> None:
        self.search.hand_over(clipped=True)


class InterleavedCores(Cores):
    """Between other methods, which get the reformulated objective after each turn."""

    momentum = 0.0  # the merit of cheap cores, which show that the search is not stuck
    phase = False

    def __init__(self, worker: Worker, options: CoreOptions) -> None:
        super().__init__(worker, options)
        if worker.profile.leads_with_cores and not self.is_retired:
            worker.activity.avoid([(term.weight, term.x) for term in self.search.objective.terms.values()])

    def take_turn(self, budget: int) -> None:
        worker, cores = self.worker, self.worker.counts["cores"]
        if not worker.engine.propagate():
            return
        self.search.reformulate()
        super().take_turn(budget)
        self.momentum = min((worker.counts["cores"] - cores) * tuning.CHEAP_CORE / budget, 1)
        if worker.is_open:
            self.search.hand_over(clipped=worker.profile.clips_terms)
        if worker.upper is None:  # cores leave the phases at no cost, which may be far from feasible
            worker.engine.go_to_root()
            worker.activity.reset_phases(self.phase)
            self.phase = not self.phase

    def learn(self, progress: float) -> None:
        super().learn(max(progress, self.momentum))
