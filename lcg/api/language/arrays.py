"""numpy arrays of expressions, and the arrays of other libraries, none of which is imported here."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.constants import integer, plain

if TYPE_CHECKING:
    from collections.abc import Collection

LONGEST_RANGE = 10**8  # that is spelt out
PANDAS_PRIORITY = 5000  # above a DataFrame's, so that pandas leaves an operator to the other side


class Symbolic:
    """What an Array must know of the expressions in it."""

    __slots__ = ()
    __pandas_priority__ = PANDAS_PRIORITY

    def _select(self, array: Any, key: Any) -> Any:
        """`array[key]`, where this is the key or a part of it."""
        raise NotImplementedError

    def _extreme(self, kind: str, other: Any) -> Any:
        """The `maximum` or `minimum` of the two."""
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return apply(ufunc, method, inputs, keywords)


class Array(np.ndarray[Any, np.dtype[np.object_]]):
    """An array of expressions. Comparisons work element by element, and an index may be an expression."""

    __pandas_priority__ = PANDAS_PRIORITY

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return apply(ufunc, method, inputs, keywords)

    def __getitem__(self, key: Any) -> Any:
        for index in key if type(key) is tuple else (key,):
            if isinstance(index, Symbolic):
                return index._select(self, key)
        return super().__getitem__(key)


def extreme(kind: str, left: Any, right: Any) -> Any:
    if isinstance(left, Symbolic):
        return left._extreme(kind, right)
    if isinstance(right, Symbolic):
        return right._extreme(kind, left)
    return max(left, right) if kind == "maximum" else min(left, right)


def negate(value: Any) -> Any:
    """Python's `~True` is -2."""
    return not value if isinstance(value, bool) else ~value


# numpy would turn what these give into truth values.
SUBSTITUTES: dict[np.ufunc, Any] = {
    np.less: operator.lt,
    np.less_equal: operator.le,
    np.greater: operator.gt,
    np.greater_equal: operator.ge,
    np.equal: operator.eq,
    np.not_equal: operator.ne,
    np.logical_and: operator.and_,
    np.logical_or: operator.or_,
    np.logical_xor: operator.xor,
    np.logical_not: negate,
    np.invert: negate,
    np.maximum: partial(extreme, "maximum"),
    np.minimum: partial(extreme, "minimum"),
}


def apply(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    """Arithmetic on the left of which stands a Series or DataFrame gives one, with the same labels."""
    first, keeps_labels = inputs[0], ufunc not in SUBSTITUTES and ufunc is not np.matmul
    if ufunc in SUBSTITUTES:
        ufunc = np.frompyfunc(SUBSTITUTES[ufunc], ufunc.nin, 1, identity=None)
        keywords.pop("dtype", None)
    if "out" in keywords:
        keywords["out"] = tuple(map(np.asarray, keywords["out"]))
    result = getattr(ufunc, method)(*map(as_objects, inputs), **keywords)
    if not isinstance(result, np.ndarray):
        return result
    if keeps_labels and is_labelled(first) and result.shape == first.shape:
        return labelled_like(first, result)
    return result.view(Array)


def is_array(value: Any) -> bool:
    """Whether numpy can read its cells. Iterating over it may give something else, such as labels."""
    return hasattr(type(value), "__array__") and not isinstance(value, np.generic)


def is_labelled(value: Any) -> bool:
    """Whether it is a Series or DataFrame of pandas."""
    return hasattr(type(value), "iloc")


def labelled_like(original: Any, cells: Any) -> Any:
    if original.ndim == 1:
        return type(original)(cells, index=original.index, name=original.name)
    return type(original)(cells, index=original.index, columns=original.columns)


def as_objects(operand: Any) -> np.ndarray[Any, Any]:
    """With Python's numbers, which cannot overflow."""
    if not is_array(operand):
        return np.asarray(plain(operand), dtype=object)
    return as_cells(operand).astype(object, copy=False)


def as_cells(operand: Any) -> np.ndarray[Any, Any]:
    """A plain array that has lost nothing of what the operand says."""
    if hasattr(type(operand), "mask") and isinstance(operand, np.ndarray) and np.ma.is_masked(operand):
        raise ValueError("the array has masked entries; pass its `compressed()` or its `filled(value)`")
    if is_labelled(operand) and operand.ndim == 2 and len(set(operand.dtypes)) > 1:
        return np.column_stack([as_objects(column) for _, column in operand.items()])
    cells = np.asarray(operand)
    if cells.dtype.kind in "mM":
        raise TypeError(f"the array holds {cells.dtype}; turn it into whole minutes, days or another unit")
    if cells.dtype.kind == "f" and cells.dtype.itemsize < 8:
        return cells.astype(str).astype(float)
    return cells


def integer_set(values: Iterable[int]) -> Collection[int]:
    if isinstance(values, range) and values.step == 1:
        return values
    require_listable(values)
    if is_array(values):
        refuse_pairs(as_objects(values).tolist())
        values = as_objects(values).flat
    return {integer(value, "a value") for value in values}


def require_listable(values: Any) -> None:
    if isinstance(values, range) and values[LONGEST_RANGE:]:
        raise ValueError(f"{values} has too many values to list; write it with bounds, and `%` for its step")


def refuse_pairs(items: Iterable[Any]) -> None:
    """Among values, other libraries read [[1, 3], [7, 9]] as two ranges."""
    rows = [row for row in items if isinstance(row, list | tuple)]
    pairs = [row for row in rows if len(row) == 2 and not any(isinstance(end, Iterable) for end in row)]
    if all(len(row) <= 2 for row in rows) and any(
        integer(b, "a value") > integer(a, "a value") + 1 for a, b in pairs
    ):
        raise ValueError(
            "a pair could mean two values or all from one to the other; "
            "write a flat list such as [1, 3, 7, 9], or ranges such as range(1, 4) and range(7, 10)"
        )
