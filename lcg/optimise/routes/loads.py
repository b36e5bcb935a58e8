"""Finds the quantities that grow along a circuit, such as a vehicle's load or the time of arrival."""

from __future__ import annotations

from collections import defaultdict
from math import inf
from typing import TYPE_CHECKING

from lcg.model.implications import rows_under

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.model.basics.stop import Stop
    from lcg.optimise.routes.links import Links


class Rule:
    """For some heads of a node: sign·own + growth ≤ sign·theirs. Without a variable, its own value is 0."""

    def __init__(
        self, node: int, own: int | None, sign: int, heads: list[int], theirs: list[int], growth: list[int]
    ) -> None:
        self.node = node
        self.own = own
        self.sign = sign
        self.heads = heads
        self.theirs = theirs
        self.growth = growth


class Load:
    """A value within a window for each node. A head's value is at least the node's, plus the arc's growth."""

    def __init__(self, links: Links, rules: list[Rule]) -> None:
        self.sign = sign = rules[0].sign
        self.variables: dict[int, int] = {}  # by node
        for rule in rules:
            self.variables.update(zip(rule.heads, rule.theirs, strict=True))
        self.variables |= {rule.node: rule.own for rule in rules if rule.own is not None}
        self.windows = [(0, 0)] * links.size
        for node, variable in self.variables.items():
            lower, upper = links.model.bounds(variable)
            self.windows[node] = (lower, upper) if sign > 0 else (-upper, -lower)
        self.growth = [[-inf] * links.size for _ in range(links.size)]
        for rule in rules:
            row, own_value = self.growth[rule.node], self.windows[rule.node][0] if rule.own is None else 0
            for head, growth in zip(rule.heads, rule.growth, strict=True):
                row[head] = growth - own_value


def find_loads(links: Links, stop: Stop) -> list[Load]:
    """Rules that share a variable belong to the same load."""
    groups: list[tuple[set[tuple[int, int]], list[Rule]]] = []
    for rule in (*rules_by_element(links, stop), *rules_by_arc(links, stop)):
        stop.check()
        variables = (v for v in (rule.own, *rule.theirs) if v is not None and links.fixed_values[v] is None)
        keys, rules = {(rule.sign, variable) for variable in variables}, [rule]
        for group in [group for group in groups if not group[0].isdisjoint(keys)]:
            groups.remove(group)
            group[0].update(keys)
            group[1].extend(rules)
            keys, rules = group
        groups.append((keys, rules))
    return [Load(links, rules) for _, rules in groups if 2 * len({rule.node for rule in rules}) >= links.size]


def rules_by_element(links: Links, stop: Stop) -> Iterator[Rule]:
    """From `load[node] + demand ≤ load[link[node]]`, where the demand may depend on the link too."""
    for selected, (node, theirs) in links.selections.items():
        for number in links.occurrences.linear(selected):
            stop.check()
            kind, (factors, variables, total), _, _ = links.model.constraint(number)
            terms = dict(zip(variables, factors, strict=True))
            sign, growth = -terms.pop(selected), [-total] * len(theirs)
            for variable in [v for v in terms if links.numbers.get(v, (None,))[0] == node]:
                factor, values = terms.pop(variable), links.numbers[variable][1]
                growth = [part + factor * value for part, value in zip(growth, values, strict=True)]
            if abs(sign) != 1 or list(terms.values()) not in ([], [sign]):
                continue
            if kind == "linear_eq" and sum(growth) < 0:
                sign, growth = -sign, [-part for part in growth]
            yield Rule(node, next(iter(terms), None), sign, links.heads[node], theirs, growth)


def rules_by_arc(links: Links, stop: Stop) -> Iterator[Rule]:
    """From `arc → load[node] + demand ≤ load[head]`. A load belongs to the node that all its arcs touch."""
    differences = []
    owners: dict[int, set[int]] = defaultdict(lambda: set(range(links.size)))
    for literal, arc in links.arcs.items():
        stop.check()
        for less, more, growth in implied_differences(links, *literal):
            differences.append((arc, less, more, growth))
            owners[less] &= set(arc)
            owners[more] &= set(arc)
    for (node, head), less, more, growth in differences:
        if node in owners[less] and head in owners[more]:
            yield Rule(node, less, 1, [head], [more], [growth])
        elif node in owners[more] and head in owners[less]:
            yield Rule(node, more, -1, [head], [less], [growth])


def implied_differences(links: Links, boolean: int, value: bool) -> Iterator[tuple[int, int, int]]:
    """Each is (less, more, growth), for less + growth ≤ more."""
    for kind, terms, total in rows_under(links.model, links.occurrences, boolean, value):
        if sorted(terms.values()) == [-1, 1]:
            more, less = sorted(terms, key=terms.__getitem__)
            yield (more, less, total) if kind == "linear_eq" and total > 0 else (less, more, -total)
