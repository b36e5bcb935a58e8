"""What a search gives back."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from enum import Enum
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from lcg.api.language.arrays import as_objects, is_array, is_labelled, labelled_like
from lcg.api.language.constants import exact, in_style, plain
from lcg.api.language.evaluation import evaluate
from lcg.api.language.expressions import Condition, Expression, fraction_of
from lcg.api.language.intervals import Interval, Placement
from lcg.api.language.nodes import foreign
from lcg.api.language.sequences import Sequence
from lcg.api.language.sets import Set
from lcg.api.language.variables import IntVar
from lcg.errors import ModelError

if TYPE_CHECKING:
    from lcg.model import model as flat


class Status(str, Enum):
    """Each equals its name, in lower or upper case."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    UNKNOWN = "unknown"

    def __str__(self) -> str:
        return self.value

    def __eq__(self, other: object) -> bool:
        if hasattr(other, "__index__") and hasattr(other, "name") and hasattr(other, "value"):
            raise TypeError(f"{other!r} is the status of another library; compare with an lcg.Status")
        return str.lower(other) == self.value if isinstance(other, str) else NotImplemented

    def __ne__(self, other: object) -> bool:
        is_equal = self.__eq__(other)
        return NotImplemented if is_equal is NotImplemented else not is_equal

    __hash__ = str.__hash__


class Key(NamedTuple):
    """How to read the values of a flat solution."""

    owner: object
    numbers: dict[Expression, int]
    objectives: list[Expression]


class Solution:
    """`solution[x]` is the value of an expression, or of each in an array, list, tuple, dict or Series.

    `bound` is an objective value that no solution can beat, as far as was known, and `time` is in seconds
    since the search began.
    """

    def __init__(self, key: Key, values: flat.Solution | list[int] | None, bound: Any, time: float) -> None:
        self._key = key
        self._values = values
        self._known: dict[Expression, int] = {}
        self.bound = bound
        self.time = time

    @property
    def objective(self) -> Any:
        """The value of the first objective. None without an objective or a solution."""
        return next(iter(self.objectives), None)

    @property
    def objectives(self) -> tuple[Any, ...]:
        """The value of each objective, in the order of their importance."""
        return () if self._values is None else tuple(map(self._number, self._key.objectives))

    @overload
    def __getitem__(self, what: Condition) -> bool: ...
    @overload
    def __getitem__(self, what: IntVar) -> int: ...
    @overload
    def __getitem__(self, what: Interval) -> Placement | None: ...
    @overload
    def __getitem__(self, what: Any) -> Any: ...
    def __getitem__(self, what: Any) -> Any:
        if self._values is None:
            raise LookupError(f"{self!r} has no solution, and so no values")
        if isinstance(what, Expression):
            return bool(self._number(what)) if isinstance(what, Condition) else self._number(what)
        if isinstance(what, Interval):
            return Placement(self[what.start], self[what.end]) if self[what.present] else None
        if isinstance(what, Sequence):
            return self._order(what)
        if isinstance(what, Set):
            return frozenset(value for value, is_member in what._members.items() if self[is_member])
        if is_array(what):
            cells = self._cells(as_objects(what))
            return labelled_like(what, cells) if is_labelled(what) else cells
        if isinstance(what, Mapping):
            return {key: self[x] for key, x in what.items()}
        if isinstance(what, set | frozenset):
            raise TypeError("a set has no order in which to give its values; pass a list or a dict")
        if isinstance(what, Iterable) and not isinstance(what, str | bytes):
            return (tuple if isinstance(what, tuple) else list)(self[x] for x in what)
        value, style = exact(what, "what is not an expression")
        return int(value) if style is int else plain(what)

    value = __getitem__
    __iter__ = None  # or Python would count through __getitem__ for ever

    def _number(self, expression: Expression) -> Any:
        numerator, denominator, style = fraction_of(expression)
        value = self._given(numerator)
        value = evaluate(numerator, self._known, self._given) if value is None else value
        return value if style is int else in_style(Fraction(value, denominator), style)

    def _given(self, expression: Expression) -> int | None:
        assert self._values is not None
        number = self._key.numbers.get(expression)
        if number is not None and number < len(self._values):
            return self._values[number]
        if not isinstance(expression, IntVar):
            return None
        if expression._owner is not self._key.owner:
            raise foreign(expression)
        raise ModelError(f"{expression!r} was made after this solution was found, or in a copy of its model")

    def _cells(self, table: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
        values = [self[x] for x in table.flat]
        if any(isinstance(x, Interval) for x in table.flat):
            return np.fromiter(values, object, len(values)).reshape(table.shape)
        return np.array(values).reshape(table.shape)

    def _order(self, sequence: Sequence) -> list[int]:
        order = np.flatnonzero(self[sequence.first]).tolist()
        for position in order:  # grows on the way
            order += np.flatnonzero(self[sequence.follows[position]]).tolist()
        return order

    def __getstate__(self) -> dict[str, Any]:
        numbers: dict[Expression, int]
        numbers = {x: number for x, number in self._key.numbers.items() if isinstance(x, IntVar)}
        values = None if self._values is None else [self._values[n] for n in range(len(self._values))]
        return vars(self) | {"_key": self._key._replace(numbers=numbers), "_values": values, "_known": {}}


class Result(Solution):
    """The outcome of a search, with its last solution. It is true if there is one, and equals its status."""

    def __init__(
        self,
        last: Solution,
        *,
        complete: bool,
        unbounded: bool = False,
        statistics: dict[str, int | float] | None = None,
        core: list[Any] | None = None,
    ) -> None:
        super().__init__(last._key, last._values, last.bound, last.time)
        self.complete = complete
        self._is_unbounded = unbounded
        self.bound = None if unbounded else self.objective if complete else last.bound
        self.statistics = statistics or {}
        self.core = core

    @property
    def status(self) -> Status:
        if self._is_unbounded:
            return Status.UNBOUNDED
        if self._values is None:
            return Status.INFEASIBLE if self.complete else Status.UNKNOWN
        return Status.OPTIMAL if self.complete and self._key.objectives else Status.FEASIBLE

    def __bool__(self) -> bool:
        return self._values is not None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str):
            return self.status == other
        if isinstance(other, int | float) or hasattr(other, "__index__"):
            raise TypeError(
                "a Result is no number; compare its `objective`, or its `status` with an lcg.Status"
            )
        return self is other

    def __hash__(self) -> int:
        return hash(self.status)

    def __repr__(self) -> str:
        figures = "" if self.objective is None else f", objective {self.objective}, bound {self.bound}"
        return f"<Result: {self.status}{figures}>"


class Assumptions(list[Any]):
    """A list that finds its members by identity, since `==` between conditions is a condition."""

    def __contains__(self, wanted: object) -> bool:
        return any(member is wanted for member in self)
