"""Abstract cores: terms of one weight that meet in cores are assumed through their sum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.propagators.linear.expressions import require_equal

if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.optimise.cores.reformulation import Core
    from lcg.optimise.hitting_sets.master import Master


class Abstraction:
    def __init__(self, master: Master) -> None:
        self.master = master
        self.weights = {x: weight for weight, x in master.terms}  # of what is to be assumed
        self.groups = {x: [x] for x in self.weights}  # of the terms that no sum holds yet

    def notice(self, core: Core) -> None:
        by_weight: dict[int, list[Integer]] = {}
        for x in (atom.subject for atom in core if atom.subject in self.groups):
            group = by_weight.setdefault(self.weights[x], self.groups[x])
            if (other := self.groups[x]) is not group:
                if len(other) > len(group):  # or else a large group would be copied for each new member
                    group, other = other, group
                    by_weight[self.weights[x]] = group
                group += other
                self.groups |= dict.fromkeys(other, group)

    def form_sums(self) -> None:
        for x in list(self.groups):
            self.master.engine.stop.check()
            if len(self.groups.get(x, ())) >= tuning.SMALLEST_ABSTRACTION:
                self.replace_by_sum(self.groups[x])

    def replace_by_sum(self, group: list[Integer]) -> None:
        master, engine = self.master, self.master.engine
        total = engine.new_integer(sum(map(engine.lower, group)), sum(map(engine.upper, group)))
        require_equal(engine, [*((1, x) for x in group), (-1, total)], 0)
        master.add_row([*((1, master.columns[x]) for x in group), (-1, master.add_column(total))], 0, True)
        self.weights[total] = self.weights[group[0]]
        for x in group:
            del self.weights[x], self.groups[x]
