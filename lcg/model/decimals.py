"""Decimal data: the exact number that a float means, how such numbers become integers, and their text."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any

FLOAT_DIGITS = 15  # as many as every float keeps
LARGEST_DENOMINATOR = 1000
LARGEST_QUOTIENT = 10**6  # greater floats are too coarse to tell one such fraction from the next


@lru_cache(maxsize=4096)
def meaning_of_float(value: float) -> Fraction:
    """A whole number, a simple fraction such as 1/3, or else the decimal without the noise of rounding."""
    if value.is_integer() or abs(value) >= 10 ** (FLOAT_DIGITS - 1):  # rounding would change its whole part
        return Fraction(value)
    if abs(value) < LARGEST_QUOTIENT:
        simple = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
        if float(simple) == value:
            return simple
    return Fraction(f"{value:.{FLOAT_DIGITS}g}")


def common_step(numbers: Iterable[Fraction]) -> Fraction:
    """The greatest number of which they all are whole multiples."""
    numerator, denominator = 0, 1
    for number in numbers:
        numerator, denominator = gcd(numerator, number.numerator), lcm(denominator, number.denominator)
    return Fraction(numerator or 1, denominator)


def as_decimal(value: Fraction | int) -> Decimal:
    digits = value.numerator.bit_length() + value.denominator.bit_length()
    return Context(prec=digits).divide(value.numerator, value.denominator)


def number_text(numerator: int, denominator: int) -> str:
    value = Fraction(numerator, denominator)
    is_decimal = 10 ** value.denominator.bit_length() % value.denominator == 0
    return str(as_decimal(value) if is_decimal else value)


class Unit(Fraction):
    """What the solver multiplies an objective by for its log. The product is written as a decimal."""

    def __neg__(self) -> Unit:
        return Unit(-self.numerator, self.denominator)

    def __mul__(self, other: Any) -> Any:
        return Unit(Fraction(self) * other)

    def __add__(self, other: Any) -> Any:
        return Unit(Fraction(self) + other)

    def __format__(self, layout: str) -> str:
        return format(number_text(self.numerator, self.denominator), layout)
