from collections import Counter

import pytest
from optimising import worker_of
from portfolios import FAMILIES, hurry, integer, linear, machine, optimise, tour
from soundness import SCALE, audited, cases

from lcg.engine.engine import SOLUTION
from lcg.inprocessing.probing import probe
from lcg.inprocessing.vivification import subsume, vivify
from lcg.lp.relaxation.rows import relax
from lcg.model.check import is_solution
from lcg.optimise.local_search.jump import Jump
from lcg.optimise.neighbourhoods.search import Neighbourhoods
from lcg.options import Options
from lcg.portfolio import strategies
from lcg.portfolio.scheduler import Scheduler


@pytest.fixture
def turns(monkeypatch):
    """Counts the turns of each method."""
    hurry(monkeypatch)
    counts = Counter()

    def counted(scheduler, account, budget, give_turn=Scheduler.give_turn):
        counts[account.slot.name] += 1
        give_turn(scheduler, account, budget)

    monkeypatch.setattr(Scheduler, "give_turn", counted)
    return counts


@pytest.mark.parametrize("family", FAMILIES)
def test_all_methods_together_find_the_optimum(family, turns):
    for seed in range(round(15 * SCALE)):
        model, optimum = family(seed)
        run, values = optimise(model, seed=seed, lp="on" if seed % 5 == 0 else "auto")
        assert (run.complete, values[-1], run.statistics["objectiveBound"]) == (True, optimum, optimum), seed
    general = {slot.name for slot in strategies.STRATEGIES["auto"][0].slots} - {"routes", "shops", "projects"}
    assert set(turns) == general | {"tour": {"routes"}}.get(family.__name__, set())


@pytest.mark.parametrize("name", ["CORES", "PROBING", "HITTING_SETS"])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_bounding_method_closes_the_gap_in_short_turns(name, family):
    for seed in range(round(3 * SCALE)):
        model, optimum = family(seed, size=6) if family in (tour, machine) else family(seed)
        worker, _ = worker_of(model, free=True)
        worker.solve()
        method, budget = getattr(strategies, name).start(worker, Options()), 100
        while worker.is_open:
            assert worker.lower <= optimum <= worker.upper and not method.is_retired
            method.take_turn(budget := budget + budget // 2)
        assert worker.upper == optimum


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
        for place in range(len(Neighbourhoods(worker_of(model)[0], Options()).records)):
            worker, solutions = worker_of(model)
            worker.solve()
            search = Neighbourhoods(worker, Options())
            search.records = [record := search.records[place]]
            search.take_turn(150_000)
            assert worker.lower <= optimum <= worker.upper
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
        worker, _ = worker_of(model)
        assert worker.engine.propagate()
        atoms = Jump(worker.engine, relax(worker.loader, worker.objective, 10**6)).search(300_000)
        if atoms is not None:
            found += 1
            assert worker.engine.solve(atoms) == SOLUTION and is_solution(model, worker.loader.solution())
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


def test_the_seed_reaches_the_search():
    model, optimum = machine(0)
    runs = [optimise(model, seed=seed, strategy="bnb", lp="off") for seed in range(6)]
    assert {values[-1] for _, values in runs} == {optimum}
    assert len({run.statistics["propagations"] for run, _ in runs}) > 3


@pytest.mark.parametrize("family", FAMILIES)
def test_neighbourhoods_reuse_their_guards_and_lose_no_solution(family):
    model, optimum = family(2)
    worker, _ = worker_of(model, free=True)
    worker.solve()
    search = Neighbourhoods(worker, Options())
    for _ in range(4000):
        search.visit(worker.best)
    assert search.engine.statistics()["boolVariables"] < 2000
    assert search.engine.solve([search.fixer.open(optimum)]) == SOLUTION


def test_fruitless_search_lets_go_of_the_best_solution(monkeypatch):
    def failures(unguided):
        monkeypatch.setattr("lcg.tuning.UNGUIDED_RESTARTS", unguided)
        run, values = optimise(model, strategy="bnb", lp="off")
        assert values[-1] == optimum
        return run.statistics["failures"]

    model, optimum = machine(0)
    monkeypatch.setattr("lcg.tuning.GUIDED_RESTARTS", 1)
    monkeypatch.setattr("lcg.tuning.LUBY_UNIT", 5)
    assert failures(0) == failures(0) != failures(3)


@pytest.mark.parametrize("gap", [{"absolute_gap": 60}, {"relative_gap": 0.5}])
def test_a_gap_limit_ends_the_run_early(gap):
    model, optimum = machine(0)
    run, values = optimise(model, **gap)
    bound = run.statistics["objectiveBound"]
    assert not run.complete and bound < optimum <= values[-1]
    assert values[-1] - bound <= gap.get("absolute_gap", values[-1] / 2)
