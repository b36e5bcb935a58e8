"""numpy arrays of expressions."""

from __future__ import annotations

import operator
from functools import partial
from typing import Any

import numpy as np

# numpy would turn what these give into truth values.
COMPARISONS: dict[np.ufunc, Any] = {
    np.less: operator.lt,
    np.less_equal: operator.le,
    np.greater: operator.gt,
    np.greater_equal: operator.ge,
    np.equal: operator.eq,
    np.not_equal: operator.ne,
}


class Symbolic:
    """What an Array must know of the expressions in it."""

    __slots__ = ()

    def _select(self, array: Any, key: Any) -> Any:
        """`array[key]`, where this is the key or a part of it."""
        raise NotImplementedError

    def _extreme(self, kind: str, other: Any) -> Any:
        """The `maximum` or `minimum` of the two."""
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return apply(ufunc, method, inputs, keywords)


def extreme(kind: str, left: Any, right: Any) -> Any:
    if isinstance(left, Symbolic):
        return left._extreme(kind, right)
    if isinstance(right, Symbolic):
        return right._extreme(kind, left)
    return max(left, right) if kind == "maximum" else min(left, right)


class Array(np.ndarray[Any, np.dtype[np.object_]]):
    """An array of expressions. Comparisons work element by element, and an index may be an expression."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return apply(ufunc, method, inputs, keywords)

    def __getitem__(self, key: Any) -> Any:
        for index in key if type(key) is tuple else (key,):
            if isinstance(index, Symbolic):
                return index._select(self, key)
        return super().__getitem__(key)


def apply(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    substitutes: dict[np.ufunc, Any] = {
        **COMPARISONS,
        np.maximum: partial(extreme, "maximum"),
        np.minimum: partial(extreme, "minimum"),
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
