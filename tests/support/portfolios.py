"""Random optimisation problems that take some search, with optima from an exhaustive walk."""

import itertools
import random

import numpy as np
from optimising import minimise_sum

from lcg import tuning
from lcg.model.basics.stop import Stop
from lcg.model.check import is_solution
from lcg.model.hints import SearchStep
from lcg.model.model import Model
from lcg.options import Options
from lcg.portfolio.solving import solve


def hurry(monkeypatch):
    """Turns so short that every method gets some on a small worker."""
    delays = [name for name in tuning.TABLE if name.endswith("_DELAY") and not name.startswith("LP_")]
    for name in [*delays, "ROUND_PER_VARIABLE", "HEAD_START", "EXCHANGE_PER_BOOLEAN", "WORK_TO_LOAD"]:
        monkeypatch.setattr(tuning, name, 0)
    monkeypatch.setattr(tuning, "FIRST_ROUND", 150)
    monkeypatch.setattr(tuning, "EXCHANGE_INTERVAL", 200)


def linear(seed, size=16, top=1):
    """Rows of mixed signs around a planted solution. The optimum is of a minimisation."""
    rng, model = np.random.default_rng(seed), Model()
    xs = [model.add_variable(0, top) for _ in range(size)]
    points = np.indices((top + 1,) * size, dtype=np.int16).reshape(size, -1)
    planted, weights = rng.integers(0, top + 1, size), rng.integers(-9, 30, size)
    for _ in range(size):
        row = rng.integers(-9, 5, size) * (rng.random(size) < 0.5)
        bound = int(row @ planted + rng.integers(0, 4))
        model.add("linear_le", row.tolist(), xs, bound)
        points = points[:, row @ points <= bound]
    minimise_sum(model, weights.tolist(), xs)
    return model, int((weights @ points).min())


def integer(seed):
    return linear(seed, size=8, top=3)


def tour(seed, size=8):
    rng, model = random.Random(seed), Model()
    costs = [[rng.randint(1, 50) for _ in range(size)] for _ in range(size)]
    successors = [model.add_variable(1, size) for _ in range(size)]
    legs = [model.add_variable(1, 50) for _ in range(size)]
    model.add("circuit", successors, 1)
    for successor, leg, row in zip(successors, legs, costs, strict=True):
        model.add("element", successor, 1, [model.constant(cost) for cost in row], leg)
    minimise_sum(model, [1] * size, legs)
    model.hints.steps = [SearchStep(successors, "input_order", "indomain_min")]
    rounds = ((0, *order, 0) for order in itertools.permutations(range(1, size)))
    return model, min(sum(costs[a][b] for a, b in itertools.pairwise(stops)) for stops in rounds)


def machine(seed, size=7):
    """The weighted starts of tasks with release times."""
    rng, model = random.Random(seed), Model()
    tasks = [(rng.randint(0, 12), rng.randint(1, 6), rng.randint(1, 5)) for _ in range(size)]
    starts = [model.add_variable(release, 60) for release, _, _ in tasks]
    durations, ones = [model.constant(task[1]) for task in tasks], [model.constant(1)] * size
    model.add("disjunctive", starts, durations, ones, 0)
    minimise_sum(model, [task[2] for task in tasks], starts)

    def cost(order):
        now = total = 0
        for release, duration, weight in order:
            total += weight * max(now, release)
            now = max(now, release) + duration
        return total

    return model, min(map(cost, itertools.permutations(tasks)))


FAMILIES = [linear, integer, tour, machine]


def optimise(model, **options):
    """The run and its objective values, each from a checked solution."""
    values = []

    def record(solution):
        assert is_solution(model, solution)
        values.append(solution[model.objective])

    run = solve(model, Options(**{"free_search": True} | options), Stop(), record, lambda line: None)
    assert values == sorted(set(values), reverse=True)
    return run, values
