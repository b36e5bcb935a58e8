"""Proves that the digits of a wide sum exist, and that they obey the constraint on that sum.

Each carry gets binary digits. From the top down, one is defined as true if what is left of its column reaches
its weight, so that in the end what is left is a digit of the sum.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.formats.digits import Digits
    from lcg.formats.formula import Row
    from lcg.proof.statement import Statement

    Named = list[tuple[int, str]]  # coefficients, and variables of the proof


def state_wide_row(statement: Statement, row: Row) -> None:
    """Its digits spell what its sum leaves of its bound."""
    top, *others = row.digits.variables
    sides = state_digits(statement, row.digits)
    weights = [1 << row.digits.bits * place for place in range(len(sides) + 1)]

    def isolate(place: int, total: int, known: list[int]) -> int:
        """Adds a bound on each other digit to one on them all, which leaves one on this digit."""
        addends = (
            f" {citation} {weights[other]} * +" for other, citation in enumerate(known) if other != place
        )
        return statement.add_step(f"pol {total}{''.join(addends)} {weights[place]} d;")

    is_not_negative = isolate(
        len(sides), row.citation + (row.kind == "linear_eq"), [most for _, most in sides]
    )
    add_bound(statement, -1, top, 0, is_not_negative)
    if row.kind == "linear_eq":
        known = [least for least, _ in sides] + [is_not_negative]
        for place, digit in enumerate([*others[::-1], top]):
            add_bound(statement, 1, digit, 0, isolate(place, row.citation, known))
        for is_zero in row.tests:
            statement.views[is_zero] = (0, 0, 1)


def state_digits(statement: Statement, digits: Digits) -> list[tuple[int, int]]:
    """Gives the citations of both bounds of each digit but the first, the least significant first."""
    sides = []
    for number, digit in zip(digits.equations, reversed(digits.variables), strict=True):
        _, (coefficients, variables, negated_constant), _, _ = statement.model.constraint(number)
        terms = [(a, x) for a, x in zip(coefficients, variables, strict=True) if x != digit]
        statement.sums[digit] = terms, -negated_constant
        statement.citations[number] = 0
        if digit != digits.variables[0]:
            least, most = state_carry(statement, terms, -negated_constant, digits.bits)
            add_bound(statement, -1, digit, 0, least)
            add_bound(statement, 1, digit, (1 << digits.bits) - 1, most)
            sides.append((least, most))
    return sides


def state_carry(
    statement: Statement, terms: list[tuple[int, int]], constant: int, bits: int
) -> tuple[int, int]:
    """The carry is the last of the terms. Gives the citations of the bounds on their sum."""
    *column, (_, carry) = terms
    lower, _ = statement.model.bounds(carry)
    rest, constant = spelt(statement, column, constant - (lower << bits))
    count = max(((constant + sum(max(a, 0) for a, _ in rest)) >> bits).bit_length(), 2)
    first, prefix = len(statement.names) + 1, statement.prefix
    statement.views[carry] = (~len(statement.integers), 1, 0)
    statement.integers.append((lower, lower + (1 << count) - 1, first, 0))
    names = [f"{prefix}{first + place}" for place in range(count)]
    statement.names += names
    for place in reversed(range(count)):
        weight = 1 << bits + place
        rest.append((-weight, names[place]))
        text = " ".join(f"{a} {name}" for a, name in rest)
        least = statement.add_step(f"red {text} >= {-constant} : {names[place]} -> 0;")
        text = " ".join(f"{-a} {name}" for a, name in rest)
        most = statement.add_step(f"red {text} >= {constant + 1 - weight} : {names[place]} -> 1;")
    return least, most


def spelt(statement: Statement, terms: list[tuple[int, int]], constant: int) -> tuple[Named, int]:
    named = []
    for coefficient, x in terms:
        base, _, offset = statement.views[x] or (0, 0, 0)
        constant += coefficient * offset
        if base > 0:
            named.append((coefficient, statement.names[base - 1]))
        elif base < 0:
            lower, upper, first, _ = statement.integers[~base]
            places = range((upper - lower).bit_length())
            named += [(coefficient << place, statement.names[first + place - 1]) for place in places]
            constant += coefficient * lower
    return named, constant


def add_bound(statement: Statement, sign: int, x: int, bound: int, citation: int) -> None:
    statement.model.add("linear_le", [sign], [x], bound)
    statement.citations.append(citation)
