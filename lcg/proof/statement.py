"""A problem as the checker has it, and how a Model corresponds to that."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from lcg.model.model import Model

    Terms = list[tuple[int, int]]  # coefficients, and variables of the model

UNSTATED = -1  # in the place of a citation: the views or other constraints say all that this one does


class View(NamedTuple):
    """scale·base + offset. The base is a variable of the proof, from 1 on, or ~base is one of the integers."""

    base: int
    scale: int
    offset: int


class Bits(NamedTuple):
    """An integer of at least three values: its lower bound, plus 2^k for the variable `first + k`."""

    lower: int
    upper: int
    first: int
    citation: int  # of the upper bound, or 0 if the bits cannot exceed it


class Atom(NamedTuple):
    integer: int
    value: int
    is_equality: bool  # or else it says that the integer is at least the value
    citation: int  # of what its truth implies; that of what its falsity implies is the next


class Distinct(NamedTuple):
    """The numbers of the constraints that make up an all_different. One that would be trivial is None."""

    takes_one: list[int | None]  # by variable
    options: list[list[tuple[int, int]]]  # by variable: a literal of the encoding, and the index of its value
    is_taken_once: list[int | None]  # by value


class Statement:
    """The model has clauses, linear constraints that always hold, and inequalities that are implied.

    Any other constraint is unstated, or else a reified clause whose reverse direction is free of cost.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.names: list[str] = []  # of the variables of the proof
        self.given = 0  # the number of constraints in the checker's file
        self.size = 0  # the number of constraints that the checker has after the opening
        self.opening: list[str] = []  # the first steps of the proof
        self.views: list[View | None] = []  # by variable of the model; None for a sum
        self.integers: list[Bits] = []
        self.sums: dict[int, tuple[Terms, int]] = {}  # by variable: others with views, and a constant
        self.atoms: dict[int, Atom] = {}  # by variable of the proof
        # By constraint. An equation has its ≥ side there, and its ≤ side next. 0 means that it is trivial.
        self.citations: list[int] = []
        self.reliefs: dict[int, int] = {}  # the coefficient of the control in an implied inequality
        self.natives: dict[int, list[int] | Distinct] = {}  # the constraints that justify a propagator
        # The checker minimises the first times the model's objective, or its negative, plus the second.
        self.units: tuple[int, int] | None = None
        self.best: int | None = None  # the checker's objective in a solution that the opening logs

    @cached_property
    def prefix(self) -> str:
        """For the names that the proof makes, each of which ends with the number of its variable."""
        prefix = "_a"
        while any(name.startswith(prefix) for name in self.names):
            prefix += "a"
        return prefix

    def add_name(self, name: str) -> int:
        self.names.append(name)
        return len(self.names)

    def add_step(self, step: str) -> int:
        """To the opening. Returns the number of the constraint that it gives."""
        self.opening.append(step)
        self.size += 1
        return self.size
