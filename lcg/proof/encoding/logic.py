"""The kinds that can be reified.

Each function requires its constraint wherever a literal holds, or, with `is_reified`, makes the two equal.
"""

from __future__ import annotations

from lcg.proof.encoding.encoder import pairs_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder, Literal


def linear_le(
    e: Encoder, when: Literal, is_reified: bool, factors: list[int], xs: list[int], bound: int
) -> None:
    terms, bound = e.folded(list(zip(factors, xs, strict=True)), bound)
    if is_reified or len(terms) == 1:
        tie(e, when, is_reified, e.is_at_most(terms, bound))
    else:
        e.require_at_most(terms, bound, when)


def linear_eq(
    e: Encoder, when: Literal, is_reified: bool, factors: list[int], xs: list[int], bound: int
) -> None:
    terms = list(zip(factors, xs, strict=True))
    if is_reified:
        e.equate(when, e.is_equal(terms, bound))
    else:
        e.require_equal(terms, bound, when)


def linear_ne(
    e: Encoder, when: Literal, is_reified: bool, factors: list[int], xs: list[int], bound: int
) -> None:
    terms = list(zip(factors, xs, strict=True))
    if is_reified:
        e.equate(when, ~e.is_equal(terms, bound))
    else:
        e.require_unequal(terms, bound, when)


def clause(e: Encoder, when: Literal, is_reified: bool, positive: list[int], negative: list[int]) -> None:
    literals = [*positive, *(~x for x in negative)]
    e.clause(~when, *literals)
    for literal in literals if is_reified else ():
        e.clause(when, ~literal)


def conjunction(e: Encoder, when: Literal, is_reified: bool, xs: list[int]) -> None:
    for x in xs:
        e.clause(~when, x)
    if is_reified:
        e.clause(when, *(~x for x in xs))


def xor(e: Encoder, when: Literal, is_reified: bool, xs: list[int]) -> None:
    is_odd = xs[0] if xs else e.false
    for x in xs[1:]:
        was_odd, is_odd = is_odd, e.boolean()
        e.clause(~is_odd, was_odd, x)
        e.clause(~is_odd, ~was_odd, ~x)
        e.clause(is_odd, was_odd, ~x)
        e.clause(is_odd, ~was_odd, x)
    tie(e, when, is_reified, is_odd)


def member(e: Encoder, when: Literal, is_reified: bool, x: int, ranges: list[int]) -> None:
    e.require_within(x, pairs_in(ranges), when)
    if is_reified:
        e.equate(when, e.is_within(x, pairs_in(ranges)))


def tie(e: Encoder, when: Literal, is_reified: bool, holds: Literal) -> None:
    if is_reified:
        e.equate(when, holds)
    else:
        e.clause(~when, holds)
