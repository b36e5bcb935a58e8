"""Adds what the constraints on sets imply about their cardinalities, such as |a ∪ b| ≤ |a| + |b|.

The Booleans imply all this too, but a search would have to try every arrangement to find it out.
Only the sets that the model counts take part, with the constants and the sets that lie between counted ones.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from flatzinc.sets.calls import FUNCTIONS
from flatzinc.sets.universes import union, width_of
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from flatzinc.sets.calls import Call
    from flatzinc.sets.variables import IntSet
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


def link_cardinalities(model: Model, calls: list[Call], stop: Stop) -> None:
    """The calls always hold, and have been lowered."""
    count_intermediates([call for call in calls if call.operation in FUNCTIONS], stop)
    links = Links(model)
    for call in calls:
        stop.check()
        links.add(call)


def is_counted(s: IntSet) -> bool:
    return s.size >= 0 or (s.name is None and s.width <= VALUE_LIMIT // 4)


def count_intermediates(functions: list[Call], stop: Stop) -> None:
    """Those that are made from counted sets alone, and from which a counted set is made."""
    sources: dict[IntSet, list[IntSet]] = {}
    for call in functions:
        if all(is_counted(s) or s in sources for s in call.operands()):
            sources.setdefault(call.arguments[-1], call.operands())
    waiting = [s for s in sources if is_counted(s)]
    while waiting:
        stop.check()
        for source in sources[waiting.pop()]:
            if not is_counted(source):
                source.count()
                waiting.append(source)


class Links:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.results: dict[tuple[str, frozenset[IntSet]], IntSet] = {}

    def add(self, call: Call) -> None:
        match call.operation, call.arguments:
            case ("subset", [inner, outer]) | ("superset", [outer, inner]):
                self.at_most([inner], [outer])
            case "equal", [a, b]:
                self.equal([a], [b])
            case "union", [parts, whole]:
                self.at_most([whole], parts)
                for part in parts:
                    self.at_most([part], [whole])
                if len(parts) == 2:
                    self.include_and_exclude("union", parts, whole)
            case "intersection", [a, b, common]:
                self.at_most([common], [a])
                self.at_most([common], [b])
                self.share_room([a, b], [common])
                self.include_and_exclude("intersection", [a, b], common)
            case "difference", [a, b, rest]:
                self.at_most([rest], [a])
                self.at_most([a], [rest, b])
                self.share_room([rest, b], [])
            case "symmetric_difference", [a, b, c]:
                for one, *others in ((a, b, c), (b, c, a), (c, a, b)):
                    self.at_most([one], others)
            case "element", [index, sets, result] if all(map(is_counted, [*sets, result])):
                self.model.add("element", index, 1, [s.count() for s in sets], result.count())
            case "disjoint", [sets]:
                self.share_room([*filter(is_counted, sets)], [])
            case "partition", [parts, whole] if all(map(is_counted, parts)):
                self.equal(parts, [whole])
            case "partition", [parts, whole]:
                self.at_most([*filter(is_counted, parts)], [whole])
            case "channel", [xs, _, sets, _]:
                self.equal(sets, [], len(xs))
            case "inverse", [fs, _, gs, _]:
                self.equal(fs, gs)

    def include_and_exclude(self, operation: str, operands: list[IntSet], result: IntSet) -> None:
        """|a ∪ b| + |a ∩ b| = |a| + |b|, once the model has both."""
        key = frozenset(operands)
        self.results[operation, key] = result
        if ("union", key) in self.results and ("intersection", key) in self.results:
            self.equal([self.results["union", key], self.results["intersection", key]], operands)

    def share_room(self, sets: list[IntSet], overlap: list[IntSet]) -> None:
        if all(map(is_counted, sets + overlap)) and (room := width_of(union(sets))) <= VALUE_LIMIT:
            self.at_most(sets, overlap, room)

    def at_most(self, left: list[IntSet], right: list[IntSet], extra: int = 0) -> None:
        """The sizes on the left add up to at most those on the right, plus `extra`."""
        if all(map(is_counted, left + right)):
            most = sum(min(self.model.bounds(s.count())[1], s.width) for s in left)
            least = sum(max(self.model.bounds(s.count())[0], 0) for s in right)
            if most > least + extra:
                self.post("linear_le", left, right, extra)

    def equal(self, left: list[IntSet], right: list[IntSet], extra: int = 0) -> None:
        if all(map(is_counted, left + right)):
            self.post("linear_eq", left, right, extra)

    def post(self, kind: str, left: list[IntSet], right: list[IntSet], extra: int) -> None:
        self.model.add(kind, [1] * len(left) + [-1] * len(right), [s.count() for s in left + right], extra)
