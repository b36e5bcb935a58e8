"""The linear constraints that follow from the value of a Boolean."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.model.model import Model
    from lcg.model.occurrences import Occurrences

    Row = tuple[str, dict[int, int], int]  # `linear_le` or `linear_eq`, each variable's factor, the constant


def rows_under(model: Model, occurrences: Occurrences, boolean: int, value: bool = True) -> Iterator[Row]:
    """Directly, or by way of one clause. A row in which a variable repeats is left out."""
    for control in [boolean] * value + list(made_true(model, occurrences, boolean, value)):
        for number in occurrences.constraints_on(control):
            if model.kind_of(number) in ("linear_le", "linear_eq") and model.control_of(number) == control:
                kind, (factors, variables, total), _, _ = model.constraint(number)
                if len(terms := dict(zip(variables, factors, strict=True))) == len(variables):
                    yield kind, terms, total


def made_true(model: Model, occurrences: Occurrences, boolean: int, value: bool) -> Iterator[int]:
    for number in occurrences.constraints_on(boolean):
        if model.kind_of(number) == "clause":
            _, (positive, negative), mode, _ = model.constraint(number)
            is_falsified = boolean in (negative if value else positive)
            if mode == "always" and len(positive) + len(negative) == 2 and is_falsified:
                yield from (other for other in positive if other != boolean)
