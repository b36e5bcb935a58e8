"""Through the `minizinc` on the PATH."""

import json
import re

import pytest

from lcg.cli.register import configuration


def test_the_job_shop_example(minizinc, root):
    model = (root / "examples" / "job_shop.mzn").read_text()
    printed = minizinc(model, "-f", "-s", "-r", "3", "-p", "2", "-t", "30000").stdout
    assert "makespan = 17\n----------\n==========\n" in printed
    assert "%%%mzn-stat: initTime=" in printed


@pytest.mark.parametrize(("flags", "statistic"), [("--lp on", "lpCalls"), ("--strategy ihs", "hittingSets")])
def test_the_registered_solver_finds_highs(minizinc, root, flags, statistic):
    printed = minizinc((root / "examples" / "job_shop.mzn").read_text(), "-s", *flags.split()).stdout
    assert "makespan = 17\n----------\n==========\n" in printed
    assert f"%%%mzn-stat: {statistic}=" in printed


def test_the_seating_example(minizinc, root):
    *plans, status = minizinc((root / "examples" / "seating.mzn").read_text(), "-a").stdout.split("-" * 10)
    assert (len(set(plans)), status) == (5, "\n==========\n")


def test_the_library_keeps_builtins_whole(minizinc):
    model = """
        array [1..3] of var -5..5: x; var bool: p; var bool: q; var bool: r;
        constraint max(x) - min(x) = pow(x[1], 3);
        constraint x[1] < x[2] \\/ x[3] = 2;
        constraint r = (p \\/ not q \\/ x[1] = 0);"""
    flat = minizinc(model, "-c", "--output-fzn-to-stdout", "--no-output-ozn").stdout
    for name in ("array_int_maximum", "array_int_minimum", "int_pow_fixed", "int_eq_imp", "bool_clause_reif"):
        assert f"constraint {name}(" in flat


@pytest.mark.parametrize(
    ("annotation", "first"),
    [
        ("set_search([s], input_order, indomain_min, complete)", "[1, 2]"),
        ("set_search([s], input_order, indomain_max, complete)", "[3, 4]"),
        ("warm_start([s], [{2, 4}])", "[2, 4]"),
    ],
)
def test_set_variables(minizinc, annotation, first):
    result = minizinc(f"""
        var set of 1..4: s; constraint card(s) = 2;
        solve :: {annotation} satisfy; output [show([i | i in fix(s)])];""")
    assert result.stdout == f"{first}\n----------\n"
    assert "ignoring" not in result.stderr


def test_a_continuous_variable_is_named(minizinc):
    result = minizinc("array [1..3] of var 0.0..1.0: f; solve minimize max(f);")
    assert result.returncode != 0
    assert "element 1 of `f` is a continuous variable" in result.stderr


def test_pigeonhole_as_sums_of_booleans(minizinc):
    model = """
        array [1..51, 1..50] of var bool: sits;
        constraint forall (pigeon in 1..51) (sum(sits[pigeon, ..]) >= 1);
        constraint forall (hole in 1..50) (sum(sits[.., hole]) <= 1);"""
    printed = minizinc(model, "-s", "-t", "30000").stdout
    assert "=====UNSATISFIABLE=====" in printed
    assert int(printed.partition("failures=")[2].split()[0]) < 5000


@pytest.mark.parametrize(
    ("solve", "expected"),
    [
        (
            "priority_search(s, [int_search([s[i]], input_order, indomain_max) | i in 1..3], smallest)",
            "[3, 2, 3]",
        ),
        ("int_search(s, largest_smallest, indomain_min)", "[1, 2, 1]"),
        (
            "int_search([s[2]], random_order, indomain_min)",
            "[2, 1, 2]",
        ),
        ("relax_and_reconstruct(s, 60, [2, 3, 1])", "[2, 3, 1]"),
        ("goal_hierarchy([min_goal(s[1] + s[3]), max_goal(s[2])])", "[1, 3, 1]"),
    ],
)
def test_further_annotations(minizinc, solve, expected):
    result = minizinc(f"""
        include "pylcg.mzn"; include "experimental.mzn";
        array [1..3] of var 1..3: s; constraint s[1] != s[2] /\\ s[2] != s[3];
        solve :: {solve} satisfy; output [show(s)];""")
    assert result.stdout.startswith(f"{expected}\n----------"), result.stderr
    assert "ignoring" not in result.stderr


def test_the_globals_leave_those_names_to_the_model(minizinc):
    result = minizinc('include "globals.mzn"; var 1..1: random_order; var 2..2: smallest_largest;')
    assert result.returncode == 0, result.stderr


def test_all_optimal_solutions(minizinc):
    result = minizinc("var 1..3: x; var 1..3: y; solve minimize abs(x - y);", "--all-optimal")
    assert result.stdout.count("-" * 10) == 3
    assert result.stdout.endswith("=" * 10 + "\n")


def report_of(result):
    if "solution checking not supported" in result.stdout:
        pytest.skip("this MiniZinc was built without Gecode, which runs its checkers")
    return result.stdout


def test_a_solution_checker(minizinc, tmp_path):
    checker = tmp_path / "model.mzc.mzn"
    checker.write_text('int: x; output [if x * x = 49 then "CORRECT" else "INCORRECT" endif];')
    assert "% CORRECT" in report_of(minizinc("var 1..9: x; constraint x * x = 49;", checker))


def test_a_checker_sees_floats_and_the_objective(minizinc, tmp_path):
    checker = tmp_path / "model.mzc.mzn"
    checker.write_text(
        'int: x; float: cost; float: _objective; output ["seen \\(x) \\(cost) \\(_objective)"];'
    )
    model = "var 1..9: x; var float: cost :: output = 0.25 * x; solve maximize cost + x;"
    assert "% seen 9 2.25 11.25" in report_of(minizinc(model, "--output-objective", checker))


def test_a_hierarchy_of_float_goals(minizinc):
    result = minizinc("""
        include "experimental.mzn"; var 1..4: x; var 1..4: y;
        solve :: goal_hierarchy([min_goal(abs(x / y - 0.5)), max_goal(0.1 * x), sat_goal(y = 1)]) satisfy;""")
    assert result.stdout == "x = 2;\ny = 4;\n----------\n==========\n", result.stderr


def test_every_setting_of_the_ide_reaches_the_solver(minizinc, tmp_path):
    """The IDE hands its settings to MiniZinc as a file of parameters, in which a switch is true."""
    flags = [flag for flag in configuration()["extraFlags"] if flag[2] != "string"]
    settings = {name: kind == "bool" or default for name, _, kind, default in flags}
    standard = {"free-search": True, "intermediate": True, "solver-statistics": True, "random-seed": 7}
    (tmp_path / "ide.mpc").write_text(json.dumps(settings | standard | {"verbose-solving": True}))
    result = minizinc("var 1..3: x; solve maximize x;", "--json-stream", tmp_path / "ide.mpc")
    messages = {message["type"]: message for message in map(json.loads, result.stdout.splitlines())}
    assert messages["solution"]["output"]["dzn"] == "x = 3;\n"
    assert messages["status"]["status"] == "OPTIMAL_SOLUTION"
    assert re.search('"type": "statistics".*"solveTime"', result.stdout)
    assert {*settings, "-f", "-i", "-r"} <= {*result.stderr.split()}


def test_a_search_that_steers_itself(minizinc):
    result = minizinc("""
        include "all_different.mzn"; include "experimental/on_restart.mzn";
        array [1..5] of var 1..5: x; constraint all_different(x);
        var float: mean = sum (i in 1..5) (i * x[i]) / 15;
        predicate neighbourhood() = basic_lns(
          mean < sol(mean) /\\ forall (i in 1..5) (uniform_on_restart(0.0, 1.0) < 0.5 -> x[i] = sol(x[i]))
        );
        solve :: on_restart("neighbourhood") :: restart_constant(50) minimize mean;""")
    if "include error: Cannot open file 'experimental/on_restart.mzn'" in result.stderr:
        pytest.skip("this MiniZinc has no on_restart")
    assert result.stdout == "x = [5, 4, 3, 2, 1];\n----------\n==========\n", result.stderr


def test_the_models_of_the_manual(minizinc, root):
    page = (root / "docs" / "minizinc.md").read_text(encoding="utf-8")
    models = re.findall(r"^```minizinc\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    assert models
    for result in map(minizinc, models):
        assert "-" * 10 in result.stdout and "ignoring" not in result.stderr, result.stderr
