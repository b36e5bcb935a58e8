"""Through the `minizinc` on the PATH."""

import pytest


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
