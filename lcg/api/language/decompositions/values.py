"""The decompositions of the constraints on values and their order."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from lcg.api.language.decompositions.registry import are_positions, decomposition, lookup, total
from lcg.api.language.expressions import condition, term
from lcg.api.language.functions import count, maximum

if TYPE_CHECKING:
    from collections.abc import Collection

    from lcg.api.language.decompositions.registry import Conditions, Terms


@decomposition
def all_different(xs: Terms) -> Conditions:
    return (x != y for x, y in combinations(xs, 2))


@decomposition
def all_different_except(xs: Terms, excepted: Collection[int]) -> Conditions:
    pairs = combinations([(x, x.is_in(excepted)) for x in xs], 2)
    return ((x != y) | is_excepted for (x, is_excepted), (y, _) in pairs)


@decomposition
def inverse(forward: Terms, _first: int, backward: Terms, _other_first: int) -> Conditions:
    yield from are_positions(forward, len(backward))
    yield from (lookup(backward, x) == position for position, x in enumerate(forward))


@decomposition
def global_cardinality(xs: Terms, values: list[int], counts: Terms) -> Conditions:
    return (count(xs, value) == wanted for value, wanted in zip(values, counts, strict=True))


@decomposition
def bin_packing_load(loads: Terms, _first: int, bins: Terms, weights: list[int]) -> Conditions:
    yield from are_positions(bins, len(loads))
    for number, load in enumerate(loads):
        yield load == total(weight * (x == number) for x, weight in zip(bins, weights, strict=True))


@decomposition
def increasing(xs: Terms) -> Conditions:
    return (x <= y for x, y in pairwise(xs))


@decomposition
def lex(smaller: Terms, greater: Terms, strict: int) -> Conditions:
    rest_is_in_order = condition(len(smaller) + strict <= len(greater))
    for x, y in reversed(list(zip(smaller, greater, strict=False))):
        rest_is_in_order = (x < y) | ((x == y) & rest_is_in_order)
    yield rest_is_in_order


@decomposition
def value_precede_chain(chain: list[int], xs: Terms) -> Conditions:
    for earlier, later in pairwise(chain):
        has_occurred = condition(False)
        for x in xs:
            yield (x != later) | has_occurred
            has_occurred |= x == earlier


@decomposition
def seq_precede_chain(xs: Terms) -> Conditions:
    greatest = term(0)
    for x in xs:
        yield x <= greatest + 1
        greatest = maximum(greatest, x)
