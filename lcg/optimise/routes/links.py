"""Which variables the links of a circuit decide.

A node's link is its variable in the circuit, and the node that it points to is its head. A model may mean
the head to come before the node or after it. That makes no difference here.
"""

from __future__ import annotations

from itertools import chain
from math import inf
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.model.occurrences import Occurrences


class Links:
    def __init__(self, model: Model, circuit: int, occurrences: Occurrences, stop: Stop) -> None:
        self.model = model
        self.occurrences = occurrences
        self.variables: list[int]
        self.variables, self.first = model.constraint(circuit)[1]
        self.size = len(self.variables)
        self.heads = [self.heads_of(node) for node in range(self.size)]
        self.fixed_values = FixedValues(model)
        # By variable: a node, and for each of its heads the variable's value, or the variable that it equals.
        self.numbers: dict[int, tuple[int, list[int]]] = {}
        self.selections: dict[int, tuple[int, list[int]]] = {}
        self.arcs: dict[
            tuple[int, bool], tuple[int, int]
        ] = {}  # from a Boolean and its value to node and head
        self.listed_heads: dict[int, set[int]] = {}  # of the nodes whose link is a sum of arcs
        for node in range(self.size):
            stop.check()
            self.trace(node)

    def heads_in(self, solution: Solution) -> list[int] | None:
        """None if it leaves a node out."""
        heads = [solution[link] - self.first for link in self.variables]
        return heads if all(head != node for node, head in enumerate(heads)) else None

    def values_for(self, heads: list[int]) -> dict[int, int]:
        return {link: head + self.first for link, head in zip(self.variables, heads, strict=True)}

    def anchors(self, growths: list[list[list[float]]]) -> list[int]:
        """The nodes of fixed arcs, in the order of those arcs, and those at which a load starts afresh."""
        fixed = {node: allowed[0] for node, allowed in enumerate(self.heads) if len(allowed) == 1}
        nodes = []
        for node in sorted(fixed.keys() - fixed.values()):
            nodes.append(node)
            while node in fixed and len(nodes) <= self.size:
                nodes.append(node := fixed[node])
        for growth in growths:
            nodes += [node for node, row in enumerate(growth) if max(row) == -inf]
        return list(dict.fromkeys(nodes)) or [0]

    def heads_of(self, node: int) -> list[int]:
        ranges = self.model.ranges(self.variables[node])
        spans = (
            range(max(low - self.first, 0), min(high - self.first + 1, self.size)) for low, high in ranges
        )
        heads = [*chain.from_iterable(spans)]
        if node in heads:
            heads.remove(node)
        return heads

    def arc_of(self, boolean: int) -> tuple[int, int, int] | None:
        """A node, a head, and 1 if the Boolean says that the arc is used, or −1 if it says the opposite."""
        for value, sign in ((True, 1), (False, -1)):
            if (boolean, value) in self.arcs:
                return *self.arcs[boolean, value], sign
        return None

    def trace(self, node: int) -> None:
        link = self.variables[node]
        if self.fixed_values[link] is not None or not self.heads[node]:
            return
        self.numbers[link] = node, [head + self.first for head in self.heads[node]]
        waiting, seen = [link], set()
        for variable in waiting:
            for number in self.occurrences.constraints_on(variable):
                if number not in seen and self.model.kind_of(number) in FOLLOWED_KINDS:
                    seen.add(number)
                    kind, arguments, mode, control = self.model.constraint(number)
                    if mode == "always" and kind in RULES:
                        waiting += RULES[kind](self, variable, *arguments)
                    elif mode == "reified" and kind in ("linear_eq", "linear_ne"):
                        self.note_comparison(variable, (control, kind == "linear_eq"), *arguments)

    def define(self, variable: int, node: int, values: list[int]) -> list[int]:
        if variable in self.numbers or self.fixed_values[variable] is not None:
            return []
        self.numbers[variable] = node, values
        return [variable]

    def follow_element(self, known: int, index: int, first: int, array: list[int], result: int) -> list[int]:
        if index != known or not array:
            return []
        node, indices = self.numbers[known]
        size = len(array)
        chosen = [array[(position - first) % size] for position in indices]  # no solution is out of range
        values = [*map(self.fixed_values.__getitem__, chosen)]
        if None in values:
            self.selections.setdefault(result, (node, chosen))
            return []
        return self.define(result, node, values)  # type: ignore[arg-type]

    def follow_table(self, known: int, variables: list[int], rows: list[int]) -> list[int]:
        if len(variables) != 2:
            return []
        column, (node, keys) = variables.index(known), self.numbers[known]
        table = dict(zip(rows[column::2], rows[1 - column :: 2], strict=True))
        return self.define(variables[1 - column], node, [table.get(key, 0) for key in keys])

    def follow_equation(self, known: int, factors: list[int], variables: list[int], total: int) -> list[int]:
        node, values = self.numbers[known]
        others = dict(zip(variables, factors, strict=True))
        own = others.pop(known)
        if len(others) == 1 and 0 not in factors:
            ((other, factor),) = others.items()
            if len(values) > 2 or self.model.bounds(other) != (0, 1):
                return self.define(other, node, [(total - own * value) // factor for value in values])
        if all(self.model.bounds(other) == (0, 1) for other in others) and 1 < len(others) <= self.size:
            # A sum of arcs, each times its head, of which one is used.
            heads = {total - own * value: head for value, head in zip(values, self.heads[node], strict=True)}
            if len(set(others.values())) == len(others) and all(
                factor in heads for factor in others.values()
            ):
                arcs = others | dict.fromkeys(self.unweighted_arcs(others) if 0 in heads else (), 0)
                self.arcs |= {(holds, True): (node, heads[factor]) for holds, factor in arcs.items()}
                self.listed_heads[node] = {heads[factor] for factor in arcs.values()}
        return []

    def unweighted_arcs(self, weighted: dict[int, int]) -> set[int]:
        """An arc that counts for nothing in that sum shows only in the row that chooses one arc."""
        for number in self.occurrences.linear(next(iter(weighted))):
            kind, (factors, variables, total), _, _ = self.model.constraint(number)
            if kind == "linear_eq" and set(factors) == {total} and weighted.keys() <= set(variables):
                return set(variables) - weighted.keys()
        return set()

    def note_comparison(
        self, known: int, literal: tuple[int, bool], factors: list[int], _: list[int], total: int
    ) -> None:
        node, values = self.numbers[known]
        if len(factors) == 1 and factors[0] and values.count(value := total // factors[0]) == 1:
            for same in (literal, *self.equals_of(*literal)):
                self.arcs[same] = node, self.heads[node][values.index(value)]

    def equals_of(self, boolean: int, value: bool) -> Iterator[tuple[int, bool]]:
        for number in self.occurrences.linear(boolean):
            if self.model.size_of(number) == 2:
                kind, (factors, variables, total), _, _ = self.model.constraint(number)
                if kind == "linear_eq" and (sum(factors), abs(factors[0])) == (2 * total, 1):
                    yield sum(variables) - boolean, value == (total == 0)


RULES: dict[str, Callable[..., list[int]]] = {
    "element": Links.follow_element,
    "table": Links.follow_table,
    "linear_eq": Links.follow_equation,
}
FOLLOWED_KINDS = {*RULES, "linear_ne"}


class FixedValues(dict[int, int | None]):
    """The value of each variable that has only one, and None for the others."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def __missing__(self, variable: int) -> int | None:
        lower, upper = self.model.bounds(variable)
        self[variable] = value = lower if lower == upper else None
        return value
