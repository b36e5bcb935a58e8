"""`tests/sanitize.sh thread` runs these under ThreadSanitizer."""

import itertools
import pickle
import threading

import pytest
from portfolios import FAMILIES, hurry, machine, optimise, tour
from soundness import SCALE, cases, load

import lcg
from lcg.engine.engine import SOLUTION
from lcg.optimise.branch_and_bound import BranchAndBound
from lcg.portfolio.parallel.batches import ClausePort


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("threads", [2, 5, 16])
def test_threads_agree_on_the_optimum(family, threads, monkeypatch):
    hurry(monkeypatch)
    for seed in range(round(8 * SCALE)):
        model, optimum = family(seed)
        run, values = optimise(model, seed=seed, threads=threads)
        assert (run.complete, values[-1], run.statistics["objectiveBound"]) == (True, optimum, optimum), seed


@pytest.mark.parametrize("strategy", ["bnb", "core", "boost", "hybrid", "ihs"])
def test_helpers_join_any_strategy(strategy, monkeypatch):
    hurry(monkeypatch)
    model, optimum = machine(0, size=6)
    run, values = optimise(model, threads=3, strategy=strategy)
    assert (run.complete, values[-1]) == (True, optimum)


def test_mailed_clauses_cut_off_no_solution():
    def fill(case):
        xs = case.integers(5, 6, 0, 4)
        case.add("linear_eq", [case.random.choice([-3, -2, 2, 3]) for _ in xs], xs, 1)
        for pair in case.random.sample(list(itertools.combinations(xs, 2)), 5):
            case.add_in_any_mode("linear_ne", [1, -1], pair, case.random.randint(-1, 1))

    mailed = 0
    for case in cases(fill, 60, 4000):
        sender, receiver = load(case.model, 1, "clauses"), load(case.model, 2, "clauses")
        port, variables = ClausePort(sender), range(case.model.variable_count)
        for _ in range(20):
            sender.engine.solve([sender.integer(v).at_most(1) for v in case.random.sample(variables, 2)])
        batch, other_port = pickle.loads(pickle.dumps(port.empty())), ClausePort(receiver)
        other_port.empty()
        mailed += other_port.receive(receiver.engine, [batch])
        assert (
            other_port.receive(receiver.engine, [batch]) == other_port.empty().clauses == 0
        )  # no repeat, and no echo
        for solution in case.brute_force():
            assert (
                receiver.engine.solve([receiver.integer(v).equals(solution[v]) for v in variables])
                == SOLUTION
            )
    assert mailed > 20


def queens(size):
    model = lcg.Model()
    rows = model.int_vars(size, 0, size - 1)
    model.add(lcg.all_different(rows + [slope * i for i in range(size)]) for slope in (-1, 0, 1))
    return model, rows


def test_enumeration_stays_exact():
    model, rows = queens(7)
    solutions = [tuple(solution[rows]) for solution in model.solutions(threads=4)]
    assert len(solutions) == len(set(solutions)) == 40


def test_satisfaction_gives_one_answer():
    seen = []
    assert queens(30)[0].solve(threads=4, on_solution=seen.append) and len(seen) == 1
    assert queens(3)[0].solve(threads=4).status == "infeasible"


def test_an_error_in_a_helper_ends_the_run_and_all_threads(monkeypatch):
    failed = threading.Event()

    def take_turn(method, budget, usual=BranchAndBound.take_turn):
        if threading.current_thread() is not threading.main_thread():
            failed.set()
            raise ZeroDivisionError
        failed.wait()
        usual(method, budget)

    monkeypatch.setattr(BranchAndBound, "take_turn", take_turn)
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError):
        optimise(tour(0)[0], threads=3)
    assert threading.active_count() == before
