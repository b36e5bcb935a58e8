"""Devriendt et al., Cutting to the Core of Pseudo-Boolean Optimization (2021)."""

import itertools
import random

from optimising import minimise_sum, worker_of

from lcg.model.model import Model
from lcg.optimise.cores.core_guided import CoreGuidedSearch
from lcg.optimise.cores.rounding import largest_increase, shortest_clause
from lcg.options import Options

CORE = [(3, "x1"), (3, "x2"), (2, "x3"), (1, "x4"), (1, "x5")]


def test_example_1_one_core_raises_the_bound_by_two():
    model = Model()
    x = [model.add_variable(0, 1) for _ in range(5)]
    model.add("linear_le", [-1, -1, -2], [x[0], x[1], x[4]], -2)
    model.add("linear_le", [-1, -1, 2], [x[2], x[3], x[4]], 0)
    minimise_sum(model, [1] * 4, x[:4])
    worker, _ = worker_of(model)
    assert worker.engine.propagate()
    search = CoreGuidedSearch(worker, Options(reformulation="slice", core_form="cardinality"))
    search.step()
    assert (worker.counts["cores"], worker.lower) == (1, 2)
    search.run(until=lambda: False)
    assert (worker.upper, worker.is_closed) == (2, True)


def test_example_2_the_largest_increase():
    weights = {"x1": 7, "x2": 3, "x3": 9, "x4": 6, "x5": 7}
    assert largest_increase(CORE, 7, weights.get) == (["x1", "x3", "x4", "x5"], 2)


def test_example_3_the_shortest_clause():
    assert shortest_clause(CORE, 7) == (["x1", "x2"], 1)


def test_rounding_is_implied_and_as_good_as_any_threshold():
    rng = random.Random(0)
    for _ in range(300):
        terms = [(rng.randint(1, 6), member) for member in range(rng.randint(1, 7))]
        degree, weights = rng.randint(1, sum(c for c, _ in terms)), [rng.randint(1, 5) for _ in terms]
        choices = itertools.product([0, 1], repeat=len(terms))
        solutions = [v for v in choices if sum(c * v[member] for c, member in terms) >= degree]
        members, count = largest_increase(terms, degree, weights.__getitem__)
        assert count == min(sum(v[member] for member in members) for v in solutions)
        assert count * min(weights[member] for member in members) == max(
            least * min(sum(x for x, w in zip(v, weights, strict=True) if w >= least) for v in solutions)
            for least in weights
        )
        clause, _ = shortest_clause(terms, degree)
        assert all(any(v[member] for member in clause) for v in solutions)
