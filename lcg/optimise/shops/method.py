"""Turns of the local search on a shop."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.model.occurrences import Occurrences
from lcg.optimise.shops.dispatching import dispatch
from lcg.optimise.shops.operations import find_operations, is_short_enough
from lcg.optimise.shops.precedences import Precedences
from lcg.optimise.shops.sequences import Sequences
from lcg.optimise.shops.tabu import TabuSearch
from lcg.optimise.specialist import Specialist

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.optimise.shops.operations import Operation
    from lcg.optimise.worker import Worker


class Shops(Specialist):
    def __init__(self, worker: Worker, options: object) -> None:
        """Raises Stopped."""
        super().__init__(worker, options)
        self.operations = recognise(worker.loader.model, worker.stop)
        if not self.operations or (first := dispatch(self.operations)) is None:
            self.is_retired = True
            return
        self.search = TabuSearch(Sequences(self.operations), worker.seed, worker.stop)
        self.is_retired = not self.search.start_from(first)
        self.patience = tuning.SHOP_PATIENCE * len(self.operations) ** 2

    def start_from(self, solution: Solution) -> None:
        schedule = []
        for operation in self.operations:
            presences = [solution[mode.presence] for mode in operation.modes]
            schedule.append((solution[operation.start], presences.index(max(presences))))
        self.search.start_from(schedule)

    def propose(self, budget: int) -> dict[int, int] | None:
        schedule = self.charged(self.search, budget)
        if schedule is None:
            return None
        values: dict[int, int] = {}
        for (time, choice), operation in zip(schedule, self.operations, strict=True):
            values |= {operation.start: time, operation.modes[choice].presence: 1}
        return values


def recognise(model: Model, stop: Stop) -> list[Operation]:
    """No operations, unless the model minimises the makespan of a shop. It may have further constraints."""
    if model.maximise:
        return []
    occurrences = Occurrences(model)
    operations = find_operations(model, occurrences, stop)
    if len(operations) < tuning.FEWEST_SHOP_OPERATIONS or not Precedences(
        model, occurrences, operations
    ).link(stop):
        return []
    return operations if is_short_enough(operations) else []
