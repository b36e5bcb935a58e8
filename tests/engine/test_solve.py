import itertools
import random

import pytest
from lcg.engine.audit import Audit
from soundness import audited, enumerate_solutions, load

from lcg.engine.engine import CORE, PAUSED, SOLUTION, Engine
from lcg.loading.loader import Loader
from lcg.model.basics.stop import Stop
from lcg.model.check import is_solution
from lcg.model.hints import SearchStep
from lcg.model.model import Model
from lcg.search.plan import plan_search


def queens(n):
    model = Model()
    rows = [model.add_variable(1, n) for _ in range(n)]
    for i, j in itertools.combinations(range(n), 2):
        for shift in (0, i - j, j - i):
            model.add("linear_ne", [1, -1], [rows[i], rows[j]], shift)
    return model


def planted(seed, width):
    """A hard model of sums and disjunctions that is built around one solution."""
    generator, model = random.Random(seed), Model()
    values = [generator.randrange(width) for _ in range(24)]
    for _ in values:
        model.add_variable(0, width)
    for _ in range(260):
        flags = []
        while not any(values[flag] for flag in flags) or len(flags) < 2:
            chosen, factors = generator.sample(range(24), 3), generator.choices([-2, -1, 1, 2], k=3)
            limit = sum(factors) * width // 2 + generator.randint(-width // 2, width // 2)
            flags.append(model.add_variable(0, 1))
            values.append(int(sum(f * values[v] for f, v in zip(factors, chosen, strict=True)) <= limit))
            model.add("linear_le", factors, chosen, limit, mode="reified", control=flags[-1])
        model.add("clause", flags[-3:], [])
    return model, values


def trace(model, seed, budget):
    loader = load(model, seed)
    while (answer := loader.engine.solve(budget=budget)) == PAUSED:
        pass
    assert answer == SOLUTION
    return tuple(loader.solution()), loader.engine.statistics()["failures"]


def random_queens():
    model = queens(14)
    model.hints.steps = [SearchStep(list(range(14)), "random_order", "indomain_random")]
    return model


def test_a_seed_fixes_the_run_and_another_changes_it():
    assert (
        trace(random_queens(), 1, None) == trace(random_queens(), 1, None) != trace(random_queens(), 2, None)
    )


def test_a_paused_search_resumes_where_it_was():
    assert trace(random_queens(), 1, budget=50) == trace(random_queens(), 1, None)


def test_a_requested_stop_pauses_the_search():
    stop = Stop()
    loader = Loader(queens(8), Engine(0, stop))
    plan_search(loader, None, free=True, solution_guided=False)
    stop.request()
    assert loader.engine.solve() == PAUSED


def test_variables_and_clauses_can_be_added_between_calls():
    loader = load(queens(6))
    engine, first = loader.engine, loader.integer(0)
    assert engine.solve() == SOLUTION
    extra = engine.new_integer(0, 10**12)
    engine.add_clause([first.equals(1), extra.at_least(10**11)])
    assert engine.solve([extra.at_most(5)]) == CORE
    assert [(atom.subject, atom.value) for atom in engine.core()] == [(extra, 10**11 - 1)]
    assert engine.solve() == SOLUTION
    engine.add_clause([extra.at_most(7)])
    assert (engine.solve(), engine.core()) == (CORE, [])


def test_assumptions_that_stay_are_not_decided_again():
    model = Model()
    flags = [model.add_variable(0, 1) for _ in range(2000)]
    model.add("clause", flags[-2:], [])
    loader = load(model)
    atoms = [loader.integer(flag).at_most(0) for flag in flags]
    assert loader.engine.solve(atoms) == CORE
    before = loader.engine.statistics()["nodes"]
    assert loader.engine.solve(atoms[:-2]) == SOLUTION
    assert loader.engine.statistics()["nodes"] - before <= 2


@pytest.mark.parametrize("annotated", [False, True])
def test_enumeration_is_exact_across_database_reductions(annotated):
    model = queens(11)
    if annotated:
        model.hints.steps = [SearchStep(list(range(11)), "first_fail", "indomain_min")]
    solutions = list(enumerate_solutions(model))
    assert len(solutions) == len(set(solutions)) == 2680


def test_enumeration_counts_only_the_output_variables():
    model = Model()
    hidden, shown = model.add_variable(0, 10**9, output=False), model.add_variable(0, 30)
    model.add("mod", hidden, model.constant(7), shown)
    model.hints.steps = [SearchStep([hidden], "input_order", "indomain_split")]
    assert sorted(solution[shown] for solution in enumerate_solutions(model)) == list(range(7))


@pytest.mark.parametrize("width", [12, 10**9])
def test_no_learnt_clause_cuts_off_a_known_solution(width):
    clauses = 0
    for seed in range(3):
        model, values = planted(seed, width)
        loader, audit = audited(model, [values])
        if loader.engine.solve(budget=3_000_000) == SOLUTION:
            assert is_solution(model, loader.solution())
        assert audit.complaints == []
        clauses += audit.clauses
    assert clauses > 100


def test_the_audit_notices_a_solution_that_is_cut_off():
    looser = queens(6)
    strict = queens(6)
    strict.add("linear_le", [1, -1, -1], [0, 1, 2], -9)
    twin, loader = load(looser), load(strict)
    audit = Audit(loader.engine)
    for row in (2, 3, 4, 5):
        assert twin.engine.solve([twin.integer(0).equals(row)]) == SOLUTION
        audit.add_solution(twin.engine)
    assert loader.engine.solve() == CORE
    assert any("cuts off" in complaint for complaint in audit.complaints)


def test_a_budget_counts_the_holes_that_a_value_choice_walks_over():
    model = Model()
    model.hints.steps = [SearchStep([model.add_variable(0, 2**62)], "input_order", "outdomain_random")]
    engine = load(model).engine
    assert engine.solve(budget=5000) == PAUSED
    assert engine.statistics()["nodes"] < 500
