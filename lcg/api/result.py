"""What a search gives back."""

from __future__ import annotations

from enum import Enum
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from lcg.api.language.expressions import Condition, Constraint, Expression, integer, term

if TYPE_CHECKING:
    from lcg.api.language.lowering import Lowering
    from lcg.model import model


class Status(str, Enum):
    """Each equals its name in lower case."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    UNKNOWN = "unknown"

    def __str__(self) -> str:
        return self.value


class Solution:
    """`solution[x]` is the value of an expression, or of each in an array, list, tuple or dict."""

    def __init__(self, owner: Lowering, values: model.Solution | None, objective: Expression | None) -> None:
        self._owner = owner
        self._values = values
        self._objective = objective

    @property
    def objective(self) -> int | None:
        """None without an objective or a solution."""
        return None if self._objective is None or self._values is None else int(self[self._objective])

    @overload
    def __getitem__(self, what: Condition) -> bool: ...
    @overload
    def __getitem__(self, what: Expression) -> int: ...
    @overload
    def __getitem__(self, what: Any) -> Any: ...
    def __getitem__(self, what: Any) -> Any:
        if self._values is None:
            raise LookupError(f"{self!r} has no solution, and so no values")
        if isinstance(what, Expression | Constraint):
            self._owner.require_own(expression := term(what))
            value = expression._value(self._values)
            return bool(value) if isinstance(expression, Condition) else value
        if isinstance(what, np.ndarray):
            return np.array([self[x] for x in what.flat]).reshape(what.shape)
        if isinstance(what, dict):
            return {key: self[x] for key, x in what.items()}
        if isinstance(what, list | tuple):
            return (list if isinstance(what, list) else tuple)(self[x] for x in what)
        return integer(what, "what is not an expression")

    value = __getitem__
    __iter__ = None  # or Python would count through __getitem__ for ever


class Result(Solution):
    """The outcome of a search, with its last solution. It is true if there is one."""

    def __init__(
        self,
        last: Solution,
        *,
        complete: bool,
        unbounded: bool = False,
        bound: int | None = None,
        statistics: dict[str, int | float] | None = None,
        core: list[Any] | None = None,
    ) -> None:
        super().__init__(last._owner, last._values, last._objective)
        self.complete = complete
        self._is_unbounded = unbounded
        self.bound = None if unbounded else self.objective if complete else bound
        self.statistics = statistics or {}
        self.core = core

    @property
    def status(self) -> Status:
        if self._is_unbounded:
            return Status.UNBOUNDED
        if self._values is None:
            return Status.INFEASIBLE if self.complete else Status.UNKNOWN
        return Status.OPTIMAL if self.complete and self._objective is not None else Status.FEASIBLE

    def __bool__(self) -> bool:
        return self._values is not None

    def __repr__(self) -> str:
        figures = "" if self.objective is None else f", objective {self.objective}, bound {self.bound}"
        return f"<Result: {self.status}{figures}>"
