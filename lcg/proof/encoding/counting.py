"""Constraints on how often values occur."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations

from lcg.proof.encoding.encoder import pairs_in
from lcg.proof.statement import Distinct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder, Literal, Ranges

# Variables are listed value by value up to these sizes: for each, and for all together.
MOST_VALUES = 2000
MOST_PAIRS = 500_000


def is_listable(e: Encoder, xs: list[int]) -> bool:
    sizes = [e.size(x) for x in xs]
    return max(sizes, default=0) <= MOST_VALUES and sum(sizes) <= MOST_PAIRS


def takers_by_value(e: Encoder, xs: list[int]) -> dict[int, list[Literal]]:
    takers = defaultdict(list)
    for x in xs:
        for value in e.values(x):
            takers[value].append(e.equals(x, value))
    return takers


def all_different(e: Encoder, xs: list[int]) -> None:
    if len(set(xs)) < len(xs):
        e.clause()
    elif is_listable(e, xs):
        takers = takers_by_value(e, xs)
        places = {value: place for place, value in enumerate(takers)}
        options = [[(e.equals(x, value), places[value]) for value in e.values(x)] for x in xs]
        takes_one = [e.clause(*(literal for literal, _ in own)) for own in options]
        is_taken_once = [at_most_one(e, literals) for literals in takers.values()]
        e.add_native(Distinct(takes_one, options, is_taken_once), "all_different", xs)
    else:
        differ_in_pairs(e, xs, [])


def all_different_except(e: Encoder, xs: list[int], exceptions: list[int]) -> None:
    ranges = pairs_in(exceptions)
    if not is_listable(e, xs):
        differ_in_pairs(e, xs, ranges)
        return
    for value, literals in takers_by_value(e, xs).items():
        if not any(low <= value <= high for low, high in ranges):
            at_most_one(e, literals)


def at_most_one(e: Encoder, literals: list[Literal]) -> int | None:
    return e.require_at_most(e.count(literals), 1) if len(literals) > 1 else None


def differ_in_pairs(e: Encoder, xs: list[int], exceptions: Ranges) -> None:
    counts = {x: ~e.is_within(x, exceptions) for x in xs}
    for x, y in combinations(xs, 2):
        e.require_unequal([(1, x), (-1, y)], 0, counts[x])


def inverse(e: Encoder, forward: list[int], first: int, backward: list[int], first_back: int) -> None:
    for xs, own_first, ys, other_first in (
        (forward, first, backward, first_back),
        (backward, first_back, forward, first),
    ):
        for i, x in enumerate(xs, own_first):
            e.require_among(x, range(other_first, other_first + len(ys)))
            for j, y in enumerate(ys, other_first):
                e.clause(~e.equals(x, j), e.equals(y, i))


def global_cardinality(e: Encoder, xs: list[int], values: list[int], counts: list[int]) -> None:
    for value, total in zip(values, counts, strict=True):
        e.require_equal([*e.count(e.equals(x, value) for x in xs), (-1, total)], 0)


def count(e: Encoder, xs: list[int], value: int, total: int) -> None:
    e.require_equal([*e.count(e.is_equal([(1, x), (-1, value)], 0) for x in xs), (-1, total)], 0)


def among(e: Encoder, xs: list[int], ranges: list[int], total: int) -> None:
    e.require_equal([*e.count(e.is_within(x, pairs_in(ranges)) for x in xs), (-1, total)], 0)


def nvalue(e: Encoder, xs: list[int], total: int) -> None:
    """It counts the values that are taken, or else the variables that are the first with theirs."""
    if is_listable(e, xs):
        counted = [e.any_of(literals) for literals in takers_by_value(e, xs).values()]
    else:
        counted = [~e.any_of(e.is_equal([(1, x), (-1, y)], 0) for y in xs[:i]) for i, x in enumerate(xs)]
    e.require_equal([*e.count(counted), (-1, total)], 0)


def bin_packing_load(e: Encoder, loads: list[int], first: int, bins: list[int], weights: list[int]) -> None:
    for x in bins:
        e.require_among(x, range(first, first + len(loads)))
    for number, load in enumerate(loads, first):
        items = [(weight, e.variable(e.equals(x, number))) for x, weight in zip(bins, weights, strict=True)]
        e.require_equal([*items, (-1, load)], 0)
    e.require_equal([(1, load) for load in loads], sum(weights))
