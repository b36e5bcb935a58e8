"""Adds the rows of a matrix to a model, with no step of Python for each."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.expressions import term
from lcg.errors import ModelError
from lcg.model.kinds import KIND_NUMBERS
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from lcg.api.language.lowering import Lowering

    Integers = NDArray[np.int64]


def add_rows(lowering: Lowering, matrix: Any, xs: Any, lower: Any, upper: Any) -> None:
    if lower is None and upper is None:
        raise TypeError("add_linear needs `lower`, `upper` or both")
    subjects = np.asarray(xs, dtype=object)
    numbers = np.array([lowering.variable(term(x)) for x in subjects.flat], dtype=np.int64)
    starts, coefficients, variables = sparse_rows(matrix, numbers.reshape(subjects.shape))
    lowers, uppers = (None if bound is None else bounds(bound, len(starts) - 1) for bound in (lower, upper))
    sides = [("linear_le", sign, bound) for sign, bound in ((-1, lowers), (1, uppers)) if bound is not None]
    if lowers is not None and uppers is not None and np.array_equal(lowers, uppers):
        sides = [("linear_eq", 1, uppers)]
    for kind, sign, bound in sides:
        arrays = (starts, sign * coefficients, variables, sign * bound)
        lowering.model.add_rows(KIND_NUMBERS[kind], *(array.astype(np.int64).tobytes() for array in arrays))


def sparse_rows(matrix: Any, variables: Integers) -> tuple[Integers, Integers, Integers]:
    """Where each row starts and the last ends, and the coefficients and variables of all."""
    is_sparse = hasattr(matrix, "tocsr")
    matrix = matrix.tocsr() if is_sparse else whole(matrix, "a coefficient")
    if variables.ndim == 2 and not is_sparse and matrix.shape in (variables.shape, variables.shape[1:]):
        starts = np.arange(len(variables) + 1) * variables.shape[1]
        return starts, np.broadcast_to(matrix, variables.shape).ravel(), variables.ravel()
    if len(matrix.shape) != 2 or variables.shape != matrix.shape[1:]:
        raise ValueError(
            f"a matrix of shape {matrix.shape} does not fit variables of shape {variables.shape}"
        )
    if is_sparse:
        matrix.check_format()
        return matrix.indptr, whole(matrix.data, "a coefficient"), variables[matrix.indices]
    rows, columns = np.nonzero(matrix)
    return np.searchsorted(rows, np.arange(len(matrix) + 1)), matrix[rows, columns], variables[columns]


def bounds(given: Any, rows: int) -> Integers:
    array = whole(given, "a bound")
    if array.shape not in ((), (rows,)):
        raise ValueError(f"the matrix has {rows} rows, but the bounds have shape {array.shape}")
    return np.broadcast_to(array, rows)


def whole(numbers: Any, role: str) -> Integers:
    array = np.asarray(numbers)
    if array.size and array.dtype.kind not in "biu" and not all(type(number) is int for number in array.flat):
        raise TypeError(
            f"{role} must be an integer, but the array holds {array.dtype}; convert it with astype"
        )
    if array.size and max(-int(array.min()), int(array.max())) > VALUE_LIMIT:
        raise ModelError(f"{role} is outside the supported range ±{VALUE_LIMIT}")
    return array.astype(np.int64)
