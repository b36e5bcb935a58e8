"""Turns of the local search on routes."""

from __future__ import annotations

from math import inf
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
    from lcg.optimise.routes.recognition import Routing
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
        self.links, self.first = routing.links.variables, routing.links.first
        network = Network(routing.costs)
        if network.is_symmetric and not routing.loads:
            self.search = TourSearch(network, worker.seed, worker.stop)
            self.patience = tuning.TOUR_PATIENCE * network.size
        else:
            self.search = RouteSearch(
                Cycle(network, routing.loads), anchors(routing), worker.seed, worker.stop
            )
            self.patience = tuning.ROUTE_PATIENCE * network.size

    def start_from(self, solution: Solution) -> None:
        heads = [solution[link] - self.first for link in self.links]
        if all(head != node for node, head in enumerate(heads)):
            self.search.start_from(heads)

    def propose(self, budget: int) -> dict[int, int] | None:
        started = self.search.work
        heads = self.search.search(budget)
        self.worker.bookkeeping += self.search.work - started
        if heads is None:
            return None
        return {link: head + self.first for link, head in zip(self.links, heads, strict=True)}


def anchors(routing: Routing) -> list[int]:
    """The nodes of fixed arcs, in the order of those arcs, and the nodes at which a load starts afresh."""
    heads = routing.links.heads
    fixed = {node: allowed[0] for node, allowed in enumerate(heads) if len(allowed) == 1}
    nodes = []
    for node in sorted(fixed.keys() - fixed.values()):
        nodes.append(node)
        while node in fixed and len(nodes) <= len(heads):
            nodes.append(node := fixed[node])
    for load in routing.loads:
        nodes += [node for node, row in enumerate(load.growth) if max(row) == -inf]
    return list(dict.fromkeys(nodes)) or [0]
