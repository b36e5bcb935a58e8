"""Propagators that are written in Python, and the check of their explanations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from numbers import Number
from typing import TYPE_CHECKING, Any

from lcg.api.counterexamples import find_counterexample
from lcg.api.language.atoms import EQUAL, as_atom
from lcg.api.language.constants import integer
from lcg.api.language.lists import flattened
from lcg.api.language.variables import IntVar
from lcg.errors import ExplanationError, ModelError

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.api.language.expressions import Condition
    from lcg.api.lowering.lowering import Lowering
    from lcg.propagators.custom import Custom

    Atom = tuple[int, int, int]  # the place of the variable, the relation and the value


class Propagator(ABC):
    """A constraint of your own. Keep no state between calls: the search backtracks, and may use threads."""

    def __init__(self, *variables: Any) -> None:
        self.variables: list[IntVar] = flattened(variables, type(self).__name__)

    @abstractmethod
    def check(self, values: list[int]) -> bool:
        """The definition: whether the constraint allows these values of its variables."""

    @abstractmethod
    def propagate(self, domains: Domains) -> None:
        """Infer what you can. It is called again whenever the domain of one of its variables changes."""

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Number):
            raise TypeError(
                f"{type(self).__name__} is written in Python, so it can be added but is no condition"
            )
        return True if self is other else NotImplemented

    __hash__ = object.__hash__


class Conflict(BaseException):
    """Ends a call of `propagate`. It is no Exception, so that no propagator catches it by accident."""


class Domains:
    """The values that the variables have left, during one call of `propagate`.

    An atom compares one variable with an integer, or is a Boolean variable or its negation.
    """

    def __init__(self, definition: Definition, engine: Custom) -> None:
        self._definition = definition
        self._open: Custom | None = engine

    def lower(self, x: IntVar) -> int:
        return self._engine.lower(self._definition.place_of(x))

    def upper(self, x: IntVar) -> int:
        return self._engine.upper(self._definition.place_of(x))

    def is_fixed(self, x: IntVar) -> bool:
        return self.lower(x) == self.upper(x)

    def contains(self, x: IntVar, value: int) -> bool:
        return not self.is_true(x != integer(value, "a value"))

    def is_true(self, atom: Condition) -> bool:
        """Whether it holds for every value that is left."""
        return self._engine.is_true(*self._definition.atom_of(atom))

    def infer(self, atom: Condition, *, because: Iterable[Condition]) -> None:
        """Make true what the constraint and the true atoms `because` imply. A conflict ends the call."""
        engine, conclusion = self._engine, self._definition.atom_of(atom)
        if not engine.is_true(*conclusion):
            engine.infer(*conclusion, self._premises(list(because), atom))
            if engine.has_failed:
                raise Conflict

    def fail(self, *, because: Iterable[Condition]) -> None:
        """End the call, since the constraint rules out that these true atoms hold together."""
        self._engine.fail(self._premises(list(because), None))
        raise Conflict

    @property
    def _engine(self) -> Custom:
        if self._open is None or self._open.has_failed:
            raise RuntimeError("these domains belong to a call of `propagate` that has ended")
        return self._open

    def _premises(self, because: list[Condition], conclusion: Condition | None) -> list[Atom]:
        definition = self._definition
        premises = [definition.atom_of(atom) for atom in because]
        for atom, premise in zip(because, premises, strict=True):
            if not self._engine.is_true(*premise):
                raise ExplanationError(f"{definition.name} gave the reason `{atom!r}`, which is not true")
        if definition.debugs:
            denial = [] if conclusion is None else [definition.atom_of(~conclusion)]
            current = [(self.lower(x), self.upper(x)) for x in definition.subjects]
            values = find_counterexample(definition.holds, definition.ranges, premises + denial, current)
            if values is not None:
                claim = "a conflict" if conclusion is None else f"`{conclusion!r}`"
                shown = ", ".join(f"{x!r} = {v}" for x, v in zip(definition.subjects, values, strict=True))
                raise ExplanationError(
                    f"{definition.name} inferred {claim} from {because}, but allows {shown}"
                )
        return premises


class Definition:
    """What the flat model holds of a Propagator. Each of its variables has one place."""

    def __init__(self, propagator: Propagator, lowering: Lowering) -> None:
        self.propagator = propagator
        self.name = type(propagator).__name__
        if not hasattr(propagator, "variables"):
            raise TypeError(f"{self.name} must pass its variables to `super().__init__`")
        for x in propagator.variables:
            if not isinstance(x, IntVar):
                raise TypeError(f"{self.name} needs variables, not `{x!r}`; make one that equals it")
        self.subjects = list(dict.fromkeys(propagator.variables))
        self.places = {x: place for place, x in enumerate(self.subjects)}
        self.order = [self.places[x] for x in propagator.variables]
        self.variables = [lowering.variable(x) for x in self.subjects]
        self.ranges = [lowering.model.ranges(variable) for variable in self.variables]
        self.debugs = False

    def place_of(self, x: IntVar) -> int:
        if x not in self.places:
            raise ModelError(f"`{x!r}` is not among the variables of {self.name}")
        return self.places[x]

    def atom_of(self, condition: Condition) -> Atom:
        atom = as_atom(condition)
        if atom is None:
            raise TypeError(f"`{condition!r}` is no atom; compare one variable with an integer")
        x, relation, value = atom
        return self.place_of(x), relation, value

    def holds(self, values: list[int]) -> bool:
        return bool(self.propagator.check([values[place] for place in self.order]))

    def propagate(self, engine: Custom) -> None:
        """Once all is fixed, the definition has the last word. So `propagate` need not be complete."""
        domains, places = Domains(self, engine), range(len(self.subjects))
        try:
            self.propagator.propagate(domains)
        except Conflict:
            return
        finally:
            domains._open = None
        if not engine.has_failed and all(engine.lower(place) == engine.upper(place) for place in places):
            values = [engine.lower(place) for place in places]
            if not self.holds(values):
                engine.fail([(place, EQUAL, value) for place, value in enumerate(values)])
