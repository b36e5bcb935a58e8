"""The functions of the Python API. Their lists may be nested, and positions count from 0."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import (
    Connective,
    Expression,
    Function,
    condition,
    integer_set,
    term,
)
from lcg.api.language.lists import flattened, terms

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.api.language.expressions import Condition, Term


def all_of(*conditions: Any) -> Condition:
    """True if every condition is."""
    return Connective("and", map(condition, flattened(conditions)))


def any_of(*conditions: Any) -> Condition:
    """True if some condition is."""
    return Connective("or", map(condition, flattened(conditions)))


def maximum(*xs: Any) -> Expression:
    return Function("maximum", lambda *values: max(values), some("maximum", xs))


def minimum(*xs: Any) -> Expression:
    return Function("minimum", lambda *values: min(values), some("minimum", xs))


def arg_max(*xs: Any) -> Expression:
    """The first position of the greatest value."""
    return Function("arg_max", lambda *values: values.index(max(values)), some("arg_max", xs))


def arg_min(*xs: Any) -> Expression:
    """The first position of the least value."""
    return Function("arg_min", lambda *values: values.index(min(values)), some("arg_min", xs))


def count(xs: Any, value: Term) -> Expression:
    """How many equal the value."""
    return Function("count", lambda wanted, *values: values.count(wanted), [term(value), *terms(xs)])


def among(xs: Any, values: Iterable[int]) -> Expression:
    """How many have one of the values."""
    wanted = integer_set(values)
    return Function("among", lambda *found: sum(value in wanted for value in found), terms(xs), wanted)


def nvalue(*xs: Any) -> Expression:
    """The number of distinct values."""
    return Function("nvalue", lambda *values: len(set(values)), terms(xs))


def some(name: str, xs: Any) -> list[Expression]:
    if not (found := terms(xs)):
        raise ValueError(f"{name} of an empty list is undefined")
    return found
