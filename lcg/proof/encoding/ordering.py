"""Constraints on the order of values, and on where the extreme one stands."""

from __future__ import annotations

from itertools import pairwise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder


def increasing(e: Encoder, xs: list[int]) -> None:
    for x, y in pairwise(xs):
        e.require_at_most([(1, x), (-1, y)], 0)


def lex(e: Encoder, smaller: list[int], greater: list[int], strict: int) -> None:
    is_tied = e.true
    for x, y in zip(smaller, greater, strict=False):
        e.require_at_most([(1, x), (-1, y)], 0, is_tied)
        is_tied = e.all_of([is_tied, e.is_at_most([(-1, x), (1, y)], 0)])
    if len(smaller) + bool(strict) > len(greater):
        e.clause(~is_tied)


def value_precede_chain(e: Encoder, chain: list[int], xs: list[int]) -> None:
    for earlier, later in pairwise(chain):
        has_come = e.false
        for x in xs:
            e.clause(has_come, ~e.equals(x, later))
            has_come = e.any_of([has_come, e.equals(x, earlier)])


def seq_precede_chain(e: Encoder, xs: list[int]) -> None:
    greatest = min(max((e.bounds(x)[1] for x in xs), default=0), len(xs))
    for x in xs:
        e.clause(e.at_most(x, len(xs)))
    value_precede_chain(e, list(range(1, greatest + 1)), xs)


def arg_max(e: Encoder, xs: list[int], first: int, index: int) -> None:
    locate_extreme(e, xs, 1, first, index)


def arg_min(e: Encoder, xs: list[int], first: int, index: int) -> None:
    locate_extreme(e, xs, -1, first, index)


def locate_extreme(e: Encoder, xs: list[int], sign: int, first: int, index: int) -> None:
    """The chosen one is extreme, and no earlier one is."""
    e.require_among(index, range(first, first + len(xs)))
    if not xs:
        return
    extreme = e.integer(min(e.bounds(x)[0] for x in xs), max(e.bounds(x)[1] for x in xs))
    for place, x in enumerate(xs, first):
        e.require_at_most([(sign, x), (-sign, extreme)], 0)
        e.require_at_most([(sign, x), (-sign, extreme)], -1, e.at_least(index, place + 1))
        e.require_at_most([(sign, extreme), (-sign, x)], 0, e.equals(index, place))
