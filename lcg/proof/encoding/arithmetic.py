"""Extremes, products, quotients and powers."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder, Literal

MOST_FACTOR_VALUES = 64  # of a factor that is taken value by value, and not bit by bit
GREATEST_EXPONENT = 63  # that any base but -1, 0 and 1 can have


def maximum(e: Encoder, xs: list[int], result: int) -> None:
    e.add_native(extreme(e, [(1, x) for x in xs], 1, result), "maximum", xs, result)


def minimum(e: Encoder, xs: list[int], result: int) -> None:
    e.add_native(extreme(e, [(-1, x) for x in xs], -1, result), "minimum", xs, result)


def absolute(e: Encoder, x: int, result: int) -> None:
    e.require_at_most([(-1, result)], 0)
    e.add_native(extreme(e, [(1, x), (-1, x)], 1, result), "abs", x, result)


def extreme(e: Encoder, terms: list[tuple[int, int]], sign: int, result: int) -> list[int]:
    """sign·result is at least each term, and at most some term. Gives the numbers of the constraints."""
    numbers, chosen = [], []
    for term in terms:
        chosen.append(e.boolean())
        numbers.append(e.require_at_most([term, (-sign, result)], 0))
        numbers.append(e.require_at_most([(sign, result), (-term[0], term[1])], 0, chosen[-1]))
        e.require_at_most([term, (-sign, result)], -1, ~chosen[-1])
    return [number for number in [*numbers, e.clause(*chosen)] if number is not None]


def times(e: Encoder, x: int, y: int, product: int) -> None:
    x, y = sorted((x, y), key=e.size)
    if e.size(x) == 1:
        e.require_equal([(e.values(x)[0], y), (-1, product)], 0)
    elif e.size(x) <= MOST_FACTOR_VALUES:
        cases = {value: e.equals(x, value) for value in e.values(x)}
        numbers: list[int | None] = []
        for value, case in cases.items():
            terms, bound = ([(-1, product)], -value * value) if x == y else ([(value, y), (-1, product)], 0)
            numbers += e.require_both_sides(terms, bound, case)
        numbers.append(e.clause(*cases.values()))
        e.add_native([number for number in numbers if number is not None], "times", x, y, product)
    else:
        multiply_by_bits(e, x, y, product)


def multiply_by_bits(e: Encoder, x: int, y: int, product: int) -> None:
    (least, greatest), (lower, upper) = e.bounds(x), e.bounds(y)
    bits, parts = [], []
    for place in range((greatest - least).bit_length()):
        bit, part = e.boolean(), e.integer(min(lower, 0), max(upper, 0))
        e.require_both_sides([(1, part), (-1, y)], 0, bit)
        e.require_both_sides([(1, part)], 0, ~bit)
        bits.append((1 << place, bit))
        parts.append((1 << place, part))
    e.require_equal([*bits, (-1, x)], -least)
    e.require_equal([*parts, (least, y), (-1, product)], 0)


def div(e: Encoder, x: int, y: int, quotient: int) -> None:
    divide(e, x, y, quotient, within(e, min(reach(e, x), max(reach(e, y) - 1, 0))))


def mod(e: Encoder, x: int, y: int, remainder: int) -> None:
    divide(e, x, y, within(e, reach(e, x)), remainder)


def divide(e: Encoder, x: int, y: int, quotient: int, remainder: int) -> None:
    """The remainder is smaller than the divisor in magnitude, and never opposes the dividend's sign."""
    e.clause(~e.equals(y, 0))
    if e.size(y) == 1:
        e.require_equal([(e.values(y)[0], quotient), (1, remainder), (-1, x)], 0)
    else:
        product = within(e, reach(e, x))
        times(e, quotient, y, product)
        e.require_equal([(1, product), (1, remainder), (-1, x)], 0)
    e.clause(e.at_most(x, -1), e.at_least(remainder, 0))
    e.clause(e.at_least(x, 1), e.at_most(remainder, 0))
    for sign, has_sign in ((1, e.at_least(y, 1)), (-1, e.at_most(y, -1))):
        e.require_at_most([(1, remainder), (-sign, y)], -1, has_sign)
        e.require_at_most([(-1, remainder), (-sign, y)], -1, has_sign)


def power(e: Encoder, x: int, y: int, result: int) -> None:
    """Case by case for the exponent. A negative one stands for a division."""
    lower, upper = e.bounds(y)
    e.clause(~e.equals(y, 0), e.equals(result, 1))
    for exponent in range(max(lower, 1), min(upper, GREATEST_EXPONENT) + 1):
        raise_to(e, x, exponent, result, e.equals(y, exponent))
    is_negative, is_huge = e.at_most(y, -1), e.at_least(y, GREATEST_EXPONENT + 1)
    if is_negative == is_huge == e.false:
        return
    is_odd, half = e.boolean(), e.integer(lower // 2, upper // 2)
    e.require_equal([(2, half), (1, is_odd), (-1, y)], 0)
    e.clause(~is_negative, ~e.equals(x, 0))
    e.require_within(x, [(-1, 1)], is_huge)
    for case in (is_negative, is_huge):
        e.clause(~case, ~e.equals(x, 1), e.equals(result, 1))
        e.clause(~case, ~e.equals(x, -1), is_odd, e.equals(result, 1))
        e.clause(~case, ~e.equals(x, -1), ~is_odd, e.equals(result, -1))
        e.clause(~case, e.equals(x, 1), e.equals(x, -1), e.equals(result, 0))


def raise_to(e: Encoder, x: int, exponent: int, result: int, when: Literal) -> None:
    """The base is a copy of x that is kept small enough, so that its powers exist in any case."""
    limit = min(reach(e, x), root(reach(e, result), exponent))
    base = total = within(e, limit)
    e.require_equal([(1, base), (-1, x)], 0, when)
    for count in range(2, exponent + 1):
        factor, total = total, within(e, limit**count)
        times(e, factor, base, total)
    e.require_equal([(1, total), (-1, result)], 0, when)


def root(number: int, exponent: int) -> int:
    """Rounded down."""
    found = 0
    for place in reversed(range(number.bit_length())):
        if (found | 1 << place) ** exponent <= number:
            found |= 1 << place
    return found


def reach(e: Encoder, x: int) -> int:
    return max(map(abs, e.bounds(x)))


def within(e: Encoder, limit: int) -> int:
    return e.integer(-limit, limit)
