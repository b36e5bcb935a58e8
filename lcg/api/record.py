"""All that a program has said about a model, and the flat Model that says the same.

Each statement is lowered at once, so that an error comes from the line that caused it. What cannot be
taken back in a flat Model, such as a bound that others were derived from, makes it stale instead. The next
search then lowers the record afresh.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from lcg.api.language.expressions import Condition, Expression, fraction_of
from lcg.api.language.guards import guarded
from lcg.api.language.nodes import bottom_up
from lcg.api.language.variables import IntVar
from lcg.api.lowering.contents import contents_of, model_of
from lcg.api.lowering.lowering import Lowering, too_fine
from lcg.api.lowering.matrices import Rows
from lcg.api.propagator import Definition
from lcg.api.result import Key
from lcg.errors import ModelError
from lcg.model import model as flat
from lcg.model.decimals import Unit
from lcg.model.hints import SearchStep

if TYPE_CHECKING:
    from lcg.api.language.constants import Limit
    from lcg.model.basics.stop import Stop

Variable = TypeVar("Variable", bound=IntVar)
PICKLE_VERSION = 1


class Aim(NamedTuple):
    """An objective as the flat model has it."""

    variable: int
    maximise: bool
    units: tuple[Any, Any] = (1, 0)  # the objective is the first times the variable, plus the second
    digits: tuple[int, ...] = ()  # of an objective that is too wide for one variable


class Goal(NamedTuple):
    objective: Expression
    maximise: bool
    aim: Aim | None = None  # if it came with a file


class Snapshot(NamedTuple):
    """A model as it stood when a search began, so that the program may go on building."""

    key: Key
    model: flat.Model
    aims: list[Aim]


class Record:
    def __init__(self) -> None:
        self.owner = object()
        self.file: Lowering | None = None  # what `lcg.read` found, which is never changed
        self.variables: dict[IntVar, bool] = {}  # whether each is an output
        self.bounds: dict[IntVar, tuple[Limit, Limit]] = {}  # those that were changed
        self.constraints: list[Any] = []
        self.goals: list[Goal] = []
        self.hints: dict[Expression, int] = {}
        self.steps: list[tuple[list[Expression], str, str]] = []
        self.lowering = Lowering(flat.Model())
        self.is_stale = False

    # Variables.

    def declare(
        self, kind: type[Variable], name: str | None, *domain: Any, is_output: bool = True
    ) -> Variable:
        """Solutions are distinct if they differ on an output."""
        x = kind(self.owner, len(self.variables), name, *domain)
        self.lowering.declare(x, x._lower, x._upper, is_output=is_output)
        self.variables[x] = is_output
        return x

    def adopt(self, model: flat.Model) -> None:
        """Begin with what a file says."""
        self.file = Lowering(model)
        self.lowering = self.file.copy()

    def adopted(self, kind: type[Variable], number: int, name: str | None) -> Variable:
        """A variable of the file, by its number in the flat model."""
        assert self.file is not None
        x = kind(self.owner, number, name, *self.file.model.extent(number))
        self.file.numbers[x] = self.lowering.numbers[x] = number
        return x

    def bounds_of(self, x: IntVar) -> tuple[Limit, Limit]:
        self.lowering.variable(x)  # which refuses one of another model
        return self.bounds.get(x) or (x._lower, x._upper)

    def extent_of(self, expression: Expression) -> tuple[Limit, Limit]:
        """It is lowered on the side, so that the model gains nothing."""
        scratch, seen = Lowering(flat.Model()), set[Expression]()
        total, _ = guarded(expression)
        for node in bottom_up(total, seen.__contains__):
            seen.add(node)
            if isinstance(node, IntVar):
                scratch.declare(node, *self.bounds_of(node))
        return scratch.extent(scratch.variable(total))

    def set_bounds(self, x: IntVar, lower: Limit, upper: Limit) -> None:
        old_lower, old_upper = self.bounds_of(x)
        self.is_stale |= (
            lower < old_lower or upper > old_upper or max(-old_lower, old_upper) > flat.VALUE_LIMIT
        )
        self.bounds[x] = (lower, upper)
        self.lowering.narrow(x, lower, upper)

    # Constraints and goals.

    def add(self, constraints: list[Any]) -> None:
        """All of them, or none."""
        lowering = self.lowering
        size = lowering.model.constraint_count
        try:
            for constraint in constraints:
                post(lowering, constraint)
        except BaseException:
            self.is_stale |= lowering.model.constraint_count > size
            lowering.posted.clear()
            raise
        self.constraints += constraints

    def set_goals(self, goals: list[Goal]) -> None:
        """An objective keeps the model to where it has a value, but only while it is the objective."""
        try:
            for goal in goals:
                aim_of(self.lowering, goal)
        except BaseException:
            self.is_stale = True
            raise
        self.is_stale |= any(guarded(goal.objective)[1] is not None for goal in self.goals)
        self.goals = goals

    def variable_to_watch(self, expression: Expression) -> int:
        """For a hint or the like, which must not change what the solutions are."""
        self.lowering.stop.check()
        return self.lowering.variable(guarded(expression)[0])

    # The flat model.

    def refresh(self, stop: Stop | None = None) -> None:
        if not self.is_stale:
            return
        lowering = Lowering(flat.Model()) if self.file is None else self.file.copy()
        for x, (lower, upper) in self.bounds.items():
            if x in lowering.numbers:
                lowering.narrow(x, lower, upper)
        with lowering.heeding(stop):
            for x, is_output in self.variables.items():
                lowering.stop.check()
                lowering.declare(x, *self.bounds.get(x, (x._lower, x._upper)), is_output=is_output)
            for constraint in self.constraints:
                lowering.stop.check()
                post(lowering, constraint)
        self.lowering, self.is_stale = lowering, False

    def key(self) -> Key:
        return Key(self.owner, self.lowering.numbers, [goal.objective for goal in self.goals])

    def snapshot(self, outputs: list[Expression] | None = None) -> Snapshot:
        """The record must be fresh. Solutions are distinct if they differ on the outputs."""
        watch = self.variable_to_watch
        aims = [aim_of(self.lowering, goal) for goal in self.goals]
        hints = self.lowering.model.hints.copy()
        hints.warm_start[:0] = [(watch(x), value) for x, value in self.hints.items()]
        hints.steps += [SearchStep([*map(watch, xs)], *choices) for xs, *choices in self.steps]
        if outputs is None:
            model = self.lowering.model.copy()
        else:
            chosen = set(map(watch, outputs))
            stop = self.lowering.stop
            model = model_of(contents_of(self.lowering.model, stop), chosen, stop)
        model.hints = hints
        model.objective, model.maximise = (aims[0].variable, aims[0].maximise) if aims else (-1, False)
        return Snapshot(self.key(), model, aims)

    # Copies.

    def copy(self) -> Record:
        copy = Record()
        for name, value in vars(self).items():
            setattr(copy, name, value.copy() if isinstance(value, list | dict) else value)
        copy.lowering = self.lowering.copy()
        return copy

    def __getstate__(self) -> dict[str, Any]:
        file = self.file and (contents_of(self.file.model), self.file.numbers)
        return vars(self) | {"version": PICKLE_VERSION, "file": file, "lowering": None, "is_stale": True}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.pop("version") != PICKLE_VERSION:
            raise ModelError("this model was pickled by a later version of pylcg")
        vars(self).update(state)
        if state["file"] is not None:
            contents, numbers = state["file"]
            self.file = Lowering(model_of(contents), numbers)
        self.refresh()


def post(lowering: Lowering, constraint: Any) -> None:
    if isinstance(constraint, Condition):
        lowering.post(constraint)
    elif isinstance(constraint, Rows):
        constraint.post(lowering)
    else:
        definition, definitions = Definition(constraint, lowering), lowering.model.definitions
        lowering.model.add("custom", definition.variables, len(definitions))
        definitions.append(definition)


def aim_of(lowering: Lowering, goal: Goal) -> Aim:
    if goal.aim is not None:
        return goal.aim
    numerator, denominator, _ = fraction_of(goal.objective)
    if denominator == 1:
        return Aim(lowering.variable(numerator), goal.maximise)
    coefficients, terms, constant = lowering.linear(numerator)
    extent = lowering.extent_of_sum(coefficients, [*map(lowering.variable, terms)], constant)
    if any(flat.VALUE_LIMIT < abs(number) < flat.INFINITY for number in (*extent, *coefficients, constant)):
        raise too_fine(goal.objective, denominator)
    return Aim(lowering.variable(numerator), goal.maximise, (Unit(1, denominator), 0))
