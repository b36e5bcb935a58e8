"""The exact number that a float literal stands for.

A short literal is the decimal that it spells. A long one is what MiniZinc's own floating-point arithmetic has
left of some number: 0.30000000000000004 of 0.1 + 0.2, or 0.3333333333333333 of 1/3.
"""

from fractions import Fraction
from functools import lru_cache
from math import isfinite, isqrt

from lcg.errors import ModelError

EXACT_DIGITS = 14
SIMPLE_DIGITS = 10
SIMPLE_DENOMINATOR = 10_000
SIMPLE_FRACTION = 10**11  # its numerator times its denominator; one number in 10,000 is near one by chance
ROUNDING = Fraction(1, 10**15)  # the relative error of a few operations on doubles
DRIFT = Fraction(1, 10**12)  # the same for a long sum, or one whose terms cancel


def is_longer(literal: float, digits: int) -> bool:
    return float(f"{literal:.{digits}g}") != literal and not literal.is_integer()


@lru_cache(maxsize=4096)
def exact(literal: float) -> Fraction:
    """For a long literal, a simple number that is as near as rounding explains, if there is one."""
    if not isfinite(literal):
        raise ModelError("`infinity` can only be the end of a range")
    written = Fraction(repr(literal))
    candidates = []
    if is_longer(literal, SIMPLE_DIGITS):  # a rounded fraction may end in zeros
        largest = isqrt(SIMPLE_FRACTION * written.denominator // abs(written.numerator))
        candidates += [(written.limit_denominator(min(max(largest, 1), SIMPLE_FRACTION)), ROUNDING)]
    if is_longer(literal, EXACT_DIGITS):
        candidates += [
            (written.limit_denominator(SIMPLE_DENOMINATOR), ROUNDING),
            (Fraction(f"{literal:.{EXACT_DIGITS - 1}g}"), ROUNDING),
            (Fraction(f"{literal:.{SIMPLE_DIGITS}g}"), DRIFT),
        ]
    return next((near for near, error in candidates if abs(near - written) <= error * abs(written)), written)


def doubt(literal: float, size: float) -> Fraction:
    """How far off a literal may be, if MiniZinc has computed it from numbers of up to this size."""
    if is_longer(literal, EXACT_DIGITS):
        return DRIFT * Fraction(max(size, abs(literal), 1))
    return ROUNDING * Fraction(abs(literal)) if is_longer(literal, SIMPLE_DIGITS) else Fraction(0)
