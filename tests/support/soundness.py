"""The soundness harness. A propagator joins it with one entry: a function that fills a `Case`.

    def test_maximum():
        check(lambda case: case.add("maximum", case.integers(0, 4), case.integer()))

On each seeded case the solutions are found by brute force, with the solution check as the judge. The
engine must enumerate exactly those, answer random assumptions as they do, and pass the audit of every
explanation, learnt clause and derived inequality. SOUNDNESS_SCALE multiplies the number of cases.
"""

import itertools
import math
import operator
import os
import random

from lcg.engine.audit import Audit

from lcg.engine.engine import CORE, SOLUTION, Engine
from lcg.loading.loader import Loader
from lcg.model.check import is_solution
from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES, SearchStep
from lcg.model.model import Model, Solution
from lcg.pb.cores import inequality_cores
from lcg.pb.extension import pseudo_boolean
from lcg.search.blocking import Blocker
from lcg.search.plan import plan_search

SCALE = float(os.environ.get("SOUNDNESS_SCALE", 1))
RELATIONS = {"≥": operator.ge, "≤": operator.le, "=": operator.eq, "≠": operator.ne}


class Case:
    """A random model. Its variables come as constants, repeats, views and domains with holes too."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.model = Model()
        self.add = self.model.add
        self.domains = {}  # of the variables that brute force tries
        self.definitions = {}  # of the others, as functions of the values so far

    def fresh(self, values):
        values = sorted(set(values))
        variable = self.model.add_variable(values=values)
        self.domains[variable] = values
        return variable

    def integer(self, low=-4, high=5):
        """A variable with values within low..high."""
        roll = self.random.random()
        earlier = [v for v, values in self.domains.items() if low <= values[0] and values[-1] <= high]
        if roll < 0.07:
            return self.fresh([self.random.randint(low, high)])
        if roll < 0.13 and earlier:
            return self.random.choice(earlier)
        if roll < 0.25:
            return self.view(low, high, earlier)
        a, b = sorted(self.random.randint(low, high) for _ in range(2))
        values = range(low, high + 1) if roll < 0.55 else range(a, b + 1)
        return self.fresh([v for v in values if self.random.random() > 0.3] or [a] if roll > 0.8 else values)

    def view(self, low, high, earlier):
        if earlier and self.random.random() < 0.3:
            base, factor, shift = self.random.choice(earlier), -1, low + high
        else:
            factor = self.random.choice([-2, -1, 1, 2, 3])
            base = self.fresh(range((high - low) // abs(factor) + 1))
            shift = low if factor > 0 else high
        variable = self.model.add_variable(low, high)
        self.add("linear_eq", [1, -factor], [variable, base], shift)
        self.definitions[variable] = lambda values: factor * values[base] + shift
        return variable

    def boolean(self):
        if not self.domains or self.random.random() > 0.2:
            return self.integer(0, 1) if self.random.random() < 0.4 else self.fresh([0, 1])
        subject = self.random.choice(list(self.domains))
        value = self.random.choice(self.domains[subject])
        kind, holds = self.random.choice([("linear_le", operator.le), ("linear_eq", operator.eq)])
        variable = self.model.add_variable(0, 1)
        self.add(kind, [1], [subject], value, mode="reified", control=variable)
        self.definitions[variable] = lambda values: int(holds(values[subject], value))
        return variable

    def integers(self, fewest, most, low=-4, high=5):
        return [self.integer(low, high) for _ in range(self.random.randint(fewest, most))]

    def booleans(self, fewest, most):
        return [self.boolean() for _ in range(self.random.randint(fewest, most))]

    def add_in_any_mode(self, name, *arguments, **more):
        mode = self.random.choice(["always", "implied", "reified"])
        self.add(name, *arguments, mode=mode, control=-1 if mode == "always" else self.boolean(), **more)

    def size(self):
        return math.prod(map(len, self.domains.values()))

    def brute_force(self):
        """Variables made by `model.constant` keep their value."""
        values = [self.model.bounds(v)[0] for v in range(self.model.variable_count)]
        solutions = []
        for choice in itertools.product(*self.domains.values()):
            for variable, value in zip(self.domains, choice, strict=True):
                values[variable] = value
            for variable, definition in self.definitions.items():
                values[variable] = definition(values)
            if is_solution(self.model, Solution(values)):
                solutions.append(tuple(values))
        return solutions

    def shuffle_search(self):
        variables = list(range(self.model.variable_count))
        self.random.shuffle(variables)
        step = SearchStep(variables, self.random.choice(VARIABLE_CHOICES), self.random.choice(VALUE_CHOICES))
        self.model.hints.steps = [step] if self.random.random() < 0.8 else []

    def __str__(self):
        domains = [f"v{v} in {self.model.ranges(v)}" for v in range(self.model.variable_count)]
        return "\n".join(
            domains + [str(self.model.constraint(c)) for c in range(self.model.constraint_count)]
        )


def cases(fill, count, largest):
    """Yield `count` cases that have at most `largest` assignments."""
    made = (Case(seed) for seed in itertools.count())
    filled = (case for case in made if (fill(case), case.size())[1] <= largest)
    return itertools.islice(filled, math.ceil(count * SCALE))


def check(fill, count=150, largest=3000):
    """Returns the number of derived inequalities that were audited."""
    solved = planes = 0
    for case in cases(fill, count, largest):
        case.shuffle_search()
        try:
            solutions = case.brute_force()
            planes += check_reasoning(case, solutions)
            learning = case.random.choice(["clauses", "cutting-planes"])
            assert sorted(enumerate_solutions(case.model, learning)) == sorted(solutions)
        except AssertionError as error:
            raise AssertionError(f"{error}\nin the case\n{case}") from error
        solved += bool(solutions)
    assert solved > 0, "no case has a solution, so nothing can have been cut off"
    return planes


def load(model, seed=0, learning="cutting-planes"):
    loader = Loader(model, Engine(seed))
    pseudo_boolean(loader.engine).set_learning(learning)
    plan_search(loader, None, free=False, solution_guided=False)
    return loader


def enumerate_solutions(model, learning="cutting-planes"):
    loader = load(model, learning=learning)
    blocker = Blocker(loader)
    while loader.engine.solve() == SOLUTION:
        yield tuple(loader.solution())
        blocker.block()


def audited(model, solutions):
    """A loaded model whose engine is checked against the given solutions."""
    loader, twin = load(model), load(model)
    audit = Audit(loader.engine)
    integers = [twin.integer(v) for v in range(model.variable_count)]
    for solution in solutions:
        atoms = [x.equals(value) for x, value in zip(integers, solution, strict=True)]
        assert twin.engine.solve(atoms) == SOLUTION, f"the solution {solution} was refused"
        audit.add_solution(twin.engine)
    return loader, audit


def check_reasoning(case, solutions, dives=12):
    loader, audit = audited(case.model, case.random.sample(solutions, min(len(solutions), 400)))
    variables = {loader.integer(v): v for v in range(case.model.variable_count)}

    def allowed(atoms, candidates):
        for atom in atoms:
            holds, variable, value = RELATIONS[atom.sign], variables[atom.subject], atom.value
            candidates = [s for s in candidates if holds(s[variable], value)]
        return candidates

    atoms = []
    for _ in range(dives):
        atoms = atoms[: case.random.randint(0, len(atoms))] if case.random.random() < 0.5 else []
        for x in case.random.choices(list(variables), k=case.random.randint(0, 5) if variables else 0):
            low, high = case.random.choice(case.model.ranges(variables[x]))
            relation = case.random.choice([x.at_least, x.at_most, x.equals, x.differs_from])
            atoms.append(relation(case.random.randint(low, high)))
        answer = loader.engine.solve(atoms)
        assert not audit.complaints, audit.complaints[0]
        if answer == CORE:
            core = loader.engine.core()
            assert not allowed(atoms, solutions), f"{atoms} were refuted"
            assert not allowed(core, solutions), f"the core {core} of {atoms} has a solution"
            assert all(any(implies(atom, member) for atom in atoms) for member in core)
            for terms, degree, _ in inequality_cores(loader.engine) if core else []:
                for solution in solutions[:200]:
                    assert sum(c for c, atom in terms if not allowed([atom], [solution])) >= degree
        else:
            assert tuple(loader.solution()) in allowed(atoms, solutions), f"no solution under {atoms}"
    return audit.planes


def implies(atom, weaker):
    if atom.subject is not weaker.subject or atom.sign != weaker.sign:
        return False
    return atom.value == weaker.value if atom.sign in "=≠" else RELATIONS[atom.sign](atom.value, weaker.value)
