"""From a core that is an inequality to one that says how many of its members must fail.

Devriendt, Gocht, Demirović, Nordström and Stuckey, Cutting to the Core of Pseudo-Boolean Optimization
(2021), section 4. An inequality is Σ coefficient·member ≥ degree, as pairs and the degree.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    Member = TypeVar("Member")


def largest_increase(
    terms: list[tuple[int, Member]], degree: int, weight_of: Callable[[Member], int]
) -> tuple[list[Member], int]:
    """Algorithm 2: weaken away the lightest members for as long as that can raise count·weight."""
    terms = sorted(terms, key=lambda term: -term[0])
    weights = [weight_of(member) for _, member in terms]
    is_kept = [True] * len(terms)
    # The kept terms before `end` are the fewest that reach the degree, and exceed it by `excess`.
    end, count, excess = len(terms), len(terms), sum(coefficient for coefficient, _ in terms) - degree
    best_increase = best_weight = 0
    for index in sorted(range(len(terms)), key=weights.__getitem__):
        while end > 0 and (not is_kept[end - 1] or terms[end - 1][0] <= excess):
            end -= 1
            if is_kept[end]:
                count, excess = count - 1, excess - terms[end][0]
        if count * weights[index] > best_increase:
            best_increase, best_weight = count * weights[index], weights[index]
        is_kept[index] = False
        if index < end:
            count -= 1
        else:
            excess += terms[index][0]
    degree -= sum(term[0] for term, weight in zip(terms, weights, strict=True) if weight < best_weight)
    return to_cardinality(
        [t for t, weight in zip(terms, weights, strict=True) if weight >= best_weight], degree
    )


def to_cardinality(terms: list[tuple[int, Member]], degree: int) -> tuple[list[Member], int]:
    """The most members that must fail, among as few as possible. The terms come largest first."""
    count = 0
    while count < len(terms) and degree > terms[count][0]:
        degree -= terms[count][0]
        count += 1
    return _without_spare(terms, degree, count + 1), count + 1


def shortest_clause(terms: list[tuple[int, Member]], degree: int) -> tuple[list[Member], int]:
    return _without_spare(sorted(terms, key=lambda term: -term[0]), degree, 1), 1


def _without_spare(terms: list[tuple[int, Member]], shortfall: int, fewest: int) -> list[Member]:
    """Weaken away the smallest coefficients while they cannot make up the shortfall."""
    end = len(terms)
    while end > fewest and terms[end - 1][0] < shortfall:
        end -= 1
        shortfall -= terms[end][0]
    return [member for _, member in terms[:end]]
