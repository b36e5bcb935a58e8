"""A model as plain data, which can be stored, shrunk and solved by brute force."""

import functools
import itertools
import operator
from dataclasses import dataclass, field, replace

from lcg.model.check import is_solution
from lcg.model.hints import Priority, RestartHint, SearchStep
from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import VALUE_LIMIT, Model, Solution
from tests.differential.dice import OPEN
from tests.differential.ground import DEFINITIONS

RELATIONS = (operator.ge, operator.le, operator.eq, operator.ne)  # as assumptions number them
BRUTE_FORCE_STEPS = 5000
MOST_FOR_BRUTE_FORCE = 18  # variables that are not fixed
WIDEST_FOR_BRUTE_FORCE = 1000


def signature_of(kind):
    return KINDS[KIND_NUMBERS[kind]].signature


def without_each(items):
    """The list without one half, one quarter and so on, down to one item."""
    size = len(items)
    while size:
        size = (size + 1) // 2
        yield from (items[:start] + items[start + size :] for start in range(0, len(items), size))
        size *= size > 1


@dataclass(frozen=True)
class Variable:
    low: int
    high: int
    values: list | None = None  # if there are holes
    output: bool = True

    def candidates(self):
        return self.values or range(max(self.low, -VALUE_LIMIT), min(self.high, VALUE_LIMIT) + 1)

    @property
    def is_open(self):
        return self.low == -OPEN or self.high == OPEN

    @property
    def is_wide(self):
        return self.is_open or (not self.values and self.high - self.low > WIDEST_FOR_BRUTE_FORCE)

    def samples(self):
        """Values near zero and near the bounds."""
        centres = [0] + [bound for bound in (self.low, self.high) if abs(bound) < OPEN]
        values = {value for centre in centres for value in range(centre - 3, centre + 6)}
        return sorted(value for value in values if value in self.candidates())

    def add_to(self, model):
        low, high = (None if abs(bound) == OPEN else bound for bound in (self.low, self.high))
        model.add_variable(low, high, values=self.values, output=self.output)

    def narrower(self):
        if self.values:
            yield from (Variable(v[0], v[-1], v, self.output) for v in without_each(self.values) if v)
        elif self.candidates()[0] < self.candidates()[-1]:
            middle = (self.low + self.high) // 2
            yield from (replace(self, high=middle), replace(self, low=middle + 1))
            if self.high - self.low < 10:
                yield from (replace(self, high=self.high - 1), replace(self, low=self.low + 1))


@dataclass(frozen=True)
class Constraint:
    kind: str
    arguments: list
    mode: str = "always"
    control: int = -1
    consistency: str = "any"

    def renamed(self, rename):
        arguments = [
            rename(argument) if letter == "v" else [*map(rename, argument)] if letter == "V" else argument
            for letter, argument in zip(signature_of(self.kind), self.arguments, strict=True)
        ]
        return replace(self, arguments=arguments, control=-1 if self.control < 0 else rename(self.control))

    @functools.cached_property
    def scope(self):
        mentioned = set()
        self.renamed(mentioned.add)
        return sorted(mentioned)

    def add_to(self, model):
        model.add(
            self.kind, *self.arguments, mode=self.mode, control=self.control, consistency=self.consistency
        )

    def test(self):
        """A function that says whether the constraint allows some values of its scope."""
        alone = Model()
        alone.definitions.extend(DEFINITIONS)
        for _ in self.scope:
            alone.add_variable()
        self.renamed(self.scope.index).add_to(alone)
        return functools.cache(lambda *values: is_solution(alone, Solution(values)))

    def value_for(self, variable, values):
        """The only value that an equation leaves to the last of its variables, if it has one."""
        terms = list(zip(*self.arguments[:2], strict=True))
        own = sum(coefficient for coefficient, other in terms if other == variable)
        return (
            (self.arguments[2] - sum(c * values[v] for c, v in terms if v != variable)) // own
            if own
            else None
        )

    def shorter(self):
        if self.kind.startswith("linear"):
            coefficients, variables, constant = self.arguments
            for terms in without_each(list(zip(coefficients, variables, strict=True))):
                yield replace(self, arguments=[[c for c, _ in terms], [v for _, v in terms], constant])


@dataclass(frozen=True)
class Question:
    """A later question may withhold fewer of the problem's last constraints, as when a model grows."""

    goal: str  # min, max or sat
    assumptions: list = field(default_factory=list)  # each is a variable, a place in RELATIONS and a value
    withheld: int = 0


@dataclass(frozen=True)
class ModelProblem:
    variables: list
    constraints: list
    objective: int
    steps: list = field(default_factory=list)  # the arguments of each SearchStep
    priority: str | None = None  # the choice among the steps, by the first variable of each
    restart: list | None = None  # the arguments of a RestartHint
    warm_start: list = field(default_factory=list)
    retained: list = field(default_factory=list)

    @classmethod
    def from_json(cls, fields):
        variables = [Variable(**variable) for variable in fields["variables"]]
        constraints = [Constraint(**constraint) for constraint in fields["constraints"]]
        return cls(**fields | {"variables": variables, "constraints": constraints})

    def without_last(self, count):
        return replace(self, constraints=self.constraints[: max(len(self.constraints) - count, 0)])

    def build(self, goal="sat"):
        model = Model()
        model.definitions.extend(DEFINITIONS)
        for variable in self.variables:
            variable.add_to(model)
        for constraint in self.constraints:
            constraint.add_to(model)
        model.objective, model.maximise = -1 if goal == "sat" else self.objective, goal == "max"
        hints = model.hints
        hints.steps = [SearchStep(*step) for step in self.steps]
        if self.priority and self.steps:
            selectors = [variables[0] for variables, _, _ in self.steps]
            hints.priorities = [Priority(selectors, list(range(len(selectors) + 1)), self.priority)]
        hints.restart = self.restart and RestartHint(*self.restart)
        hints.warm_start, hints.retained = [*map(tuple, self.warm_start)], [*map(tuple, self.retained)]
        return model

    @functools.cached_property
    def model(self):
        return self.build()

    def accepts(self, values):
        return is_solution(self.model, Solution(values))

    def value(self, values):
        return values[self.objective]

    def shown(self, values):
        """What tells two solutions apart in an enumeration."""
        return tuple(value for value, variable in zip(values, self.variables, strict=True) if variable.output)

    @property
    def is_open(self):
        """Whether a variable lacks a bound."""
        return any(variable.is_open for variable in self.variables)

    @property
    def may_take_long(self):
        """An annotation can make the search try the values of a wide domain one by one."""
        return any(self.variables[v].is_wide for variables, _, _ in self.steps for v in variables)

    def brute_force(self):
        """The solutions, and whether they are all. A constraint is checked as early as it can be."""
        if sum(variable.low < variable.high for variable in self.variables) > MOST_FOR_BRUTE_FORCE:
            return [], False
        due = [[] for _ in self.variables]
        for constraint in self.constraints:
            due[max(constraint.scope, default=0)].append((constraint, constraint.test()))
        solutions, values, steps, inexact = [], [], itertools.count(), set()

        def candidates(number):
            variable = self.variables[number]
            for constraint, _ in due[number]:
                is_equation = (constraint.kind, constraint.mode) == ("linear_eq", "always")
                if is_equation and (value := constraint.value_for(number, values)) is not None:
                    # On an open side, the solver cannot tell the limit from what lies beyond it.
                    if variable.is_open and abs(value) >= VALUE_LIMIT:
                        inexact.add(number)
                    return [value] if value in variable.candidates() else []
            if not variable.is_wide:
                return variable.candidates()
            inexact.add(number)
            return variable.samples()

        def extend(number):
            if number == len(self.variables):
                solutions.append(tuple(values))
                return True
            for value in candidates(number):
                if next(steps) > BRUTE_FORCE_STEPS:
                    return False
                values.append(value)
                fits = all(test(*[values[v] for v in constraint.scope]) for constraint, test in due[number])
                if fits and not extend(number + 1):
                    return False
                values.pop()
            return True

        return solutions, extend(0) and not inexact

    def renamed(self, rename):
        return replace(
            self,
            constraints=[constraint.renamed(rename) for constraint in self.constraints],
            objective=rename(self.objective),
            steps=[[[*map(rename, variables)], *choices] for variables, *choices in self.steps],
            warm_start=[[rename(variable), value] for variable, value in self.warm_start],
            retained=[[rename(variable), percentage] for variable, percentage in self.retained],
        )

    def smaller(self):
        for name in ("steps", "warm_start", "retained", "constraints"):
            yield from (replace(self, **{name: rest}) for rest in without_each(getattr(self, name)))
        yield from (replace(self, **{name: None}) for name in ("priority", "restart") if getattr(self, name))
        for name, simpler in (("constraints", Constraint.shorter), ("variables", Variable.narrower)):
            items = getattr(self, name)
            for place, item in enumerate(items):
                for other in simpler(item):
                    yield replace(self, **{name: [*items[:place], other, *items[place + 1 :]]})
