"""A problem as the checker has it, and how a Model corresponds to that."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.model import Model

    Terms = list[tuple[int, int]]  # coefficients, and variables of the model
    # A base, a scale and an offset. The base is a variable of the proof, from 1 on, or ~base is an integer.
    View = tuple[int, int, int]
    # An integer of at least three values is its lower bound, plus 2^k for the variable `first + k`. It has
    # both bounds, that first variable, and the citation of the upper bound, or 0 if no bits can exceed it.
    Bits = tuple[int, int, int, int]
    # An integer, a value, and whether it equals the value or is at least that. Then the citation of what the
    # atom implies; that of what its negation implies is the next.
    Atom = tuple[int, int, bool, int]

UNSTATED = -1  # in the place of a citation: the views or other constraints say all that this one does


class Distinct:
    """The numbers of the constraints that make up an all_different. One that would be trivial is None."""

    def __init__(
        self,
        takes_one: list[int | None],
        options: list[list[tuple[int, int]]],
        is_taken_once: list[int | None],
    ) -> None:
        self.takes_one = takes_one  # by variable
        self.options = options  # by variable: a literal of the encoding, and the index of its value
        self.is_taken_once = is_taken_once  # by value


class Statement:
    """The model has clauses, linear constraints that always hold, and inequalities that are implied.

    Any other constraint is unstated, or else a reified clause whose reverse direction is free of cost.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.names: list[str] = []  # of the variables of the proof
        self.prefix = "_a"  # of the names that the proof makes, each of which ends with its number
        self.given = 0  # the number of constraints in the checker's file
        self.size = 0  # the number of constraints that the checker has after the opening
        self.opening: list[str] = []  # the first steps of the proof
        self.views: list[View | None] = []  # by variable of the model; None for a sum
        self.integers: list[Bits] = []
        self.sums: dict[int, tuple[Terms, int]] = {}  # by variable: others with views, and a constant
        self.atoms: dict[int, Atom] = {}  # by variable of the proof
        # By constraint. An equation has its ≥ side there, and its ≤ side next. 0 means that it is trivial.
        self.citations: list[int] = []
        self.reliefs: dict[int, int] = {}  # by inequality: its worst violation, which its control outweighs
        self.natives: dict[int, list[int] | Distinct] = {}  # the constraints that justify a propagator
        # The checker minimises the first times the model's objective, or its negative, plus the second.
        self.units: tuple[int, int] | None = None
        self.best: int | None = None  # the checker's objective in a solution that the opening logs

    def choose_prefix(self) -> None:
        """Once the problem's own variables have their names."""
        while any(name.startswith(self.prefix) for name in self.names):
            self.prefix += "a"

    def add_name(self, name: str) -> int:
        self.names.append(name)
        return len(self.names)

    def add_step(self, step: str) -> int:
        """To the opening. Returns the number of the constraint that it gives."""
        self.opening.append(step)
        self.size += 1
        return self.size
