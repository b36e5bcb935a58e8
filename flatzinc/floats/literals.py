"""The exact number that a float literal stands for.

A short literal is the decimal that it spells. A long one is what MiniZinc's own floating-point arithmetic has
left of some number: 0.30000000000000004 of 0.1 + 0.2, or 0.3333333333333333 of 1/3.
"""

from fractions import Fraction
from functools import lru_cache
from math import isfinite

from lcg.errors import ModelError

EXACT_DIGITS = 14
SIMPLE_DIGITS = 10
SIMPLE_DENOMINATOR = 10_000
ROUNDING = Fraction(1, 10**15)  # the relative error of a few operations on doubles
DRIFT = Fraction(1, 10**12)  # the same for a long sum, or one whose terms cancel


def is_rounded(literal: float) -> bool:
    return float(f"{literal:.{EXACT_DIGITS}g}") != literal and not literal.is_integer()


@lru_cache(maxsize=4096)
def exact(literal: float) -> Fraction:
    """For a rounded literal, a simple number that is as near as rounding explains, if there is one."""
    if not isfinite(literal):
        raise ModelError("`infinity` can only be the end of a range")
    written = Fraction(repr(literal))
    if is_rounded(literal):
        for simple, error in (
            (written.limit_denominator(SIMPLE_DENOMINATOR), ROUNDING),
            (Fraction(f"{literal:.{EXACT_DIGITS - 1}g}"), ROUNDING),
            (Fraction(f"{literal:.{SIMPLE_DIGITS}g}"), DRIFT),
        ):
            if abs(simple - written) <= error * abs(written):
                return simple
    return written


def doubt(literal: float, size: float) -> Fraction:
    """How far off a literal may be, if MiniZinc has computed it from numbers of up to this size."""
    return DRIFT * Fraction(max(size, abs(literal), 1)) if is_rounded(literal) else Fraction(0)
