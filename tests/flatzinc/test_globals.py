"""Each entry of the MiniZinc library against the standard decomposition, on awkward arguments."""

import pytest

# Arrays whose index sets do not start at 1, an empty one, and a repeated variable beside a constant.
DECLARATIONS = """
    include "globals.mzn";
    array [0..2] of var 0..2: x; array [3..4] of var 0..1: y; var 0..3: n;
    array [1..0] of var 0..1: none; array [1..4] of var int: odd :: no_output = [x[0], 1, x[1], x[0]];
"""
CONSTRAINTS = [
    ("all_different", "all_different(x) /\\ all_different(none) /\\ all_different([n, y[3]]) :: domain"),
    ("inverse", "inverse(x, array1d(0..2, [n, y[3], y[4]]))"),
    ("circuit", "circuit(array1d(0..3, [x[0], n, x[1], x[2]]))"),
    ("subcircuit", "subcircuit(array1d(0..3, [x[0], n, x[1], x[2]]))"),
    ("cumulative", "cumulative([x[0], x[1], x[2]], [2, y[3], 1], [y[4], 2, 2], n)"),
    ("disjunctive", "disjunctive([x[0], x[1], x[2]], [2, y[3], y[4]])"),
    ("disjunctive", "disjunctive_strict([x[0], x[1], x[2]], [2, y[3], 0])"),
    ("diffn", "diffn([x[0], x[1]], [x[2], n], [2, y[3]], [y[4], 2])"),
    ("diffn", "diffn_nonstrict([x[0], x[1]], [x[2], n], [2, y[3]], [y[4], 2])"),
    ("table", "table(odd, [| 0, 1, 2, 0 | 1, 1, 1, 2 | 2, 1, 0, 2 | 2, 0, 0, 2 |])"),
    ("table", "table([y[3] = 1, n > 1], [| true, false | false, true |])"),
    ("regular", "regular(x, 2, 2, [| 1, 2 | 2, 0 |], 1, {2})"),
    ("regular", "regular(x, 2, 0..1, array2d(1..2, 0..1, [1, 2, 2, 0]), 1, {2})"),
    ("cost_regular", "cost_regular([x[0], x[1]], 2, 2, [| 1, 2 | 2, 0 |], 1, 1..2, [| 0, 2 | 1, 0 |], n)"),
    ("mdd", "mdd([x[0], n], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 2}, {1}, {3}, 0..1], [2, 3, 0, 0])"),
    ("global_cardinality", "global_cardinality(odd, [1, 2], [n, y[3]])"),
    ("global_cardinality", "global_cardinality_closed(x, [0, 2], [n, y[3]])"),
    ("global_cardinality", "global_cardinality_low_up(x, [0, 2], [1, 0], [2, 1])"),
    ("among", "among(n, odd, {0, 2})"),
    ("lex", "lex_less(x, [y[3], n, y[4]]) /\\ lex_lesseq([y[3] = 1, n > 1], [y[4] = 0, x[0] = 0])"),
    ("increasing", "increasing(x)"),
    ("arg_max", "n = arg_max(x)"),
    ("arg_min", "n = arg_min(x)"),
    ("element_2d", "n = array2d(0..1, 0..2, [x[1], 3, y[4], 0, x[2], 1])[y[3], x[0]]"),
]
NOT_THE_DEFAULT = [
    ("pylcg_all_different_except(odd, {0})", "alldifferent_except_0(odd)"),
    (
        "pylcg_bin_packing_load([n, y[3], y[4]], 0, x, [2, 0, 1])",
        "bin_packing_load(array1d(0..2, [n, y[3], y[4]]), x, array1d(0..2, [2, 0, 1]))",
    ),
    ("pylcg_count(odd, y[3], n)", "count(odd, y[3], n)"),
    ("pylcg_nvalue(odd, n)", "nvalue(n, odd)"),
    ("pylcg_seq_precede_chain([x[0], x[1], n])", "seq_precede_chain([x[0], x[1], n])"),
    ("pylcg_value_precede_chain([1, 0, 2], x)", "value_precede_chain([1, 0, 2], x)"),
]


def solutions(result):
    *found, status = result.stdout.split("-" * 10 + "\n")
    assert status == "==========\n", result.stderr
    return sorted(found)


@pytest.mark.parametrize(("kind", "constraint"), CONSTRAINTS)
def test_a_global_has_the_solutions_of_its_decomposition(minizinc, kind, constraint):
    model = f"{DECLARATIONS} constraint {constraint};"
    flat = minizinc(model, "-c", "--output-fzn-to-stdout", "--no-output-ozn")
    assert f"constraint pylcg_{kind}(" in flat.stdout, flat.stderr
    assert solutions(minizinc(model, "-a")) == solutions(minizinc(model, "-a", "-G", "std"))


@pytest.mark.parametrize(("native", "standard"), NOT_THE_DEFAULT)
def test_a_constraint_that_is_called_by_its_own_name(minizinc, native, standard):
    model = f'{DECLARATIONS} include "pylcg.mzn"; constraint {native};'
    assert solutions(minizinc(model, "-a")) == solutions(
        minizinc(f"{DECLARATIONS} constraint {standard};", "-a")
    )


def test_a_reified_global_is_decomposed(minizinc):
    table = "table([y[3], n], [| 0, 1 | 1, 1 |])"
    model = f"{DECLARATIONS} constraint all_different(x) xor {table} xor increasing(odd);"
    assert solutions(minizinc(model, "-a")) == solutions(minizinc(model, "-a", "-G", "std"))
