"""Turns of the local search on routes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.optimise.routes.cycle import Cycle
from lcg.optimise.routes.exchanges import TourSearch
from lcg.optimise.routes.network import Network
from lcg.optimise.routes.recognition import recognise
from lcg.optimise.routes.reinsertion import RouteSearch
from lcg.optimise.specialist import Specialist

if TYPE_CHECKING:
    from lcg.model.model import Solution
    from lcg.optimise.worker import Worker


class Routes(Specialist):
    search: TourSearch | RouteSearch

    def __init__(self, worker: Worker, options: object) -> None:
        """Raises Stopped."""
        super().__init__(worker, options)
        routing = recognise(worker.loader)
        if routing is None:
            self.is_retired = True
            return
        self.links = routing.links
        if routing.is_sum_of_arcs:
            worker.profile.favour_lp()
        network = Network(routing.costs)
        if network.is_symmetric and not routing.loads and network.size == self.links.size:
            self.search = TourSearch(network, worker.seed, worker.stop)
            self.patience = tuning.TOUR_PATIENCE * network.size
        else:
            anchors = self.links.anchors([load.growth for load in routing.loads])
            self.search = RouteSearch(Cycle(network, routing.loads), anchors, worker.seed, worker.stop)
            self.patience = tuning.ROUTE_PATIENCE * network.size

    def start_from(self, solution: Solution) -> None:
        if heads := self.links.heads_in(solution):
            self.search.start_from(heads)

    def propose(self, budget: int) -> dict[int, int] | None:
        heads = self.charged(self.search, budget)
        return self.links.values_for(heads) if heads else None
