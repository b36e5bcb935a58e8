"""Reads a model as a circuit with costs on its arcs, and loads that must stay within their windows.

The reading visits every node, and may leave constraints out. Its costs may only resemble the objective.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.loading.profile import CIRCUITS
from lcg.model.fleets import arcs_of_fleet
from lcg.optimise.recovery import Recovery
from lcg.optimise.routes.fleet import Fleet
from lcg.optimise.routes.links import Links
from lcg.optimise.routes.loads import find_loads

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.loading.loader import Loader
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.model.occurrences import Occurrences
    from lcg.optimise.routes.loads import Load


class Routing:
    """The cost of an arc that may not be used is infinite."""

    def __init__(
        self, links: Links, costs: list[list[float]], loads: list[Load], is_sum_of_arcs: bool
    ) -> None:
        self.links = links
        self.costs = costs
        self.loads = loads
        self.is_sum_of_arcs = is_sum_of_arcs  # the objective is, and the model is about this one circuit


def recognise(loader: Loader) -> Routing | None:
    """Raises Stopped."""
    model, stop, recovery = loader.model, loader.engine.stop, Recovery(loader)
    terms = recovery.expand_all()
    for links in readings(model, recovery.occurrences, stop):
        loads = find_loads(links, stop)[: tuning.MOST_ROUTE_LOADS]
        summed = costs_of_terms(links, terms)
        if costs := summed or costs_of_load(links, loads, terms):
            if isinstance(links, Fleet):
                links.add_copies(costs, loads)
            is_alone = len(model.constraints_by_kind(CIRCUITS)) <= 2
            return Routing(links, costs, loads, is_alone and summed is not None)
    return None


def readings(model: Model, occurrences: Occurrences, stop: Stop) -> Iterator[Links]:
    """A model may have a circuit of successors and one of predecessors."""
    sizes = range(tuning.FEWEST_ROUTE_NODES, tuning.MOST_ROUTE_NODES + 1)
    for circuit in model.constraints_by_kind(CIRCUITS)[:2]:
        if len(model.constraint(circuit)[1][0]) in sizes:
            yield Links(model, circuit, occurrences, stop)
    for dag in model.constraints_by_kind(("dag",))[:1]:
        if (size := len(model.constraint(dag)[1][3])) in sizes and (
            arcs := arcs_of_fleet(model, occurrences, dag)
        ):
            yield Fleet(model, occurrences, size, arcs[0] | arcs[1])


def costs_of_terms(links: Links, terms: dict[int, int]) -> list[list[float]] | None:
    if not any(variable in links.numbers or links.arc_of(variable) for variable in terms):
        return None
    costs = free_arcs(links)
    for variable, weight in terms.items():
        if arc := links.arc_of(variable):
            node, head, sign = arc
            costs[node][head] += sign * weight
        elif variable in links.numbers:
            node, values = links.numbers[variable]
            row = costs[node]
            for head, value in zip(links.heads[node], values, strict=True):
                row[head] += weight * value
    return costs


def costs_of_load(links: Links, loads: list[Load], terms: dict[int, int]) -> list[list[float]] | None:
    """To arrive early, drive little."""
    for load in loads:
        if any(variable in terms for variable in load.variables.values()):
            return [
                [cost + max(growth, 0) for cost, growth in zip(costs, growths, strict=True)]
                for costs, growths in zip(free_arcs(links), load.growth, strict=True)
            ]
    return None


def free_arcs(links: Links) -> list[list[float]]:
    costs = [[inf] * links.size for _ in links.heads]
    for node, row in enumerate(costs):
        for head in links.listed_heads.get(node, links.heads[node]):
            row[head] = 0
    return costs
