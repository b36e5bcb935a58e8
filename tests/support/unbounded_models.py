"""Random small models over unbounded and very wide integers, and their meaning in Python's own integers."""

import operator
import random
from itertools import product
from math import inf

from lcg.errors import LimitError
from lcg.model.basics.stop import Stop
from lcg.model.check import check_solution
from lcg.model.hints import SearchStep
from lcg.model.model import Model
from lcg.options import Options
from lcg.portfolio.solving import solve

DOMAINS = [(-inf, inf)] * 4 + [(0, inf), (-inf, 5), (-(10**18), 10**18), (-(10**9), 10**9), (-3, 3)]
RELATIONS = {"linear_le": operator.le, "linear_eq": operator.eq, "linear_ne": operator.ne}


def quotient(x, y):
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


FUNCTIONS = {
    "abs": abs,
    "times": operator.mul,
    "div": quotient,
    "mod": lambda x, y: x - y * quotient(x, y),
    "pow": operator.pow,
    "maximum": max,
    "minimum": min,
    "element": lambda index, first, entries: entries[index - first],
}


class Case:
    """Each variable is either chosen freely, or computed from earlier ones."""

    def __init__(self, seed, *, curved=False):
        self.random = rng = random.Random(seed)
        self.model = Model()
        self.steps = []  # (name, arguments, mode, control), in an order in which they can be computed
        self.domains = {}
        self.scale = rng.choice([5, 5, 5, 1000, 10**7])
        self.terms = [self.choice(*rng.choice(DOMAINS)) for _ in range(rng.randint(2, 3))]
        kinds = ["abs", "maximum", "minimum", "element", "div", "mod"] + [
            "times",
            "times",
            "pow",
        ] * 2 * curved
        for _ in range(rng.randint(curved, 2)):
            self.terms.append(self.function(rng.choice(kinds)))
        for _ in range(rng.randint(1, 4)):
            if rng.random() < 0.3:
                self.add("clause", [self.truth(), self.truth()], [self.truth()][: rng.randint(0, 1)])
            else:
                self.add(*self.comparison())
        if rng.random() < 0.5:
            self.model.objective, self.model.maximise = rng.choice(self.terms), rng.random() < 0.5
        if rng.random() < 0.3:
            choice = rng.choice(["indomain_min", "indomain_max"])
            self.model.hints.steps.append(SearchStep(list(self.domains), "input_order", choice))

    def choice(self, lower, upper):
        self.domains[variable := self.model.add_variable(lower, upper)] = lower, upper
        return variable

    def add(self, name, *arguments, mode="always", control=-1):
        self.model.add(name, *arguments, mode=mode, control=control)
        self.steps.append((name, arguments, mode, control))

    def function(self, name):
        rng, (x, y) = self.random, self.random.choices(self.terms, k=2)
        if name in ("div", "mod", "pow"):
            value = rng.choice([2, 3] if name == "pow" else [2, 3, -7])
            y = self.choice(value, value)
        arguments = {"abs": [x], "maximum": [[x, y]], "minimum": [[x, y]]}.get(name, [x, y])
        if name == "element":
            arguments = [self.choice(1, 2), 1, [x, y]]
        self.add(name, *arguments, result := self.model.add_variable(output=False))
        return result

    def comparison(self):
        rng = self.random
        variables = rng.sample(self.terms, rng.randint(1, min(3, len(self.terms))))
        coefficients = [rng.choice([-1, 1]) * rng.choice([1, 1, 1, 2, 3, 6, 35]) for _ in variables]
        name = rng.choice(["linear_le"] * 3 + ["linear_eq"] * 2 + ["linear_ne"])
        return name, coefficients, variables, rng.randint(-self.scale, self.scale)

    def truth(self):
        truth = self.model.add_variable(0, 1, output=False)
        self.add(*self.comparison(), mode="reified", control=truth)
        return truth

    def completed(self, chosen):
        """The values of all variables, or None if these choices are no solution."""
        values = dict(zip(self.domains, chosen, strict=True))
        for name, arguments, mode, control in self.steps:
            if name in FUNCTIONS:
                *operands, result = arguments
                if name == "element":
                    operands = [values[operands[0]], 1, [values[v] for v in operands[2]]]
                else:
                    operands = [
                        [values[v] for v in x] if isinstance(x, list) else values[x] for x in operands
                    ]
                values[result] = FUNCTIONS[name](*operands)
                continue
            if name == "clause":
                holds = any(values[v] for v in arguments[0]) or not all(values[v] for v in arguments[1])
            else:
                total = sum(c * values[v] for c, v in zip(arguments[0], arguments[1], strict=True))
                holds = RELATIONS[name](total, arguments[2])
            if mode == "reified":
                values[control] = int(holds)
            elif not holds:
                return None
        return values

    def samples(self):
        """The solutions among small values and huge ones, which no variable of the solver could hold."""
        values = [*range(-3, 4), -(10**4), 10**9, 10**18, -(10**18), 10**30, -(10**30)]
        ranges = [[v for v in values if low <= v <= high] or [low] for low, high in self.domains.values()]
        return [solution for chosen in product(*ranges) if (solution := self.completed(chosen))]


def answer(model, seconds=None, **options):
    """The verdict, and the solutions, which have been checked."""
    found = []

    def accept(solution):
        check_solution(model, solution)
        found.append(solution)

    try:
        run = solve(model, Options(**options), Stop(seconds), accept, lambda line: None)
    except LimitError:
        return "limit", found
    if run.is_unbounded or run.complete:
        return "unbounded" if run.is_unbounded else "complete" if found else "unsatisfiable", found
    return "satisfied" if found else "unknown", found
