"""Reads `lcg.routes` as one circuit, which passes through a copy of the depot for each vehicle."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from lcg.optimise.routes.links import FixedValues, Links

if TYPE_CHECKING:
    from lcg.model.fleets import Arcs
    from lcg.model.model import Model, Solution
    from lcg.model.occurrences import Occurrences
    from lcg.optimise.routes.loads import Load


class Fleet(Links):
    """Node 0 is the depot. After `add_copies`, so are the nodes from `size` on."""

    def __init__(self, model: Model, occurrences: Occurrences, size: int, arcs: Arcs) -> None:
        self.model, self.occurrences, self.size = model, occurrences, size
        self.fixed_values = FixedValues(model)
        self.numbers, self.selections, self.listed_heads = {}, {}, {}
        self.arcs = {(boolean, True): arc for boolean, arc in arcs.items()}
        self.booleans = {arc: boolean for boolean, arc in arcs.items()}
        self.heads = [[] for _ in range(size)]
        for tail, head in self.booleans:
            self.heads[tail].append(head)
        self.depots = [0]

    def add_copies(self, costs: list[list[float]], loads: list[Load]) -> None:
        """A vehicle that stays at home goes from one copy straight to the next."""
        least, most = self.vehicles()
        copies = max(min(most, max([least, *(2 * self.vehicles_for(load) + 2 for load in loads)])), 1) - 1
        self.depots += range(self.size, self.size + copies)
        costs[0][0] = inf if least > copies > 0 else 0
        for matrix in (costs, *(load.growth for load in loads)):
            for row in matrix:
                row += [row[0]] * copies
            matrix += [list(matrix[0]) for _ in range(copies)]
        for load in loads:
            load.windows += [load.windows[0]] * copies

    def vehicles(self) -> tuple[int, int]:
        """The bounds that rows on the depot's arcs set."""
        least, most = 1, self.size - 1
        for side in (0, 1):
            booleans = {boolean for arc, boolean in self.booleans.items() if arc[side] == 0}
            for number in self.occurrences.linear(min(booleans)) if booleans else ():
                kind, (factors, variables, total), mode, _ = self.model.constraint(number)
                if mode == "always" and set(variables) == booleans and set(factors) in ({1}, {-1}):
                    count = total * factors[0]
                    most = min(most, count) if kind == "linear_eq" or factors[0] > 0 else most
                    least = max(least, count) if kind == "linear_eq" or factors[0] < 0 else least
        return least, most

    def vehicles_for(self, load: Load) -> int:
        """An estimate, from the least that the load grows at each customer."""
        room = max(upper for _, upper in load.windows[1:]) - min(lower for lower, _ in load.windows[1:])
        needed = sum(min((growth for growth in row if growth > -inf), default=0) for row in load.growth[1:])
        return int(needed // max(room, 1)) + 1

    def heads_in(self, solution: Solution) -> list[int] | None:
        used = [arc for arc, boolean in self.booleans.items() if solution[boolean]]
        firsts, following = [head for tail, head in used if tail == 0], dict(used)
        if len(firsts) > len(self.depots) or len(following) < self.size:
            return None
        heads = [0] * (self.size + len(self.depots) - 1)
        for number, node in enumerate(self.depots):
            head = firsts[number] if number < len(firsts) else 0
            while head != 0:
                heads[node], node, head = head, head, following.pop(head, 0)
            heads[node] = self.depots[(number + 1) % len(self.depots)]
        return heads if len(following) == 1 else None

    def values_for(self, heads: list[int]) -> dict[int, int]:
        places = [*range(self.size), *[0] * (len(self.depots) - 1)]
        arcs = ((places[node], places[head]) for node, head in enumerate(heads))
        return {self.booleans[arc]: 1 for arc in arcs if arc in self.booleans}

    def anchors(self, growths: list[list[list[float]]]) -> list[int]:
        return self.depots
