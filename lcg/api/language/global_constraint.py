"""A global constraint as an expression: its kind, and arguments that mix expressions with data."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import Comparison, Condition, Expression
from lcg.api.language.nodes import owner_of

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence


class Constraint(Condition):
    """A global constraint. Where it is used as a condition, a decomposition takes its place.

    Each argument is an expression, a list of expressions, or data.
    """

    __slots__ = ("_arguments", "_kind", "_name")

    def __init__(self, name: str, kind: str, *arguments: Any) -> None:
        self._name = name
        self._kind = kind
        self._arguments = arguments
        self._parts = tuple(part for argument in arguments for part in expressions_in(argument))
        self._owner = owner_of(self._parts)

    def _with(self, parts: Iterable[Any]) -> Constraint:
        return Constraint(self._name, self._kind, *self._arguments_over(parts))

    def _arguments_over(self, parts: Iterable[Any]) -> list[Any]:
        """With one of these in the place of each expression."""
        rest, arguments = iter(parts), []
        for argument in self._arguments:
            taken = list(islice(rest, len(expressions_in(argument))))
            arguments.append(taken[0] if isinstance(argument, Expression) else taken or argument)
        return arguments

    def _compare(self, relation: str, other: Any) -> Condition:
        if relation in ("==", "!="):
            if isinstance(other, Constraint):
                return Sameness(self - other, relation, 0)
            if other is None or isinstance(other, str):
                return NotImplemented  # type: ignore[no-any-return]
        return super()._compare(relation, other)


class Sameness(Comparison):
    """Two global constraints, compared. Python's `in` and `remove` ask it whether they are one object."""

    __slots__ = ()

    def __bool__(self) -> bool:
        left, right = self._parts[0]._parts
        return (left is right) == (self._relation == "==")


def expressions_in(argument: Any) -> Sequence[Expression]:
    if isinstance(argument, Expression):
        return [argument]
    return argument if type(argument) is list and argument and isinstance(argument[0], Expression) else []
