"""Turns of implicit hitting sets."""

from __future__ import annotations

from copy import copy
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.optimise.hitting_sets.search import HittingSetSearch
from lcg.optimise.method import Method

if TYPE_CHECKING:
    from lcg.optimise.hitting_sets.master import Subsolver
    from lcg.optimise.worker import Worker
    from lcg.options import HittingSetOptions


class HittingSets(Method):
    """On their own. A turn ends only between two hitting sets, since the work on one cannot be resumed."""

    search: HittingSetSearch | None = None

    def __init__(self, worker: Worker, options: HittingSetOptions, *, subsolver: Subsolver) -> None:
        super().__init__(worker, options)
        self.options = options
        self.subsolver = subsolver

    def take_turn(self, budget: int) -> None:
        if self.worker.engine.propagate():
            self.search = self.search or HittingSetSearch(self.worker, self.options, self.subsolver)
            self.run(self.search, budget)

    def run(self, search: HittingSetSearch, budget: int) -> None:
        search.run(until=self.worker.after(budget))


class InterleavedHittingSets(HittingSets):
    """Between other methods. The LP's turns already reason on the model's rows, so these do not."""

    def __init__(self, worker: Worker, options: HittingSetOptions, *, subsolver: Subsolver) -> None:
        super().__init__(worker, copy(options), subsolver=subsolver)
        self.options.seeding = self.options.hitting_set_fixing = False

    def run(self, search: HittingSetSearch, budget: int) -> None:
        self.is_retired = not 1 < len(search.master.terms) <= tuning.MOST_TERMS_TO_HIT
        if not self.is_retired:
            search.run(until=self.worker.after(budget), patience=budget)
