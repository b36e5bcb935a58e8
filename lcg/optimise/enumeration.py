"""The search for all solutions of a model without an objective."""

from __future__ import annotations

from lcg.optimise.worker import Worker
from lcg.search.blocking import Blocker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.loading.loader import Loader
    from lcg.model.basics.stop import Stop
    from lcg.optimise.bounds import SharedBounds
    from lcg.options import SearchOptions


class Enumerator(Worker):
    """It never has a best solution: it excludes each one alone, until the engine finds no further one."""

    def __init__(
        self, loader: Loader, options: SearchOptions, stop: Stop, bounds: SharedBounds, *, free: bool
    ) -> None:
        super().__init__(loader, options, stop, bounds, free=free)
        self.blocker = Blocker(loader)

    def accept_solution(self) -> None:
        self.bounds.wants_more = self.bounds.on_solution(self.loader.solution())
        if self.bounds.wants_more:
            self.blocker.block()
