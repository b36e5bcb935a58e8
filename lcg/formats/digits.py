"""Sums beyond machine words, written exactly as several narrow ones with carries between them."""

from __future__ import annotations

from itertools import chain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import TypeVar

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution

    Terms = list[tuple[int, int]]  # coefficients and variables
    Item = TypeVar("Item")

NARROW_BITS = 58
NARROW = 2**NARROW_BITS  # the largest total of magnitudes that needs no digits
LARGEST_REACH = 2**48  # leaves a digit at least 7 bits
ESTIMATE_BITS = 128
ITEMS_PER_POLL = 4096


class Digits:
    """Variables that spell a number in the base 2^bits, the most significant first.

    Only the first digit can be negative, so numbers compare as their digits do.
    """

    def __init__(self, variables: list[int], bits: int = 0, equations: range = range(0)) -> None:
        self.variables = variables
        self.bits = bits
        self.equations = equations  # the numbers of the constraints that define them, the last digit's first

    def value(self, solution: Solution) -> int:
        top, *rest = [solution[variable] for variable in self.variables]
        low = "".join(f"{digit:0{self.bits}b}" for digit in rest)
        return (top << len(low)) + int(low or "0", 2)


def define_digits(model: Model, terms: Terms, constant: int, stop: Stop) -> Digits:
    """The reaches of the variables must not add up to more than LARGEST_REACH, unless the sum is narrow."""
    reaches = [reach(model, variable) for _, variable in polled(terms, stop)]
    bits = NARROW_BITS - 2 - sum(reaches).bit_length()
    excess = (
        total_bits([*(coefficient for coefficient, _ in terms), constant], [*reaches, 1]) - NARROW_BITS + 1
    )
    count = 1 + -(-excess // bits) if excess > 0 else 1
    columns = columns_of(terms, bits, count, stop)
    constants = split(constant, bits, count)
    constants += [0] * (count - len(constants))
    digits = []
    for place, column in enumerate(columns):
        least, greatest = bounds(model, column, constants[place], stop)
        if place == count - 1:
            digits.append(model.add_variable(least, greatest, output=False))
            column.append((-1, digits[-1]))
        else:
            digits.append(model.add_variable(0, 2**bits - 1, output=False))
            carry = model.add_variable(least >> bits, greatest >> bits, output=False)
            column += (-1, digits[-1]), (-(2**bits), carry)
            columns[place + 1].append((1, carry))
        model.add("linear_eq", [c for c, _ in column], [v for _, v in column], -constants[place])
    return Digits(digits[::-1], bits, range(model.constraint_count - count, model.constraint_count))


def reach(model: Model, variable: int) -> int:
    """The largest magnitude of its values, and at least 1."""
    lower, upper = model.bounds(variable)
    return max(-lower, upper, 1)


def total_bits(coefficients: list[int], reaches: list[int]) -> int:
    """The length of Σ |coefficient|·reach, near enough. Adding up long numbers would take quadratic time."""
    shift = max(max(map(int.bit_length, coefficients)) - ESTIMATE_BITS, 0)
    return sum((abs(c) >> shift) * r for c, r in zip(coefficients, reaches, strict=True)).bit_length() + shift


def columns_of(terms: Terms, bits: int, count: int, stop: Stop) -> list[Terms]:
    """For each place, the least significant first, the terms with that digit of their coefficients."""
    if count == 1:
        return [terms.copy()]
    columns: list[Terms] = [[] for _ in range(count)]
    for coefficient, variable in terms:
        stop.check()
        for column, piece in zip(columns, split(coefficient, bits, count), strict=False):
            if piece:
                column.append((piece, variable))
    return columns


def split(number: int, bits: int, count: int) -> list[int]:
    """At most `count` pieces with the number's sign, the least significant first. The last takes the rest."""
    sign, binary = -1 if number < 0 else 1, f"{abs(number):b}"
    ends = range(len(binary), 0, -bits)[:count] if count > 1 else [len(binary)]
    return [sign * int(binary[start:end], 2) for start, end in zip([*ends[1:], 0], ends, strict=True)]


def bounds(model: Model, terms: Terms, constant: int, stop: Stop) -> tuple[int, int]:
    least = greatest = constant
    for coefficient, variable in polled(terms, stop):
        lower, upper = model.bounds(variable)
        least += coefficient * (lower if coefficient > 0 else upper)
        greatest += coefficient * (upper if coefficient > 0 else lower)
    return least, greatest


def polled(items: Sequence[Item], stop: Stop) -> Iterator[Item]:
    """Raises Stopped between two runs of items."""

    def run_from(start: int) -> Sequence[Item]:
        stop.check()
        return items[start : start + ITEMS_PER_POLL]

    return chain.from_iterable(map(run_from, range(0, len(items), ITEMS_PER_POLL)))
