from collections import Counter

import pytest
from optimising import problem_of
from portfolios import FAMILIES, hurry, integer, linear, machine, optimise, tour
from soundness import SCALE, audited, cases

from lcg.engine.engine import SOLUTION
from lcg.inprocessing.probing import probe
from lcg.inprocessing.vivification import subsume, vivify
from lcg.lp.relaxation.rows import relax
from lcg.model.check import is_solution
from lcg.optimise.local_search.jump import Jump
from lcg.optimise.neighbourhoods.search import Neighbourhoods
from lcg.portfolio import methods
from lcg.portfolio.scheduler import ALL_METHODS


@pytest.fixture
def turns(monkeypatch):
    """Counts the turns of each method."""
    hurry(monkeypatch)
    counts = Counter()
    for kind in ALL_METHODS:

        def counted(method, budget, take_turn=kind.take_turn):
            counts[method.name] += 1
            take_turn(method, budget)

        monkeypatch.setattr(kind, "take_turn", counted)
    return counts


@pytest.mark.parametrize("family", FAMILIES)
def test_all_methods_together_find_the_optimum(family, turns):
    for seed in range(round(15 * SCALE)):
        model, optimum = family(seed)
        run, values = optimise(model, seed=seed, lp="on" if seed % 5 == 0 else "auto")
        assert (run.complete, values[-1], run.statistics["objectiveBound"]) == (True, optimum, optimum), seed
    assert set(turns) == {kind.name for kind in ALL_METHODS}


@pytest.mark.parametrize("kind", [methods.Cores, methods.Probing, methods.HittingSets])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_bounding_method_closes_the_gap_in_short_turns(kind, family):
    for seed in range(round(3 * SCALE)):
        model, optimum = family(seed, size=6) if family in (tour, machine) else family(seed)
        problem, _ = problem_of(model, free=True)
        problem.solve()
        method, budget = kind(problem), 100
        while problem.is_open:
            assert problem.lower <= optimum <= problem.upper and not method.is_retired
            method.take_turn(budget := budget + budget // 2)
        assert problem.upper == optimum


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seed_fixes_the_run(family, turns):
    def trace(seed):
        run, values = optimise(family(seed)[0], seed=seed)
        return values, run.statistics["failures"], run.statistics["propagations"]

    assert [trace(seed) for seed in range(8)] == [trace(seed) for seed in range(8)]
    assert turns["lns"] and turns["hitting sets"]


@pytest.mark.parametrize(
    ("family", "special"),
    [(linear, "random ones"), (integer, "values"), (tour, "tour"), (machine, "time window")],
)
def test_each_shape_of_neighbourhood_improves_some_first_solution(family, special):
    improved = Counter()
    for seed in range(6):
        model, optimum = family(seed)
        for place in range(len(Neighbourhoods(problem_of(model)[0]).records)):
            problem, solutions = problem_of(model)
            problem.solve()
            search = Neighbourhoods(problem)
            search.records = [record := search.records[place]]
            search.explore(150_000)
            assert problem.lower <= optimum <= problem.upper
            improved[record.name] += len(solutions) > 1
    assert {"random", "graph", "objective", special} <= set(improved)
    assert all(improved.values()), improved


def test_relax_and_reconstruct_is_honoured_without_free_search(turns):
    model, optimum = tour(1)
    model.hints.retained = [(variable, 50) for variable in model.hints.steps[0].variables]
    run, values = optimise(model, free_search=False)
    assert (run.complete, values[-1]) == (True, optimum)
    assert run.statistics["neighbourhoods"] > 0 and set(turns) == {"search", "lns"}
    assert "neighbourhoods" not in optimise(model, free_search=False, neighbourhoods=False)[0].statistics


@pytest.mark.parametrize("family", [linear, integer])
def test_what_the_jump_finds_is_a_solution(family):
    found = 0
    for seed in range(20):
        model, _ = family(seed)
        problem, _ = problem_of(model)
        assert problem.engine.propagate()
        atoms = Jump(problem.engine, relax(problem.loader, problem.objective, 10**6)).search(300_000)
        if atoms is not None:
            found += 1
            assert problem.engine.solve(atoms) == SOLUTION and is_solution(model, problem.loader.solution())
    assert found >= 15


def test_inprocessing_cuts_off_no_solution():
    def fill(case):
        xs = [case.fresh(range(3)) for _ in range(7)]
        for _ in range(9):
            factors = [case.random.choice([-2, -1, 1, 2]) for _ in range(3)]
            case.add(
                case.random.choice(["linear_ne", "linear_ne", "linear_le"]),
                factors,
                case.random.sample(xs, 3),
                1,
            )
        case.add("linear_eq", [case.random.choice([-3, -2, 2, 3, 5]) for _ in xs], xs, 4)

    changes = Counter()
    for case in cases(fill, 40, 3000):
        solutions = case.brute_force()
        loader, audit = audited(case.model, solutions)
        engine, xs = loader.engine, [loader.integer(v) for v in range(case.model.variable_count)]
        for _ in range(30):
            engine.solve([x.equals(case.random.randrange(3)) for x in case.random.sample(xs, 2)])
        changes.update(
            subsumed=subsume(engine), vivified=vivify(engine, 10**6), failed=probe(engine, 10**6)[0]
        )
        assert not audit.complaints
        for solution in solutions:
            assert engine.solve([x.equals(value) for x, value in zip(xs, solution, strict=True)]) == SOLUTION
    assert changes["subsumed"] and changes["vivified"]
