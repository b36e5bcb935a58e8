"""Changing, copying, printing and writing a model, and the ways to search it."""

import gzip
import itertools
import pickle
import random
import sys
import typing

import pytest

import lcg
from lcg.api import keywords
from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES
from lcg.options import OPTIONS

SOLVERS = pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])


def values(solver, x, **keywords):
    return sorted(solution[x] for solution in solver.solutions(**keywords))


@SOLVERS
def test_bounds_can_be_narrowed_and_widened(solver_of):
    model = lcg.Model()
    x = model.int_var(0, 3)
    model.add(abs(x * x - 4) // 3 != 1, x % 4 != 2)
    solver = solver_of(model)
    for lower, upper in [(0, 3), (1, 2), (-6, 6), (4, 5), (-9, 0)]:
        model.set_bounds(x, lower, upper)
        assert (model.bounds(x), model.bounds(0.5 - x)) == ((lower, upper), (0.5 - upper, 0.5 - lower))
        assert values(solver, x) == [
            v for v in range(lower, upper + 1) if abs(v * v - 4) // 3 != 1 and v % 4 != 2
        ]


def test_bounds_keep_the_gaps_and_the_type():
    model = lcg.Model()
    x, flag = model.int_var_from([1, 4, 9]), model.bool_var()
    model.set_bounds([x, flag], [2, 1], [20, 1])
    assert values(model, x) == [4, 9]
    for misuse in [(x, 5, 8), (flag, 0, 2), ([x, flag], 0, 9)]:
        with pytest.raises(lcg.ModelError):
            model.set_bounds(*misuse)
    assert values(model, x) == [4, 9]


def test_variables_without_bounds():
    model = lcg.Model()
    x, y = model.int_var(name="x"), model.int_var(0, float("inf"))
    assert (model.bounds(x), model.bounds(2 * y + 1)) == ((None, None), (1, None))
    model.add(abs(x) + y == 7, x < -2)
    model.maximize(y)
    assert model.solve().objective == 4


@SOLVERS
def test_an_open_side_is_no_bound(solver_of):
    model = lcg.Model()
    x, y = model.int_var(name="x"), model.int_var(0, None, "y")
    solver = solver_of(model)
    model.add(x <= 3 * y)
    assert solver.solve(assumptions=[x >= 10**15])[y] > 10**14
    clash = [y <= 2, x >= 0, x >= 7]
    assert [*map(repr, lcg.Solver(model).minimal_core(clash))] == ["y <= 2", "x >= 7"]
    model.maximize(x)
    assert solver.solve(assumptions=clash[:1]).objective == 6
    assert (solver.solve().status, solver.result.bound) == ("unbounded", None)


def test_a_wide_intermediate_result_never_refutes_a_model():
    model = lcg.Model()
    x, y = model.int_vars(2, 1, 2**62)
    model.add(x * y == 12, x > y + 3)
    assert values(model, x) == [6, 12]
    model = lcg.Model()
    x, y = model.int_vars(2, 1, 2**62, "x")
    model.add(x >= 2**40, y >= 2**40, x * y >= x)
    with pytest.raises(lcg.ModelError, match=r"times\(x\[0\], x\[1\]\)"):
        model.solve()


@SOLVERS
def test_a_partial_function_restricts_a_model_only_while_it_is_a_part_of_it(solver_of):
    model = lcg.Model()
    x = model.int_var(-1, 2)
    solver = solver_of(model)
    model.hint(6 // x, 3)
    assert values(solver, x, assumptions=[6 // x >= 0]) == [1, 2]
    model.maximize(lcg.element([5, 7], x) - 9 * x)
    assert solver.solve()[x] == 0
    model.clear_objective()
    assert values(solver, x) == [-1, 0, 1, 2]


@pytest.mark.parametrize("is_used", [False, True])
def test_guards(is_used):
    model = lcg.Model()
    x = model.int_var(-2, 3)
    cases = [
        lcg.if_then_else(x != 0, 6 // x, 9),
        lcg.or_else(lcg.element([0, 4, 5], x) + 12 % x, -1),
        lcg.or_else(lcg.or_else(2**x, 6 // (x + 1)), 7),
        lcg.or_else(lcg.all_different(6 // x, 3), False),
    ]
    model.add([case <= 99 for case in cases] if is_used else [])
    assert values(model, (x, *cases)) == [
        (-2, -3, -1, -6, True),
        (-1, -6, -1, 7, True),
        (0, 9, -1, 1, False),
        (1, 6, 4, 2, True),
        (2, 3, 5, 4, False),
        (3, 2, -1, 8, True),
    ]
    model.add(lcg.if_then_else(x >= 0, 6 // x, 6 // (x + 1)) <= 99)
    assert values(model, x) == [-2, 1, 2, 3]


@SOLVERS
@pytest.mark.parametrize("seed", range(5))
def test_objectives_in_order_of_importance(solver_of, seed):
    rng, model, seen = random.Random(seed), lcg.Model(), []
    xs = model.int_vars(4, 0, 3)
    rows = [[rng.randint(-1, 1) for _ in xs] for _ in range(3)]
    model.add(xs.sum() == 5)
    model.minimize(*(xs @ row for row in rows))
    result = solver_of(model).solve(on_solution=lambda solution: seen.append(solution.objectives))
    points = [point for point in itertools.product(range(4), repeat=4) if sum(point) == 5]
    best = min(tuple(sum(map(int.__mul__, row, point)) for row in rows) for point in points)
    assert (result.status, result.objectives, result.bound) == ("optimal", best, best[0])
    assert seen == sorted(set(seen), reverse=True)
    assert solver_of(model).solve(solution_limit=1).status == "feasible"


@SOLVERS
def test_enumeration_over_chosen_expressions(solver_of):
    model = lcg.Model()
    xs = model.int_vars(3, 0, 3)
    model.add(lcg.all_different(xs), model.int_var_from([1, 5]) > xs[0])
    solver = solver_of(model)
    assert values(solver, xs[0], over=xs[0]) == [0, 1, 2, 3]
    assert values(solver, xs.sum(), over=[xs.sum()]) == [3, 4, 5, 6]
    assert len(values(solver, xs[0])) == 30


def test_branching_and_hints():
    model = lcg.Model()
    xs = model.int_vars(3, 0, 5)
    model.add(lcg.all_different(xs))
    model.branch_on(xs[::-1], value="indomain_max")
    first = model.solve()
    assert first[xs].tolist() == [3, 4, 5]
    model.clear_branching()
    model.hint(xs, first)
    model.hint({xs[0]: 1})
    assert model.solve()[xs].tolist() == [1, 4, 5]


def test_all_cores_and_correction_sets():
    several = 0
    for seed in range(8):
        rng, model = random.Random(seed), lcg.Model()
        x = model.int_var(0, 5)
        sets = [set(rng.sample(range(6), 3)) for _ in range(5)]
        wishes = {x.is_in(members): number for number, members in enumerate(sets)}
        subsets = [set(subset) for size in range(6) for subset in itertools.combinations(range(5), size)]
        clashes = [s for s in subsets if not set(range(6)).intersection(*(sets[i] for i in s))]
        repairs = [s for s in subsets if set(range(5)) - s not in clashes]
        solver = lcg.Solver(model)
        for found, wanted in [
            (solver.minimal_cores(wishes), clashes),
            (solver.correction_sets(wishes), repairs),
        ]:
            minimal = [sorted(s) for s in wanted if not any(other < s for other in wanted)]
            assert sorted(sorted(wishes[wish] for wish in members) for members in found) == sorted(minimal)
            several += len(minimal) > 2
    assert several > 8
    with pytest.raises(TimeoutError):
        list(solver.minimal_cores(wishes, time_limit=0))


def small_model():
    model = lcg.Model()
    x, y, on = model.int_var(0, 9, "x"), model.int_var_from([1, 4, 6], "y"), model.bool_var("on")
    model.add(on.implies(x + 2 * y <= 10), lcg.all_different(x, y), on | (x < 2))
    model.add_linear([[1, 1]], [x, y], lower=3)
    model.maximize(1.5 * x + y)
    return model, x


def test_printing():
    model, _ = small_model()
    assert repr(model) == "<Model: 3 variables, 4 constraints, maximize>"
    assert str(model).splitlines() == [
        *("variables", "  x in 0..9", "  y in {1, 4, 6}", "  on is Boolean"),
        *(
            "constraints",
            "  ~on | (x + 2*y <= 10)",
            "  all_different([x, y])",
            "  on | (x <= 1)",
            "  x + y >= 3",
        ),
        "maximize 1.5*x + y",
    ]


def test_a_copy_shares_the_variables_and_nothing_else():
    model, x = small_model()
    copy = model.copy()
    extra = copy.int_var(0, 4, "extra")
    copy.add(x <= extra)
    model.set_bounds(x, 0, 7)
    assert (model.solve()[x], copy.solve()[x], copy.bounds(x)) == (7, 1, (0, 9))
    with pytest.raises(lcg.ModelError, match="extra belongs to another model"):
        model.add(x <= extra)


def test_models_and_results_can_be_pickled(tmp_path):
    model, x = small_model()
    result, y = pickle.loads(pickle.dumps((model.solve(), x)))
    assert (result.status, result.objective, result[y]) == ("optimal", 13, 8)
    (tmp_path / "wide.fzn").write_text(
        "var {1, 3, 8}: x :: output_var; var 0..9: y; constraint int_lt(x, y); constraint set_in(y, {2, 5});"
        "solve maximize x;"
    )
    model = pickle.loads(pickle.dumps(lcg.read(tmp_path / "wide.fzn")))
    assert model.solve().objective == 3
    model.set_bounds(model.variables["x"], 1, 2)
    assert model.solve().objective == 1


def test_export_to_opb(tmp_path):
    model = lcg.Model()
    taken = model.bool_vars(3, "taken")
    model.add(taken @ [0.5, 0.75, 1] <= 1.5, taken[0].implies(taken[1]))
    model.minimize(taken @ [-3, -2, -4])
    model.export(tmp_path / "model.opb.gz")
    assert b"taken[2]" in gzip.decompress((tmp_path / "model.opb.gz").read_bytes())
    assert lcg.read(tmp_path / "model.opb.gz").solve().objective == -5
    with pytest.raises(ValueError, match="cannot tell"):
        model.export(tmp_path / "model.txt")


@pytest.mark.parametrize(
    ("is_terminal", "progress", "is_shown"), [(True, None, True), (False, None, False), (False, True, True)]
)
def test_the_progress_line(monkeypatch, capsys, is_terminal, progress, is_shown):
    monkeypatch.setattr("lcg.api.progress_line.QUIET_SECONDS", 0)
    monkeypatch.setattr("lcg.api.search_thread.POLL_SECONDS", 0.001)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    model = lcg.Model()
    model.add(x != y for x, y in itertools.combinations(model.int_vars(30, 1, 29), 2))
    model.solve(time_limit=0.1, progress=progress, presolve=False)
    written = capsys.readouterr().err
    assert ("0 solutions" in written and written.endswith(" \r")) if is_shown else not written


def test_the_typed_keywords_are_the_options():
    hints = typing.get_type_hints(keywords.SolveOptions)
    assert hints.keys() == OPTIONS.keys() | {"debug", "progress"}
    for name, option in OPTIONS.items():
        if hasattr(option, "choices"):
            assert typing.get_args(hints[name]) == option.choices
    assert typing.get_args(keywords.VariableChoice) == VARIABLE_CHOICES
    assert typing.get_args(keywords.ValueChoice) == VALUE_CHOICES
