"""Reads what the Python API is told about the values of a variable."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.arrays import as_objects, is_array, refuse_pairs
from lcg.api.language.constants import described, integer, limit
from lcg.api.language.lists import integers, members, nested
from lcg.api.lowering.contents import MOST_VALUES
from lcg.errors import ModelError
from lcg.model.model import INFINITY, VALUE_LIMIT

if TYPE_CHECKING:
    from collections.abc import Collection

    from lcg.api.language.constants import Limit

TOO_LARGE = f"a number is outside the supported range ±{VALUE_LIMIT}"


def checked_bounds(lower: Any, upper: Any) -> tuple[Limit, Limit]:
    if type(lower) is not int or type(upper) is not int:
        lower, upper = limit(lower, -1), limit(upper, 1)
    if lower > upper:
        raise ModelError(f"the lower bound {lower} is above the upper bound {upper}")
    if VALUE_LIMIT < abs(lower) < INFINITY or VALUE_LIMIT < abs(upper) < INFINITY:
        raise ModelError(f"{TOO_LARGE}; None leaves a side without a bound")
    return lower, upper


def checked_shape(shape: Any) -> tuple[int, ...]:
    """numpy would read `range(3)`, or the index of a Series, as three dimensions."""
    if isinstance(shape, tuple | list | np.ndarray):
        return tuple(integers(shape, "a length"))
    if members(shape) is not None:
        raise TypeError(f"a shape is a length or a tuple of lengths, not {described(shape)}; pass its `len`")
    return (integer(shape, "a length"),)


def bounds_for(shape: Any, lower: Any, upper: Any) -> list[tuple[Limit, Limit]]:
    """For each cell of an array."""
    sides = (as_objects(side if is_array(side) else nested("a bound", side)) for side in (lower, upper))
    return [*map(checked_bounds, *(np.broadcast_to(side, shape).flat for side in sides))]


def domain_of(values: Any) -> tuple[Limit, Limit, Collection[int] | None, list[range]]:
    """The bounds, and either the values or, if those are too many to list, the gaps."""
    items = (
        [values] if is_span(values) else as_objects(values).tolist() if is_array(values) else members(values)
    )
    items = [values] if items is None else list(items)
    refuse_pairs(as_objects(item).tolist() if is_array(item) else item for item in items)
    spans = [item for item in items if is_span(item) and item.stop - item.start > MOST_VALUES]
    listed = integers([item for item in items if not (is_span(item) and item in spans)], "a value")
    if not spans:
        if not listed:
            raise ModelError("a variable needs at least one value")
        return *checked_bounds(min(listed), max(listed)), sorted(set(listed)), []
    merged: list[range] = []
    for span in sorted(spans + [range(value, value + 1) for value in listed], key=lambda span: span.start):
        if merged and span.start <= merged[-1].stop:
            merged[-1] = range(merged[-1].start, max(merged[-1].stop, span.stop))
        else:
            merged.append(span)
    gaps = [range(left.stop, right.start) for left, right in pairwise(merged)]
    return *checked_bounds(merged[0].start, merged[-1].stop - 1), None, gaps


def is_span(item: Any) -> bool:
    return isinstance(item, range) and item.step == 1
