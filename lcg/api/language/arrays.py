"""numpy arrays of expressions."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.expressions import Expression, integer, term

if TYPE_CHECKING:
    from collections.abc import Iterator

# numpy would turn what these give into truth values.
COMPARISONS: dict[np.ufunc, Any] = {
    np.less: operator.lt,
    np.less_equal: operator.le,
    np.greater: operator.gt,
    np.greater_equal: operator.ge,
    np.equal: operator.eq,
    np.not_equal: operator.ne,
}


class Array(np.ndarray[Any, np.dtype[np.object_]]):
    """An array of expressions. Comparisons work element by element, and an index may be an expression."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return apply(ufunc, method, inputs, keywords)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, Expression) or (
            type(key) is tuple and any(isinstance(k, Expression) for k in key)
        ):
            from lcg.api.language.functions import element

            return element(self, key)
        return super().__getitem__(key)


def apply(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    from lcg.api.language.functions import maximum, minimum

    substitutes: dict[np.ufunc, Any] = {
        **COMPARISONS,
        np.maximum: maximum,
        np.minimum: minimum,
        np.logical_and: operator.and_,
        np.logical_or: operator.or_,
    }
    if ufunc in substitutes:
        ufunc = np.frompyfunc(substitutes[ufunc], 2, 1, identity=None)
        keywords.pop("dtype", None)
    if "out" in keywords:
        keywords["out"] = tuple(map(np.asarray, keywords["out"]))
    result = getattr(ufunc, method)(*map(as_objects, inputs), **keywords)
    return result.view(Array) if isinstance(result, np.ndarray) else result


def as_objects(operand: Any) -> np.ndarray[Any, Any]:
    """With Python's integers, which cannot overflow."""
    return np.asarray(operand.item() if isinstance(operand, np.generic) else operand, dtype=object)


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
