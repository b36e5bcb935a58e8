"""Reads the lists that the Python API is given, and refuses those that could mean two things.

A list may be nested, and may be any iterable. An array, Series or DataFrame gives its cells, row by row,
and a dict its values.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product
from types import GeneratorType
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.arrays import Array, as_objects, is_array, is_labelled, require_listable
from lcg.api.language.constants import integer, plain
from lcg.api.language.expressions import Expression, term
from lcg.api.language.labels import is_shuffled

if TYPE_CHECKING:
    from collections.abc import Iterator

SINGLE = (Expression, int, str, bytes)


def members(items: Any) -> Iterable[Any] | None:
    """What lies one level down, or None for what is no list."""
    if isinstance(items, SINGLE):
        return None
    if is_array(items):
        return as_objects(items).ravel().tolist()  # type: ignore[no-any-return]
    if isinstance(items, Mapping):
        if any(isinstance(key, Expression) for key in items) and not any(map(is_symbolic, items.values())):
            raise TypeError("this dict maps expressions to constants; pass its `keys()` or its `values()`")
        return items.values()
    if isinstance(items, GeneratorType) and items.gi_frame is None:
        raise ValueError("this generator has been used up; make a list of it, to use it twice")
    require_listable(items)
    if hasattr(items, "toarray"):
        return members(items.toarray())
    return items if isinstance(items, Iterable) else None


def is_symbolic(value: Any) -> bool:
    return not isinstance(plain(value), int | float)


def flattened(items: Any, ordered_for: str = "") -> list[Any]:
    """If the order matters, `ordered_for` names the function that it matters to."""
    found = members(items)
    if found is None:
        return [items]
    if ordered_for:
        require_order(ordered_for, items)
    flat = []
    for item in found:
        if isinstance(item, SINGLE):
            flat.append(item)
        else:
            flat += flattened(item, ordered_for)
    return flat


def is_unordered(items: Any) -> bool:
    return isinstance(items, set | frozenset) and len(items) > 1


def require_order(name: str, items: Any) -> None:
    if is_unordered(items):
        raise TypeError(f"the order matters to {name}, and a set has none; pass a list")
    if is_shuffled(items):
        raise ValueError(
            f"the order matters to {name}, and the keys of the dict are positions in another order; "
            "pass its `values()`, or `[d[i] for i in range(len(d))]`"
        )


def terms(items: Any, ordered_for: str = "") -> list[Expression]:
    return [term(item) for item in flattened(items, ordered_for)]


def integers(items: Any, role: str, ordered_for: str = "") -> list[int]:
    return [integer(item, role) for item in flattened(items, ordered_for)]


def by_position(name: str, items: Any) -> Any:
    """For a list whose positions are values in the model. Keys that are integers must be those positions."""
    if isinstance(items, Mapping) and are_integers(items):
        if set(items) != set(range(len(items))):
            raise ValueError(f"{name} counts positions from 0, but the dict has other keys; pass a list")
        return [items[position] for position in range(len(items))]
    for labels in items.axes if is_labelled(items) else ():
        if are_integers(labels) and list(labels) != list(range(len(labels))):
            raise ValueError(
                f"{name} counts positions from 0, but the {type(items).__name__} is numbered otherwise; "
                "pass its `to_numpy()` to go by position, or its `sort_index()` to go by label"
            )
    return items


def are_integers(labels: Iterable[Any]) -> bool:
    return all(isinstance(label, int | np.integer) for label in labels)


def nested(name: str, items: Any) -> Any:
    """Lists within lists, with the same shape."""
    items = by_position(name, items)
    if is_array(items):
        return as_objects(items)
    require_order(name, items)
    found = members(items)
    return items if found is None else [nested(name, item) for item in found]


def array(items: Any) -> Array:
    """An Array of the expressions and numbers in a list, generator, dict, Series or DataFrame."""
    if isinstance(items, Mapping):
        require_order("array", items)
        items = items.values()
    return np.array(as_objects(items) if is_array(items) else nested("array", items), object).view(Array)


def records(items: Any) -> list[Any]:
    """The rows of a table. A dict from tuples gives each key with its value at the end."""
    if is_array(items):
        return as_objects(items).tolist()  # type: ignore[no-any-return]
    if isinstance(items, Mapping) and all(isinstance(key, tuple) for key in items):
        return [(*key, *(value if isinstance(value, list) else [value])) for key, value in items.items()]
    found = members(items)
    if found is None:
        raise TypeError(f"expected a list of rows, not {items!r}")
    return list(found)


def parallel(name: str, **lists: Any) -> list[list[Any]]:
    """Lists that have one entry each for the same things. Those with the same keys are paired by key."""
    shapes = {role: squeezed_shape(items) for role, items in lists.items()}
    if len({shape for shape in shapes.values() if len(shape) > 1}) > 1:
        listed = ", ".join(f"{role} {shape}" for role, shape in shapes.items() if len(shape) > 1)
        raise ValueError(f"{name} needs arrays of one shape, but got {listed}")
    keyed = [role for role, items in lists.items() if isinstance(items, Mapping) or is_labelled(items)]
    if len(keyed) > 1:
        lists |= dict(zip(keyed, aligned([lists[role] for role in keyed]), strict=True))
    doubtful = [role for role, items in lists.items() if is_unordered(items) or is_shuffled(items)]
    flat = {role: flattened(items, "" if role in doubtful else name) for role, items in lists.items()}
    require_equal_lengths(name, **flat)
    varied = [role for role, items in flat.items() if len({*map(identity, items)}) > 1]
    for role in varied if len(varied) > 1 else ():
        require_order(name, lists[role])
    return list(flat.values())


def identity(item: Any) -> object:
    return item if type(item) is int else (id(item),)


def squeezed_shape(items: Any) -> tuple[int, ...]:
    return tuple(size for size in getattr(items, "shape", ()) if size != 1) if is_array(items) else ()


def aligned(lists: list[Any]) -> Iterator[list[Any]]:
    """Each in the order of the first that has the same keys."""
    orders: dict[frozenset[Any], list[Any]] = {}
    for items in lists:
        pairs = list(with_keys(items))
        by_key = dict(pairs)
        if len(by_key) < len(pairs):
            yield [item for _, item in pairs]
        else:
            yield [by_key[key] for key in orders.setdefault(frozenset(by_key), list(by_key))]


def with_keys(items: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[tuple[Any, ...], Any]]:
    found = members(items)
    if found is None or is_unordered(items):
        yield path, items
        return
    if is_labelled(items) or isinstance(items, Mapping):
        keys: Iterable[Any] = product(*items.axes) if is_labelled(items) else zip(items)
        for key, item in zip(keys, found, strict=True):
            steps = (step for label in key for step in (label if isinstance(label, tuple) else [label]))
            yield from with_keys(item, (*path, *steps))
    else:
        for position, item in enumerate(found):
            yield from with_keys(item, (*path, position))


def require_equal_lengths(name: str, **lists: list[Any]) -> None:
    if len({len(items) for items in lists.values()}) > 1:
        counts = ", ".join(f"{len(items)} {role}" for role, items in lists.items())
        raise ValueError(f"{name} needs lists of one length, but got {counts}")
