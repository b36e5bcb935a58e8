"""What the screening of both formats shares.

HiGHS's reader guesses where a file is not as it expects: it takes `1,5` as 1, the variable `inflow` as
infinity times `low`, and text that it does not know as an empty model. So each file is first checked, and
written again in the plain forms that HiGHS reads faithfully.
"""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from urllib.parse import quote, unquote

from lcg.errors import ModelError

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
INFINITE = r"(?i:inf(?:inity)?)"
SIGNED_NUMBER = re.compile(rf"[+-]?(?:{NUMBER}|{INFINITE})")
HUGE = 1e20  # a bound from here on is infinite, by the convention of both formats
TINY = 1e-12  # HiGHS drops a coefficient up to this
LARGEST_EXACT = 2**53  # every integer up to this is a float
LONGEST_NUMBER = 400


class Screened:
    """The lines for HiGHS, and what it would get wrong and so is applied afterwards."""

    def __init__(self, suffix: str) -> None:
        self.suffix = suffix
        self.lines: list[str] = []
        self.disguises = Disguises()
        self.warnings: list[str] = []
        self.ranges: dict[str, float] = {}  # by the disguised name of the row; HiGHS adds them in floats
        self.binaries: set[str] = set()  # disguised; HiGHS lets them have wider bounds


class Disguises(dict[str, str]):
    """For each name, one that HiGHS cannot take for a keyword, a number or an expression."""

    def __missing__(self, name: str) -> str:
        disguise = self[name] = "@" + quote(name, safe="").replace("-", "%2D")
        return disguise


def revealed(text: str) -> str:
    return re.sub(r"@([\w%.~]*)", lambda match: unquote(match[1]), text)


def decoded(text: bytes) -> str:
    try:
        return text.decode()
    except UnicodeError:
        return text.decode("latin-1")


@lru_cache(maxsize=4096)
def checked_bound(word: str) -> str:
    """A number of which a float loses nothing that counts."""
    if not SIGNED_NUMBER.fullmatch(word) or len(word) > LONGEST_NUMBER:
        raise ModelError(f"expected a number, but found {word[:40]!r}")
    value = float(word)
    if abs(value) >= HUGE:
        return "-inf" if value < 0 else "+inf"
    is_too_long = abs(value) >= LARGEST_EXACT and Fraction(word) != value
    if is_too_long or (value == 0 and Fraction(word) != 0):
        raise ModelError(f"the number {word} cannot be read exactly, since HiGHS reads it as a float")
    return f"{value:+}"


@lru_cache(maxsize=4096)
def checked_coefficient(word: str) -> str:
    number = checked_bound(word)
    if not (float(number) == 0 or TINY < abs(float(number)) < HUGE):
        raise ModelError(f"the coefficient {word} is not between {TINY} and {HUGE} in size; scale its row")
    return number


def unsupported(feature: str) -> ModelError:
    return ModelError(f"{feature} are not supported; only linear constraints and objectives are")
