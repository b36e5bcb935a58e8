"""Random models. Each is built around a planted assignment, so that most have solutions."""

import math

from lcg.model.hints import RESTART_KINDS, VALUE_CHOICES, VARIABLE_CHOICES
from lcg.model.kinds import KIND_NUMBERS, KINDS
from tests.differential.backbones import BACKBONES, ZERO_ONE_BACKBONES
from tests.differential.dice import LARGEST, OPEN, Fixed
from tests.differential.ground import GENERATORS
from tests.differential.models import Constraint, ModelProblem, Question, Variable, signature_of

LINEAR = ["linear_le"] * 6 + ["linear_eq"]
ZERO_ONE = [*LINEAR, "clause", "clause", "clause", "conjunction", "xor", "linear_ne"]
LARGEST_REACH = 10**37  # of a sum; the solver may refuse more
ATTEMPTS = 30


def as_list(argument):
    return [argument] if isinstance(argument, int) else list(argument)


def ground_instance(dice, kind):
    """Arguments and whether they satisfy the kind. Only a reifiable kind gives any that do not."""
    for _ in range(ATTEMPTS):
        arguments = GENERATORS[kind](dice)
        if all(abs(number) <= LARGEST for argument in arguments for number in as_list(argument)):
            constraint = Constraint(kind, arguments)
            values = []
            constraint = constraint.renamed(lambda value, seen=values: seen.append(value) or len(seen) - 1)
            holds = constraint.test()(*values)
            if holds or KINDS[KIND_NUMBERS[kind]].reifiable:
                return arguments, holds
    return None, False


class Draft:
    """A model in the making. `planted` has a value for each variable."""

    def __init__(self, dice, room):
        self.dice = dice
        self.room = room  # for further variables that are not fixed
        self.variables, self.planted, self.constraints = [], [], []
        self.slips = dice.choice([0, 0, 0, 0.02, 0.1])  # the chance of a variable with another planted value
        self.reifies = dice.choice([0, 0.2, 0.5])
        self.hides = dice.choice([0, 0, 0.3])
        self.wide = dice.choice([0, 0, 0, 0, 0.15, 0.6])

    def add_variable(self, value, low, high, values=None):
        self.variables.append(Variable(int(low), high, values, not self.dice.chance(self.hides)))
        self.planted.append(int(value))
        if low < high:
            self.room -= 1
            self.dice.known.append(int(value))
        return len(self.variables) - 1

    def constant(self, value):
        return self.add_variable(value, int(value), int(value))

    def post(self, kind, *arguments, **manner):
        """Unless its numbers are beyond what the solver promises to take."""
        if kind.startswith("linear"):
            reach = self.range_of(*arguments[:2], abs)[1]
            if reach > LARGEST_REACH or abs(arguments[2]) > LARGEST:
                return
        consistency = self.dice.choice(["any", "any", "bounds", "domain"])
        self.constraints.append(Constraint(kind, list(arguments), consistency=consistency, **manner))

    def new_variable(self, value, siblings):
        dice = self.dice
        if isinstance(value, bool) or (dice.is_zero_one and value in (0, 1)):
            return self.add_variable(value, 0, 1)
        if dice.chance(self.wide):
            below, above = dice.choices([2, 30, 10**4, 10**12, math.inf, math.inf], k=2)
            return self.add_variable(value, max(value - below, -OPEN), min(value + above, OPEN))
        others = dice.sample(siblings, dice.randint(len(siblings) // 2, len(siblings)))
        values = sorted({value, dice.near(value), dice.near(value), *map(int, others)})
        is_interval = values[-1] - values[0] < 6 * dice.scale and dice.chance(0.6)
        return self.add_variable(value, values[0], values[-1], None if is_interval else values)

    def variable_for(self, value, siblings, taken):
        dice = self.dice
        if dice.chance(0.05):
            taken = ()
        slips = dice.chance(self.slips)
        fitting = [
            number
            for number, variable in enumerate(self.variables)
            if (slips or self.planted[number] == value)
            and variable.low < variable.high
            and number not in taken
            if not isinstance(value, bool) or (variable.low, variable.high) == (0, 1)
        ]
        stays_fixed = isinstance(value, Fixed) or dice.chance(0.04)
        if not stays_fixed and fitting and (self.room <= 0 or dice.chance(0.5)):
            return dice.choice(fitting)
        if stays_fixed or self.room <= 0:
            return self.constant(value)
        return self.new_variable(value, siblings)

    def add_constraint(self, kind):
        dice, taken, arguments = self.dice, [], []
        ground, holds = ground_instance(dice, kind)
        is_reified = KINDS[KIND_NUMBERS[kind]].reifiable and dice.chance(self.reifies)
        if ground is None or not (holds or is_reified):
            return
        for letter, argument in zip(signature_of(kind), ground, strict=True):
            numbers = sorted(argument) if letter == "S" else as_list(argument)
            if letter in "vV":
                for value in numbers:
                    taken.append(self.variable_for(value, numbers, taken))
                numbers = taken[len(taken) - len(numbers) :]
            arguments.append(int(numbers[0]) if letter in "vi" else [*map(int, numbers)])
        mode = dice.choice(["implied", "reified"]) if is_reified else "always"
        control = self.variable_for(holds, [], taken) if is_reified else -1
        self.post(kind, *arguments, mode=mode, control=control)

    def range_of(self, weights, terms, transform=int):
        ends = [
            sorted(transform(weight * end) for end in (self.variables[term].low, self.variables[term].high))
            for weight, term in zip(weights, terms, strict=True)
        ]
        return sum(low for low, _ in ends), sum(high for _, high in ends)

    def add_sum(self, terms, kind):
        """A variable that equals a weighted sum or bounds it, or else the last term."""
        dice, weights = self.dice, self.dice.coefficients(len(terms))
        low, high = self.range_of(weights, terms)
        value = sum(weight * self.planted[term] for weight, term in zip(weights, terms, strict=True))
        if abs(value) > LARGEST:
            return terms[-1]
        low, high = max(low, -OPEN), min(high, OPEN)
        bounds = [(low, high), (low, high), (low, value), (value, high)]
        bounds += [(-OPEN, OPEN), (-LARGEST, LARGEST)] * (kind == "linear_eq")
        total = self.add_variable(value, *dice.choice(bounds))
        self.post(kind, [*weights, -1], [*terms, total], 0)
        return total

    def add_objective(self, terms):
        dice = self.dice
        terms = [term for term in terms if dice.chance(0.9)]
        if not terms:
            return self.add_variable(0, 0, 3)
        form = dice.choice(["sum"] * 6 + ["bound", "nested", "maximum", "variable"])
        if form == "nested":
            terms = [self.add_sum(part, "linear_eq") for part in (terms[::2], terms[1::2]) if part]
        if form == "maximum":
            low, high = (max(getattr(self.variables[term], end) for term in terms) for end in ("low", "high"))
            greatest = self.add_variable(max(self.planted[term] for term in terms), low, high)
            self.post("maximum", terms, greatest)
            return greatest
        if form == "variable":
            return dice.choice(terms)
        return self.add_sum(terms, "linear_le" if form == "bound" else "linear_eq")

    def some_variables(self, most):
        return self.dice.choices(range(len(self.variables)), k=self.dice.randint(1, most))

    def hints(self):
        dice, count, hints = self.dice, len(self.variables), {}
        if dice.chance(0.5):
            hints["steps"] = [
                [self.some_variables(count), dice.choice(VARIABLE_CHOICES), dice.choice(VALUE_CHOICES)]
                for _ in range(dice.randint(1, 3))
            ]
        if dice.chance(0.1):
            hints["priority"] = dice.choice(VARIABLE_CHOICES)
        if dice.chance(0.15):
            hints["restart"] = [dice.choice(RESTART_KINDS), dice.choice([1, 3, 50]), 1.5]
        if dice.chance(0.2):
            hints["warm_start"] = [[v, dice.near(self.planted[v])] for v in self.some_variables(count)]
        if dice.chance(0.1):
            hints["retained"] = [[v, dice.choice([0, 50, 80, 100])] for v in self.some_variables(count)]
        return hints

    def assumptions(self):
        dice = self.dice
        chosen = self.some_variables(dice.choice([2, 6])) if dice.chance(0.4) else []
        return [[variable, dice.randrange(4), dice.near(self.planted[variable])] for variable in chosen]


def random_model(dice, is_small):
    """The problem, its questions, and the planted assignment."""
    dice.scale = 1 if is_small else dice.choice([1, 2, 3])
    dice.is_zero_one = dice.chance(0.3)
    dice.extremity = dice.choice([0, 0, 0, 0.1, 0.4])
    names = [kind.name for kind in KINDS]
    few = dice.sample(names, dice.randint(1, 3))
    kinds = dice.choice(
        [ZERO_ONE, ZERO_ONE, LINEAR, few] if dice.is_zero_one else [names, few, few + LINEAR, LINEAR]
    )
    size = (dice.randint(2, 7) if is_small else dice.randint(12, 28)) * (1 + dice.is_zero_one)
    draft = Draft(dice, size)
    terms, count = [], dice.randint(1 + size // 3, 2 * size if kinds in (LINEAR, ZERO_ONE) else size)
    if not is_small and dice.chance(0.7):
        backbone = dice.choice(ZERO_ONE_BACKBONES if dice.is_zero_one else BACKBONES)
        terms, count, draft.room, draft.slips = (
            backbone(draft, dice.randint(12, 30)),
            dice.randint(0, 4),
            6,
            0,
        )
    for _ in range(count):
        draft.add_constraint(dice.choice(kinds))
    objective, early = draft.add_objective(terms or range(len(draft.variables))), len(draft.constraints)
    for _ in range(dice.choice([0, 0, 3])):
        draft.add_constraint(dice.choice(kinds))
    goal, late = dice.choice(["min", "min", "max", "sat"]), len(draft.constraints) - early
    withheld = sorted((dice.randint(0, late) for _ in range(dice.choice([0, 0, 1, 3]))), reverse=True)
    questions = [
        Question(dice.choice([goal, goal, "min", "max", "sat"]), draft.assumptions(), count)
        for count in [*withheld, 0]
    ]
    problem = ModelProblem(draft.variables, draft.constraints, objective, **draft.hints())
    return problem, questions, draft.planted
