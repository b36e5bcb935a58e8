"""The table of decompositions, and the few expressions that their families share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import Function, term
from lcg.api.language.functions import clamped

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from lcg.api.language.expressions import Condition, Expression

    Conditions = Iterator[Condition]
    Terms = list[Expression]
    Truths = list[Condition]

DECOMPOSITIONS: dict[str, Callable[..., Conditions]] = {}


def decomposition(function: Callable[..., Conditions]) -> Callable[..., Conditions]:
    """The function has the name and the arguments of its kind."""
    DECOMPOSITIONS[function.__name__.removesuffix("_")] = function
    return function


@decomposition
def all_(conditions: list[Condition]) -> Conditions:
    yield from conditions


def total(items: Iterable[Any]) -> Expression:
    return sum(items, term(0))


def lookup(entries: Terms, index: Expression) -> Expression:
    """Some entry if the index is out of range."""
    return Function("element", [clamped(index, len(entries)), *entries], (len(entries),))


def are_positions(xs: Terms, length: int) -> Conditions:
    return (x.is_in(range(length)) for x in xs)
