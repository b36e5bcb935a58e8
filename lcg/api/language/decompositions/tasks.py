"""The decompositions of the constraints on tasks and rectangles."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from lcg.api.language.decompositions.registry import decomposition, total
from lcg.api.language.functions import any_of

if TYPE_CHECKING:
    from lcg.api.language.decompositions.registry import Conditions, Terms
    from lcg.api.language.expressions import Condition, Expression


@decomposition
def disjunctive(starts: Terms, durations: Terms, present: list[Condition], strict: int) -> Conditions:
    yield from (duration >= 0 for duration in durations)
    counted = [on if strict else on & (d > 0) for d, on in zip(durations, present, strict=True)]
    for (s, d, p), (t, e, q) in combinations(zip(starts, durations, counted, strict=True), 2):
        yield any_of(~p, ~q, s + d <= t, t + e <= s)


@decomposition
def cumulative(
    starts: Terms, durations: Terms, demands: Terms, present: list[Condition], capacity: Expression
) -> Conditions:
    tasks = list(zip(starts, durations, demands, present, strict=True))
    yield from (amount >= 0 for amount in durations + demands)
    for time in starts:
        yield total((on & (s <= time) & (time < s + d)) * demand for s, d, demand, on in tasks) <= capacity


@decomposition
def diffn(xs: Terms, ys: Terms, widths: Terms, heights: Terms, strict: int) -> Conditions:
    is_exempt = [any_of([] if strict else [w == 0, h == 0]) for w, h in zip(widths, heights, strict=True)]
    for i, j in combinations(range(len(xs)), 2):
        axes = ((xs, widths), (ys, heights))
        apart = (at[a] + size[a] <= at[b] for at, size in axes for a, b in ((i, j), (j, i)))
        yield any_of(is_exempt[i], is_exempt[j], apart)
