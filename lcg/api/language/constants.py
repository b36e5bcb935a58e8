"""Reads the numbers that the Python API is given, exactly, and gives results back in the same type."""

from __future__ import annotations

import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from lcg.model.decimals import as_decimal, meaning_of_float

Number: TypeAlias = int | float | Decimal | Fraction
Limit: TypeAlias = int | float  # a float is infinite

STYLES = (int, Decimal, Fraction, float)  # a result has the last of these that its data has


def plain(value: Any) -> Any:
    """Python's own type for a scalar of numpy. A short float means what it prints as."""
    if isinstance(value, np.floating):
        return float(str(value))
    return value.item() if isinstance(value, np.integer | np.bool_) and value.dtype.kind != "m" else value


def exact(value: Any, role: str = "a coefficient or constant") -> tuple[Fraction, type]:
    """The value, and its style."""
    value = plain(value)
    if isinstance(value, Fraction):
        return value, Fraction
    if isinstance(value, float | Decimal):
        if not (value.is_finite() if isinstance(value, Decimal) else math.isfinite(value)):
            raise ValueError(f"{role} must be a finite number, not {value}")
        return (Fraction(value), Decimal) if isinstance(value, Decimal) else (meaning_of_float(value), float)
    try:
        return Fraction(operator.index(value)), int
    except TypeError:
        raise TypeError(f"{role} must be a number, not {described(value)}") from None


def integer(value: Any, role: str = "a constant") -> int:
    """It may be written as 3.0, which is how a table with gaps stores it."""
    if type(value) is int:
        return value
    if isinstance(value, float | np.floating | Decimal | Fraction):
        fraction, _ = exact(value, role)
        if fraction.denominator == 1:
            return fraction.numerator
        raise TypeError(f"{role} must be an integer, not {described(value)}; scale and round it")
    try:
        return operator.index(plain(value))
    except TypeError:
        raise TypeError(f"{role} must be an integer, not {described(value)}") from None


def is_infinite(value: Any) -> bool:
    if isinstance(value, Decimal):
        return value.is_infinite()
    return isinstance(value, float | np.floating) and math.isinf(value)


def limit(value: Any, sign: int) -> Limit:
    """A lower bound if the sign is negative, or else an upper one. None is no bound."""
    if value is None or (is_infinite(value) and sign * value > 0):
        return sign * math.inf
    return integer(value, "a bound")


def described(value: Any) -> str:
    text = repr(value)
    return f"the {type(value).__name__} {text if len(text) <= 80 else text[:77] + '...'}"


def widest(*styles: type) -> type:
    return max(styles, key=STYLES.index)


def in_style(value: Fraction | int, style: type) -> Number:
    if style is Decimal:
        return as_decimal(value)
    return style(value)  # type: ignore[no-any-return]
