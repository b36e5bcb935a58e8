"""What the local searches for one kind of problem have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol, TypeVar

from lcg import tuning
from lcg.engine.engine import SOLUTION
from lcg.optimise.method import Method
from lcg.optimise.proposal import Proposal

if TYPE_CHECKING:
    from lcg.model.model import Solution
    from lcg.optimise.bounds import Incumbent

Found = TypeVar("Found", covariant=True)


class Search(Protocol[Found]):
    def search(self, budget: int) -> Found: ...
    @property
    def work(self) -> int: ...


class Specialist(Method):
    """It searches its own reading of the model. The engine completes what it proposes, or rejects it."""

    known: Incumbent | None = None
    proposal: Proposal | None = None
    patience = 1  # the work after which it expects to have found something
    fruitless = 0  # the work since it last did
    rejections = 0  # in a row

    def start_from(self, solution: Solution) -> None:
        raise NotImplementedError

    def propose(self, budget: int) -> dict[int, int] | None:
        """Search. Returns values for the decisions of a better solution."""
        raise NotImplementedError

    def charged(self, search: Search[Found], budget: int) -> Found:
        started = search.work
        found = search.search(budget)
        self.worker.bookkeeping += search.work - started
        return found

    def take_turn(self, budget: int) -> None:
        worker, started = self.worker, self.worker.work
        if worker.best is not None and worker.best is not self.known:
            self.start_from(worker.best.solution)
        values = self.propose(budget)
        self.fruitless += worker.work - started
        if values is not None and self.is_completed(values, budget):
            self.fruitless = self.rejections = 0
        elif values is not None:
            self.rejections += 1
        self.known = worker.best
        self.is_retired = self.rejections >= tuning.SPECIALIST_REJECTIONS

    def is_completed(self, values: dict[int, int], budget: int) -> bool:
        loader = self.worker.loader
        size = loader.model.variable_count + loader.model.constraint_count + loader.boolean_count
        budget = max(budget, tuning.SPECIALIST_COMPLETION * tuning.WORK_TO_LOAD * size)
        self.proposal = self.proposal or Proposal(loader)
        answer = self.worker.attempt([self.proposal.make(values)], budget << self.rejections)
        self.proposal.withdraw()
        return answer == SOLUTION

    def learn(self, progress: float) -> None:
        """Its finds come far apart, so one fruitless turn says little."""
        self.merit = (self.patience / max(self.fruitless, self.patience)) ** 2 / (1 + self.rejections)
