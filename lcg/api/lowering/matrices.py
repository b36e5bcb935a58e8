"""Adds the rows of a matrix to a model, with no step of Python for each if its numbers are whole."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.arrays import as_cells, as_objects, is_array, is_labelled
from lcg.api.language.expressions import Expression, Scaled, amount, term
from lcg.api.language.labels import axes_of, in_order_of
from lcg.api.language.lists import nested
from lcg.errors import ModelError
from lcg.model.kinds import KIND_NUMBERS
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.api.language.expressions import Condition
    from lcg.api.lowering.lowering import Lowering

    Cells = np.ndarray[Any, Any]

EXACT_FLOATS = 2**53


class Rows:
    """`lower <= matrix @ xs <= upper`. It keeps copies, since the program may change its arrays later."""

    def __init__(self, matrix: Any, xs: Any, lower: Any, upper: Any) -> None:
        if lower is None and upper is None:
            raise TypeError("add_linear needs `lower`, `upper` or both")
        axes = axes_of(matrix) if is_labelled(matrix) else []
        row_labels = axes[:-1] or (axes_of(xs)[:-1] if is_labelled(xs) else [])
        xs, lower, upper = (
            in_order_of(axes, xs),
            in_order_of(row_labels, lower),
            in_order_of(row_labels, upper),
        )
        subjects = as_objects(xs if hasattr(xs, "shape") else nested("add_linear", xs))
        self.subjects = [*map(amount, subjects.flat)]
        places = np.arange(subjects.size).reshape(subjects.shape)
        self.starts, self.coefficients, self.places = map(np.array, sparse_rows(matrix, places))
        lowers, uppers = (
            None if side is None else bounds(side, len(self.starts) - 1) for side in (lower, upper)
        )
        self.sides = [
            (relation, side) for relation, side in ((">=", lowers), ("<=", uppers)) if side is not None
        ]
        if lowers is not None and uppers is not None and np.array_equal(lowers, uppers):
            self.sides = [("==", uppers)]

    def post(self, lowering: Lowering) -> None:
        numbers = [self.coefficients, *(side for _, side in self.sides)]
        if any(array.dtype != np.int64 for array in numbers) or Scaled in map(type, self.subjects):
            for row in self.conditions():
                lowering.post(row)
            return
        variables = np.array([*map(lowering.variable, self.subjects)], dtype=np.int64)[self.places]
        for relation, side in self.sides:
            kind, sign = "linear_eq" if relation == "==" else "linear_le", -1 if relation == ">=" else 1
            arrays = (self.starts, sign * self.coefficients, variables, sign * side)
            lowering.model.add_rows(
                KIND_NUMBERS[kind], *(array.astype(np.int64).tobytes() for array in arrays)
            )

    def conditions(self) -> Iterator[Condition]:
        coefficients, places = self.coefficients.tolist(), self.places.tolist()
        for row, (start, end) in enumerate(pairwise(self.starts.tolist())):
            total = sum((coefficients[i] * self.subjects[places[i]] for i in range(start, end)), term(0))
            yield from (total._compare(relation, side[row]) for relation, side in self.sides)


def sparse_rows(matrix: Any, places: Cells) -> tuple[Cells, Cells, Cells]:
    """Where each row starts and the last ends, and the coefficients and places of all."""
    is_sparse = hasattr(matrix, "tocsr")
    matrix = matrix.tocsr() if is_sparse else numbers_in(matrix, "a coefficient")
    if places.ndim == 2 and not is_sparse and matrix.shape in (places.shape, places.shape[1:]):
        starts = np.arange(len(places) + 1) * places.shape[1]
        return starts, np.broadcast_to(matrix, places.shape).ravel(), places.ravel()
    if len(matrix.shape) != 2 or places.shape != matrix.shape[1:]:
        raise ValueError(f"a matrix of shape {matrix.shape} does not fit variables of shape {places.shape}")
    if is_sparse:
        matrix.check_format()
        return matrix.indptr, numbers_in(matrix.data, "a coefficient"), places[matrix.indices]
    rows, columns = np.nonzero(matrix)
    return np.searchsorted(rows, np.arange(len(matrix) + 1)), matrix[rows, columns], places[columns]


def bounds(given: Any, rows: int) -> Cells:
    array = numbers_in(given if is_array(given) else nested("add_linear", given), "a bound")
    if array.shape not in ((), (rows,)):
        raise ValueError(f"the matrix has {rows} rows, but the bounds have shape {array.shape}")
    return np.broadcast_to(array, rows).copy()


def numbers_in(given: Any, role: str) -> Cells:
    """As 64-bit integers if all are whole, and otherwise as Python's numbers."""
    array = as_cells(given)
    if array.dtype.kind == "f" and np.all((abs(array) < EXACT_FLOATS) & (array == np.floor(array))):
        return array.astype(np.int64)
    if array.dtype.kind not in "biu":
        array = as_objects(given)
        for number in array.flat:
            if isinstance(number, Expression):
                raise TypeError(f"{role} must be a number, not the expression `{number!r}`")
        if not all(type(number) is int for number in array.flat):
            return array
    if array.size and max(-int(array.min()), int(array.max())) > VALUE_LIMIT:
        raise ModelError(f"{role} is outside the supported range ±{VALUE_LIMIT}")
    return array.astype(np.int64)
