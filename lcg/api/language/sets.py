"""Sets of integers whose members the solver chooses."""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Set as Known
from typing import TYPE_CHECKING, Any

from lcg.api.language.constants import integer
from lcg.api.language.expressions import constant_of, term
from lcg.api.language.functions import all_of, any_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypeAlias

    from lcg.api.language.expressions import Condition, Expression, Term

    Operand: TypeAlias = "Set | Known[int] | range"


class Set:
    """A condition for each possible member. Made by `Model.set_var`, and by operators on other sets."""

    __slots__ = ("_members", "name")
    __array_ufunc__ = None

    def __init__(self, members: dict[int, Condition], name: str | None = None) -> None:
        self._members = members
        self.name = name

    @property
    def size(self) -> Expression:
        return term(sum(self._members.values()))

    def contains(self, x: Term) -> Condition:
        x = term(x)
        if (known := constant_of(x)) is not None:
            return self._members.get(known, any_of())
        return any_of((x == value) & is_member for value, is_member in self._members.items())

    def _merged(self, other: Operand, rule: Callable[[Condition, Condition], Condition]) -> Set:
        other = as_set(other)
        values = sorted(self._members.keys() | other._members.keys())
        return Set({value: rule(self.contains(value), other.contains(value)) for value in values})

    def __or__(self, other: Operand) -> Set:
        return self._merged(other, operator.or_)

    def __and__(self, other: Operand) -> Set:
        return self._merged(other, operator.and_)

    def __xor__(self, other: Operand) -> Set:
        return self._merged(other, operator.xor)

    def __sub__(self, other: Operand) -> Set:
        return self._merged(other, lambda kept, removed: kept & ~removed)

    def __rsub__(self, other: Operand) -> Set:
        return as_set(other) - self

    __ror__, __rand__, __rxor__ = __or__, __and__, __xor__

    def __le__(self, other: Operand) -> Condition:
        other = as_set(other)
        return all_of(is_member.implies(other.contains(value)) for value, is_member in self._members.items())

    def __ge__(self, other: Operand) -> Condition:
        return as_set(other) <= self

    def __lt__(self, other: Operand) -> Condition:
        return (self <= other) & ~(self >= other)

    def __gt__(self, other: Operand) -> Condition:
        return as_set(other) < self

    def __eq__(self, other: Operand) -> Condition:  # type: ignore[override]
        return (self <= other) & (self >= other)

    def __ne__(self, other: Operand) -> Condition:  # type: ignore[override]
        return ~(self == other)

    __hash__ = object.__hash__

    def __contains__(self, x: object) -> bool:
        raise TypeError("Python turns `x in s` into True or False; write `s.contains(x)`")

    def __bool__(self) -> bool:
        raise TypeError("whether a set is empty is not known before solving; write `s.size > 0`")

    def __repr__(self) -> str:
        return self.name or f"subset_of({sorted(self._members)})"


def all_disjoint(sets: Iterable[Operand]) -> Condition:
    """No value is in two of the sets."""
    return all_of(sum(holders) <= 1 for holders in holders_by_value(sets).values())


def partition(sets: Iterable[Operand], whole: Operand) -> Condition:
    """Each member of `whole` is in exactly one of the sets, and they hold nothing else."""
    whole, holders = as_set(whole), holders_by_value(sets)
    values = sorted(holders.keys() | whole._members.keys())
    return all_of(whole.contains(value) == sum(holders[value]) for value in values)


def holders_by_value(sets: Iterable[Operand]) -> defaultdict[int, list[Condition]]:
    holders = defaultdict(list)
    for given in sets:
        for value, is_member in as_set(given)._members.items():
            holders[value].append(is_member)
    return holders


def as_set(given: Any) -> Set:
    if isinstance(given, Set):
        return given
    if not isinstance(given, Known | range):
        raise TypeError(f"`{given!r}` is no set; use a set variable, a set of integers or a range")
    return Set({value: all_of() for value in possible_members(given)})


def possible_members(values: Iterable[int]) -> list[int]:
    return sorted({integer(value, "a member of a set") for value in values})
