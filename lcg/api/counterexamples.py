"""Looks for values that satisfy a constraint and some atoms: among all if they are few, or a sample."""

from __future__ import annotations

from itertools import product
from math import prod
from random import Random
from typing import TYPE_CHECKING

from lcg.api.language.atoms import AT_LEAST, AT_MOST, EQUAL

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    Ranges = list[tuple[int, int]]

MOST_ASSIGNMENTS = 2000


def find_counterexample(
    holds: Callable[[list[int]], bool],
    domains: list[Ranges],
    atoms: list[tuple[int, int, int]],
    current: Ranges,
) -> list[int] | None:
    """A sample leans towards the `current` bounds, where a wrong inference is likely to lose a solution."""
    domains = domains.copy()
    for place, relation, value in atoms:
        domains[place] = narrowed(domains[place], relation, value)
    candidates: Iterable[Sequence[int]]
    if not all(domains):
        return None
    if prod(sum(high - low + 1 for low, high in ranges) for ranges in domains) <= MOST_ASSIGNMENTS:
        candidates = product(
            *([v for low, high in ranges for v in range(low, high + 1)] for ranges in domains)
        )
    else:
        random = Random(str(atoms))
        leanings = (random.random() for _ in range(MOST_ASSIGNMENTS))
        pairs = list(zip(domains, current, strict=True))
        candidates = ([draw(random, ranges, near, leaning) for ranges, near in pairs] for leaning in leanings)
    return next((list(values) for values in candidates if holds(list(values))), None)


def narrowed(ranges: Ranges, relation: int, value: int) -> Ranges:
    if relation == AT_LEAST:
        return [(max(low, value), high) for low, high in ranges if high >= value]
    if relation == AT_MOST:
        return [(low, min(high, value)) for low, high in ranges if low <= value]
    if relation == EQUAL:
        return narrowed(narrowed(ranges, AT_LEAST, value), AT_MOST, value)
    return narrowed(ranges, AT_MOST, value - 1) + narrowed(ranges, AT_LEAST, value + 1)


def draw(random: Random, ranges: Ranges, near: tuple[int, int], leaning: float) -> int:
    if random.random() < leaning:
        ranges = narrowed(narrowed(ranges, AT_LEAST, near[0]), AT_MOST, near[1]) or ranges
    low, high = random.choice(ranges)
    return random.choice((low, high, random.randint(low, high), random.randint(low, high)))
