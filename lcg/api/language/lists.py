"""Reads the lists that the Python API is given."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.expressions import Expression, integer, term

if TYPE_CHECKING:
    from collections.abc import Iterator


def flattened(items: Any) -> Iterator[Any]:
    if isinstance(items, np.ndarray):
        yield from items.flat if items.dtype == object else items.ravel().tolist()
    elif isinstance(items, Iterable) and not isinstance(items, str | bytes):
        for item in items.values() if isinstance(items, dict) else items:
            yield from flattened(item)
    else:
        yield items


def terms(items: Any) -> list[Expression]:
    return [term(item) for item in flattened(items)]


def integers(items: Any, role: str) -> list[int]:
    return [integer(item, role) for item in flattened(items)]


def require_equal_lengths(name: str, **lists: list[Any]) -> None:
    if len({len(items) for items in lists.values()}) > 1:
        counts = ", ".join(f"{len(items)} {role}" for role, items in lists.items())
        raise ValueError(f"{name} needs lists of one length, but got {counts}")
