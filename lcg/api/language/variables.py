"""The variables of the Python API, which are the leaves of its expressions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.api.language.expressions import Condition, Expression

if TYPE_CHECKING:
    from collections.abc import Collection

    from lcg.api.language.constants import Limit


class IntVar(Expression):
    """An integer variable, made by `Model.int_var`. It keeps the domain that it was made with."""

    __slots__ = ("_lower", "_serial", "_upper", "_values", "name")

    def __init__(
        self,
        owner: object,
        serial: int,
        name: str | None,
        lower: Limit,
        upper: Limit,
        values: Collection[int] | None = None,
    ) -> None:
        self._owner = owner
        self._parts = ()
        self._serial = serial
        self.name = name
        self._lower = lower
        self._upper = upper
        self._values = values


class BoolVar(IntVar, Condition):
    """A Boolean variable, made by `Model.bool_var`."""

    __slots__ = ()
