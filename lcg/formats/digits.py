"""Sums beyond machine words, written exactly as several narrow ones with carries between them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.model import Model

    Terms = list[tuple[int, int]]  # coefficients and 0-1 variables

NARROW_BITS = 58
NARROW = 2**NARROW_BITS  # the largest total of magnitudes that needs no digits


def define_digits(model: Model, terms: Terms, constant: int) -> list[tuple[int, int]]:
    """Place values and variables that spell the sum, the most significant first.

    Only the first digit can be negative, so sums compare as their digits do.
    """
    base = 2 ** (NARROW_BITS - 2 - len(terms).bit_length())
    digits: list[tuple[int, int]] = []
    carry: Terms = []
    place = 1
    while sum(abs(coefficient) for coefficient, _ in terms) + abs(constant) > NARROW // 2:
        low = [(remainder(coefficient, base), variable) for coefficient, variable in terms] + carry
        least, greatest = bounds(model, low, remainder(constant, base))
        digit = model.add_variable(0, base - 1, output=False)
        carry = [(1, model.add_variable(least // base, greatest // base, output=False))]
        add_equation(model, [*low, (-1, digit), (-base, carry[0][1])], remainder(constant, base))
        digits.append((place, digit))
        terms = [(quotient(c, base), variable) for c, variable in terms if abs(c) >= base]
        constant, place = quotient(constant, base), place * base
    top = model.add_variable(*bounds(model, terms + carry, constant), output=False)
    add_equation(model, [*terms, *carry, (-1, top)], constant)
    return [(place, top), *reversed(digits)]


def quotient(number: int, base: int) -> int:
    """Towards zero, so that a small negative number has few digits too."""
    return number // base if number >= 0 else -(-number // base)


def remainder(number: int, base: int) -> int:
    return number - base * quotient(number, base)


def bounds(model: Model, terms: Terms, constant: int) -> tuple[int, int]:
    least = greatest = constant
    for coefficient, variable in terms:
        lower, upper = model.bounds(variable)
        least += coefficient * (lower if coefficient > 0 else upper)
        greatest += coefficient * (upper if coefficient > 0 else lower)
    return least, greatest


def add_equation(model: Model, terms: Terms, constant: int) -> None:
    """Σ terms + constant = 0"""
    model.add("linear_eq", [coefficient for coefficient, _ in terms], [v for _, v in terms], -constant)
