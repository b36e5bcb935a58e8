"""Tasks in time."""

from __future__ import annotations

from numbers import Number
from typing import TYPE_CHECKING, NamedTuple

from lcg.api.language.expressions import Connective

if TYPE_CHECKING:
    from lcg.api.language.expressions import Condition, Expression, Term


class Interval:
    """A task that runs from its start up to its end, unless it is absent. Made by `Model.interval_var`."""

    __slots__ = ("_length", "duration", "end", "name", "present", "start")

    def __init__(
        self,
        start: Expression,
        duration: Expression,
        end: Expression,
        present: Condition,
        name: str | None,
    ) -> None:
        self.start = start
        self.duration = duration
        self.end = end
        self.present = present
        self.name = name
        self._length = duration  # the same if the task is present, and never negative

    def before(self, other: Interval, delay: Term = 0) -> Condition:
        """The condition that this ends at least `delay` before the other starts, or that one is absent."""
        return when(self.present & other.present, self.end + delay <= other.start)

    def overlaps(self, other: Interval) -> Condition:
        """The condition that both are present, and each starts before the other ends."""
        return self.present & other.present & (self.start < other.end) & (other.start < self.end)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Number):
            raise TypeError("an interval is no number; compare its `start`, `end`, `duration` or `present`")
        return True if self is other else NotImplemented

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        presence = "" if is_certain(self.present) else f", present={self.present!r}"
        return self.name or f"interval({self.start!r}, {self.duration!r}{presence})"


class Placement(NamedTuple):
    """Where an interval lies in a solution."""

    start: int
    end: int

    @property
    def duration(self) -> int:
        return self.end - self.start


def is_certain(presence: Condition) -> bool:
    return type(presence) is Connective and presence._kind == "and" and not presence._parts


def when(presence: Condition, demand: Condition) -> Condition:
    return demand if is_certain(presence) else presence.implies(demand)
