import itertools
import random

import numpy as np
import pytest

import lcg
from lcg import tuning
from lcg.model.basics.stop import Stop
from lcg.portfolio.solving import solve

SOLVERS = pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])


def assignment(size):
    costs = np.random.default_rng(1).integers(1, 99, (size, size))
    model = lcg.Model()
    takes = model.bool_vars((size, size))
    model.add(takes.sum(axis=0) == 1, takes.sum(axis=1) == 1)
    model.minimize((takes * costs).sum())
    return model, takes


@SOLVERS
@pytest.mark.parametrize("threads", [1, 2])
def test_a_hard_problem_under_assumptions_gets_the_portfolio(solver_of, threads):
    (model, takes), values = assignment(25), []
    result = solver_of(model).solve(
        assumptions=[takes[0, 0]], threads=threads, on_solution=lambda found: values.append(found.objective)
    )
    model.add(takes[0, 0])
    assert (result.status, result.objective) == ("optimal", model.solve().objective)
    assert "searchWork" in result.statistics and values == sorted(set(values), reverse=True)


def test_a_solution_limit_counts_across_the_change_of_engine():
    with tuning.override(INCREMENTAL_OPTIMISING=20_000, WORK_TO_LOAD=0):
        found = [s.objective for s in lcg.Solver(assignment(9)[0]).solutions()]
        for limit in range(1, len(found) + 1):
            solutions = lcg.Solver(assignment(9)[0]).solutions(solution_limit=limit)
            assert [solution.objective for solution in solutions] == found[:limit]


def test_a_search_that_overshoots_the_solution_limit_proves_nothing_of_the_last_reported(monkeypatch):
    def solve_without_heeding_the_stop(model, options, stop, *others):
        return solve(model, options, Stop(), *others)

    monkeypatch.setattr("lcg.portfolio.session.solve", solve_without_heeding_the_stop)
    with tuning.override(INCREMENTAL_OPTIMISING=20_000, WORK_TO_LOAD=0):
        found = [s.objective for s in lcg.Solver(assignment(9)[0]).solutions()]
        result = lcg.Solver(assignment(9)[0]).solve(solution_limit=len(found) - 1)
    assert (result.status, result.objective) == ("feasible", found[-2])


@SOLVERS
@pytest.mark.parametrize("tracing", [0, 10**8])
def test_what_the_portfolio_refutes_has_a_core(solver_of, tracing):
    cores = 0
    with tuning.override(INCREMENTAL_SATISFYING=0, WORK_TO_LOAD=0, CORE_TRACING=tracing):
        for seed in range(25):
            rng, model = random.Random(seed), lcg.Model()
            xs = model.int_vars(3, 0, 3)
            model.add(xs.sum() == 5)
            points = [point for point in itertools.product(range(4), repeat=3) if sum(point) == 5]
            rules = {}
            for relation in rng.choices(["__ge__", "__le__", "__eq__", "__ne__"], k=5):
                i, k = rng.randrange(3), rng.randrange(4)
                rules[getattr(xs[i], relation)(k)] = {p for p in points if getattr(p[i], relation)(k)}

            def allowed(wishes, points=points, rules=rules):
                return set(points).intersection(*(rules[wish] for wish in wishes))

            solver = solver_of(model)
            assert {tuple(found[xs]) for found in solver.solutions(assumptions=list(rules))} == allowed(rules)
            if not allowed(rules):
                assert not allowed(solver.result.core)
                core = lcg.Solver(model).minimal_core(list(rules))
                assert not allowed(core) and all(allowed(core[:i] + core[i + 1 :]) for i in range(len(core)))
                cores += 1
    assert cores > 5


def test_the_statistics_keep_the_best_objective_across_the_change_of_engine(monkeypatch):
    def solve_badly(model, options, *others):
        (opposite := model.copy()).maximise = True
        return solve(opposite, options, *others)

    monkeypatch.setattr("lcg.portfolio.session.solve", solve_badly)
    with tuning.override(INCREMENTAL_OPTIMISING=200_000, WORK_TO_LOAD=0):
        result = lcg.Solver(assignment(12)[0]).solve()
    assert "searchWork" in result.statistics and result.statistics["objective"] == result.objective


@SOLVERS
def test_an_assumption_beyond_the_range_is_not_cut_to_fit(solver_of):
    model = lcg.Model()
    x, y, digit = model.int_var(None, None), model.int_var(2**62 + 10, None), model.int_var(0, 9)
    model.add(x >= 2 * y)
    with pytest.raises(lcg.ModelError, match="outside the supported range"):
        solver_of(model).solve(assumptions=[x <= 2**70])
    assert solver_of(model).solve(assumptions=[digit >= 2**70]).status == "infeasible"
