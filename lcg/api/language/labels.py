"""The keys of dicts and the labels of pandas, which say what belongs together whatever its order."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from lcg.api.language.arrays import as_objects, is_labelled


def axes_of(items: Any) -> list[list[Any]]:
    """The keys or labels along each dimension. A plain list has none."""
    if isinstance(items, Mapping):
        return [list(items)]
    return [list(axis) for axis in items.axes] if is_labelled(items) else []


def are_same(own: list[Any], wanted: list[Any]) -> bool:
    """Whether each wanted label names exactly one entry, and no entry is left over."""
    return len(set(own)) == len(own) and set(own) == set(wanted)


def in_order_of(axes: list[list[Any]], items: Any) -> Any:
    """What has the same labels is put into their order, and loses them. Anything else stays as it is.

    Dimensions are matched from the last, as in numpy.
    """
    if isinstance(items, Mapping):
        for labels in axes:
            if are_same(list(items), labels):
                return [in_order_of(axes, items[label]) for label in labels]
        return items
    is_matched = False
    for back, (own, wanted) in enumerate(zip(axes_of(items)[::-1], axes[::-1], strict=False), 1):
        if are_same(own, wanted):
            places = {label: place for place, label in enumerate(own)}
            items, is_matched = items.take([places[label] for label in wanted], axis=items.ndim - back), True
    return as_objects(items) if is_matched else items


def is_shuffled(items: Any) -> bool:
    """Whether it is a dict whose keys are positions, but not its own. It then has two orders."""
    if not isinstance(items, Mapping):
        return False
    positions = list(range(len(items)))
    return set(items) == set(positions) and list(items) != positions
