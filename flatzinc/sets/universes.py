"""Narrows the wide universes, before any Boolean is made. FlatZinc may even give a set no domain at all.

A universe is a flat list of sorted inclusive ranges: low, high, low, high, ...
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from flatzinc.sets.calls import FUNCTIONS

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from flatzinc.sets.calls import Call
    from flatzinc.sets.variables import IntSet
    from lcg.model.basics.stop import Stop

WIDE = 1000  # values; in a smaller universe it costs little to rule them out one by one


def narrow_universes(calls: list[Call], stop: Stop) -> None:
    """The calls always hold. Further rounds are only for the sets that another has passed its universe to."""
    has_narrowed = True
    while has_narrowed:
        has_narrowed = False
        for call in calls:
            stop.check()
            for inner, limit in limits(call):
                width, inner.ranges = inner.width, intersection(inner.ranges, limit)
                has_narrowed |= 2 * inner.width < width


def limits(call: Call) -> Iterator[tuple[IntSet, list[int]]]:
    """Wide sets, each with ranges that it must lie in."""
    match call.operation, call.arguments:
        case operation, [*_, result] if operation in FUNCTIONS:
            if is_wide(result):
                yield result, reach(call)
            yield from inside(call.operands() if operation == "union" else [], result)
        case ("subset", [inner, outer]) | ("superset", [outer, inner]):
            yield from inside([inner], outer)
        case "equal", [a, b]:
            yield from inside([a], b)
            yield from inside([b], a)
        case "partition", [parts, whole]:
            yield from inside(parts, whole)
        case "channel", [xs, first, sets, _]:
            yield from ((s, indices(xs, first)) for s in sets if is_wide(s))
        case "inverse", [fs, first_f, gs, first_g]:
            yield from ((f, indices(gs, first_g)) for f in fs if is_wide(f))
            yield from ((g, indices(fs, first_f)) for g in gs if is_wide(g))


def is_wide(s: IntSet) -> bool:
    return s.name is not None and s.width > WIDE


def inside(sets: list[IntSet], outer: IntSet) -> Iterator[tuple[IntSet, list[int]]]:
    return ((inner, outer.ranges) for inner in sets if is_wide(inner))


def indices(array: list[object], first: int) -> list[int]:
    return [first, first + len(array) - 1] if array else []


def reach(call: Call) -> list[int]:
    """What the result of a function may hold."""
    if call.operation == "intersection":
        return intersection(call.arguments[0].ranges, call.arguments[1].ranges)
    return union(call.operands()[:1] if call.operation == "difference" else call.operands())


def union(sets: Iterable[IntSet]) -> list[int]:
    merged: list[int] = []
    for low, high in sorted({pair for s in sets for pair in pairs(s.ranges)}):
        if merged and low <= merged[-1] + 1:
            merged[-1] = max(merged[-1], high)
        else:
            merged += [low, high]
    return merged


def intersection(a: list[int], b: list[int]) -> list[int]:
    common: list[int] = []
    i = j = 0
    while i < len(a) and j < len(b):
        low, high = max(a[i], b[j]), min(a[i + 1], b[j + 1])
        if low <= high:
            common += [low, high]
        i, j = (i + 2, j) if a[i + 1] == high else (i, j + 2)
    return common


def pairs(ranges: list[int]) -> Iterator[tuple[int, int]]:
    return zip(ranges[::2], ranges[1::2], strict=True)


def width_of(ranges: list[int]) -> int:
    return sum(high - low + 1 for low, high in pairs(ranges))
