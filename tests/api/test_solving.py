import _thread
import gc
import itertools
import os
import random
import signal
import subprocess
import sys
import threading

import pytest

import lcg


def too_hard(count=30):
    """A first solution is easy, and the proof is not."""
    model = lcg.Model()
    xs = model.int_vars(count, 1, count)
    model.add(x != y for x, y in itertools.combinations(xs, 2))
    model.minimize(lcg.maximum(xs))
    return model


def knapsack():
    model = lcg.Model()
    taken = model.bool_vars(5)
    model.add(taken @ [12, 7, 11, 8, 9] <= 26)
    model.maximize(taken @ [24, 13, 23, 15, 16] + 100)
    return model, taken


@pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])
def test_the_result_and_the_improving_solutions(solver_of):
    model, taken = knapsack()
    model.hint(taken, [0, 0, 0, 0, 1])
    solver, values = solver_of(model), []
    result = solver.solve(on_solution=lambda solution: values.append(solution.objective))
    assert (result.status, result.objective, result.bound) == (lcg.Status.OPTIMAL, 151, 151)
    assert result[taken].tolist() == [False, True, True, True, False]
    assert values == sorted(set(values))
    assert (values[0], result.statistics["solutions"]) == (116, len(values))
    first = solver.solve(solution_limit=1)
    assert (first.status, first.objective) == ("feasible", 116)
    assert first.bound >= 151


@pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])
@pytest.mark.parametrize("gap", [{"absolute_gap": 14.5}, {"relative_gap": 0.97}], ids=str)
def test_a_gap_in_the_users_units_ends_a_search_that_would_not_end(solver_of, gap):
    model = lcg.Model()
    xs = model.int_vars(30, 1, 30)
    model.add(x != y for x, y in itertools.combinations(xs, 2))
    model.minimize(0.5 * lcg.maximum(xs))
    result = solver_of(model).solve(**gap)
    assert result.objective == 15 and 0.5 <= result.bound <= 15


def test_a_stop_ends_the_list_of_cores():
    model = lcg.Model()
    x = model.int_var(0, 9)
    solver = lcg.Solver(model)
    cores = solver.minimal_cores([x == value for value in range(4)])
    assert len(next(cores)) == 2
    solver.stop()
    with pytest.raises(TimeoutError):
        next(cores)


def test_a_time_limit_of_nothing():
    result = too_hard().solve(time_limit=0)
    assert (result.status, result.objective, bool(result)) == ("unknown", None, False)


@pytest.mark.parametrize("threads", [1, 2])
def test_another_thread_stops_the_search(threads):
    model = too_hard()
    result = model.solve(threads=threads, on_solution=lambda _: threading.Timer(0.05, model.stop).start())
    assert (result.status, result.objective) == ("feasible", 30)


@pytest.fixture
def ctrl_c_heeded():
    """A background job of a shell inherits an ignored SIGINT, and Python then installs no handler."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_ctrl_c_raises_and_keeps_the_best_solution(ctrl_c_heeded):
    model = too_hard()
    with pytest.raises(KeyboardInterrupt):
        model.solve(on_solution=lambda _: threading.Timer(0.05, _thread.interrupt_main).start())
    assert model.result.objective == 30
    assert model.solve(solution_limit=1).objective == 30


def test_an_iterator_can_be_left_early():
    model = lcg.Model()
    model.int_vars(9, 0, 99)
    solver, threads = lcg.Solver(model), threading.active_count()
    solutions = solver.solutions()
    next(solutions)
    with pytest.raises(RuntimeError, match="still running"):
        solver.solve()
    solutions.close()
    assert threading.active_count() <= threads
    assert len(list(solver.solutions(solution_limit=7))) == 7


def test_an_exception_from_a_callback_comes_out_unchanged():
    solver, error = lcg.Solver(knapsack()[0]), ZeroDivisionError()

    def refuse(solution):
        raise error

    with pytest.raises(ZeroDivisionError) as caught:
        solver.solve(on_solution=refuse)
    assert caught.value is error
    assert solver.solve().objective == 151


def test_a_solver_keeps_what_it_has_learnt():
    model = lcg.Model()
    xs, is_tight = model.int_vars(7, 0, 6), model.bool_var()
    model.add(x != y for x, y in itertools.combinations(xs, 2))
    model.add(is_tight.implies(x < 6) for x in xs)
    solver = lcg.Solver(model)
    first = solver.solve(assumptions=[is_tight])
    model.add(xs[0] + model.int_var_from([1, 5]) == 9)
    second = solver.solve(assumptions=[is_tight])
    assert first.core == second.core == [is_tight]
    assert first.statistics["failures"] == second.statistics["failures"] > 0
    assert solver.solve()[xs[0]] == 4


def random_rule(rng):
    i, j, k = rng.randrange(4), rng.randrange(4), rng.randrange(4)
    bounds = [lambda v: v[i] >= k, lambda v: v[i] == k]
    return rng.choice([*bounds, lambda v: v[i] + 2 * v[j] <= 4, lambda v: v[i] != v[j] + 1])


def test_a_solver_agrees_with_brute_force_while_its_model_grows():
    cores = 0
    for seed in range(25):
        rng, model = random.Random(seed), lcg.Model()
        xs, points = model.int_vars(4, 0, 3), list(itertools.product(range(4), repeat=4))
        solver = lcg.Solver(model)

        for _ in range(6):
            rules = {wish(xs): wish for wish in (random_rule(rng) for _ in range(5))}

            def allowed(wishes, points=points, rules=rules):
                return [point for point in points if all(rules[wish](point) for wish in wishes)]

            weights = [rng.randint(-3, 3) for _ in xs]
            model.minimize(xs @ weights)
            costs = [sum(w * v for w, v in zip(weights, point, strict=True)) for point in allowed(rules)]
            assert solver.solve(assumptions=rules).objective == min(costs, default=None)
            core = solver.minimal_core(rules)
            assert (core is None) == bool(costs)
            if core is not None:
                assert not allowed(core)
                assert all(allowed(core[:i] + core[i + 1 :]) for i in range(len(core)))
                cores += len(core) > 1
            if rng.random() < 0.5:
                model.add((added := random_rule(rng))(xs))
                points = [point for point in points if added(point)]
    assert cores > 10


@pytest.mark.parametrize(
    ("name", "text", "variable", "objective"),
    [
        ("b.opb", "max: 4 a + 6 b + 2 ~c; a + b <= 1; c >= 1;", "b", 6),
        ("c.opb", f"min: -{2**80} a -{2**80 + 1} b; a + b <= 1;", "b", -(2**80) - 1),
        ("d.wcnf", "h -1 -2 0\n3 1 0\n5 2 0\n", "2", 3),
        ("e.cnf", "p cnf 2 2\n-1 0\n1 2 0\n", "2", None),
        (
            "f.fzn",
            "var bool: b :: output_var; var 0..9: x; constraint bool2int(b, x); solve maximize x;",
            "b",
            1,
        ),
    ],
)
def test_files_become_models(tmp_path, name, text, variable, objective):
    (tmp_path / name).write_text(text)
    model = lcg.read(tmp_path / name)
    result = model.solve()
    assert (result.objective, result.bound, result[model.variables[variable]]) == (objective, objective, True)
    model.add(~model.variables[variable])
    assert not (result := model.solve()) or result.objective != objective


def test_a_bad_file_names_its_line(tmp_path):
    (tmp_path / "cut.opb").write_text("x1 >= 1;\nx2 >=")
    with pytest.raises(lcg.ModelError, match=r"cut\.opb:2: .*truncated"):
        lcg.read(tmp_path / "cut.opb")


@pytest.mark.skipif(
    sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="reads the memory from /proc"
)
def test_a_thousand_solves_do_not_grow_the_memory():
    def resident_after(count):
        for number in range(count):
            model, _ = knapsack()
            model.add(lcg.all_different(model.int_vars(20, 0, 25)))
            assert model.solve(threads=1 + (number % 50 == 0)).objective == 151
            assert solver.solve(assumptions=[wishes[number % 5]])
        gc.collect()
        with open("/proc/self/statm") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGESIZE")

    kept, wishes = knapsack()
    solver = lcg.Solver(kept)
    before = resident_after(200)
    assert resident_after(1000) - before < 1_000_000


def test_the_command_does_not_pay_for_the_api():
    program = "import sys, lcg; assert 'numpy' not in sys.modules; from lcg import *; print(Model, circuit)"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0


def test_a_stop_is_noticed_within_a_few_decisions_that_propagate_nothing():
    class Stopper(lcg.Propagator):
        def check(self, values):
            return True

        def propagate(self, domains):
            if any(domains.is_fixed(x) for x in self.variables):
                model.stop()

    model = lcg.Model()
    flags = model.bool_vars(2000)
    model.add(Stopper(*flags[::100]))
    result = model.solve(presolve=False)
    assert result.status == "unknown" and result.statistics["nodes"] < 200


def test_no_further_python_propagator_runs_after_a_stop():
    class Stopper(lcg.Propagator):
        def check(self, values):
            return True

        def propagate(self, domains):
            calls.append(self)
            model.stop()

    model, calls = lcg.Model(), []
    model.add(map(Stopper, model.bool_vars(10)))
    assert (model.solve().status, len(calls)) == ("unknown", 1)


def test_threads_leave_no_engine_to_the_garbage_collector():
    def engines():
        return sum(type(thing).__name__ == "Engine" for thing in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = engines()
        assert knapsack()[0].solve(threads=2).objective == 151
        assert engines() == before
    finally:
        gc.enable()
