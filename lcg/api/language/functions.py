"""The functions of the Python API. Their lists may be nested, and positions count from 0."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.arrays import integer_set
from lcg.api.language.expressions import (
    Connective,
    Function,
    condition,
    entry,
    fraction_of,
    in_common_units,
    term,
)
from lcg.api.language.lists import by_position, flattened, nested, terms

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.api.language.expressions import Condition, Expression, Term


def all_of(*conditions: Any) -> Condition:
    """True if every condition is."""
    return Connective("and", map(condition, flattened(conditions)))


def any_of(*conditions: Any) -> Condition:
    """True if some condition is."""
    return Connective("or", map(condition, flattened(conditions)))


def maximum(*xs: Any) -> Expression:
    """The greatest value."""
    return chosen_from("maximum", flattened(xs))


def minimum(*xs: Any) -> Expression:
    """The least value."""
    return chosen_from("minimum", flattened(xs))


def arg_max(*xs: Any) -> Expression:
    """The first position of the greatest value."""
    return position_in("arg_max", xs)


def arg_min(*xs: Any) -> Expression:
    """The first position of the least value."""
    return position_in("arg_min", xs)


def element(array: Any, index: Term | tuple[Term, ...]) -> Expression:
    """`array[index]`, with one index for each dimension. A model that uses it keeps the index in range."""
    table = np.asarray(nested("element", array), dtype=object)
    return entry(table, index if isinstance(index, tuple) else (index,))


def count(xs: Any, value: Term) -> Expression:
    """How many equal the value."""
    return Function("count", [term(value), *terms(xs)])


def among(xs: Any, values: Iterable[int]) -> Expression:
    """How many have one of the values."""
    return Function("among", terms(xs), integer_set(values))


def nvalue(*xs: Any) -> Expression:
    """The number of distinct values."""
    return Function("nvalue", terms(xs))


def clamped(index: Expression, length: int) -> Expression:
    """The nearest position of a list."""
    return minimum(maximum(index, 0), length - 1)


def chosen_from(kind: str, xs: list[Any]) -> Expression:
    if not xs:
        raise ValueError(f"{kind} of an empty list is undefined")
    return in_common_units(xs, lambda parts: Function(kind, parts))


def position_in(kind: str, xs: tuple[Any, ...]) -> Expression:
    """A common denominator does not change it."""
    position, _, _ = fraction_of(chosen_from(kind, flattened([by_position(kind, x) for x in xs], kind)))
    return position
