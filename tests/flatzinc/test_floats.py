"""Each float constraint against the same one in Python's fractions."""

import operator
from fractions import Fraction
from itertools import pairwise, product

import pytest
from soundness import enumerate_solutions

import lcg
from flatzinc.floats.literals import exact
from lcg.errors import ModelError
from lcg.model.model import Solution

# a = 0.1·x + 0.2 and b = y / -4, which are declared and defined in no helpful order.
PRELUDE = """
    var -3..3: x :: output_var; var -2..2: y :: output_var; var bool: r :: output_var;
    var float: b; var float: a; var float: fy; var float: fx;
    constraint float_lin_eq([1.0, -0.1], [a, fx], 0.2); constraint float_div(fy, -4.0, b);
    constraint int2float(x, fx); constraint int2float(y, fy);
"""
POINTS = [(x, y, Fraction(x + 2, 10), Fraction(y, -4)) for x, y in product(range(-3, 4), range(-2, 3))]
RELATIONS = {name: getattr(operator, name) for name in ("eq", "ne", "le", "lt")}
PREDICATES = [
    *((f"float_{name}", "a, b", holds) for name, holds in RELATIONS.items()),
    *(
        (f"float_lin_{name}", "[3.0, 0.4, 2.0], [a, b, 0.05], 0.9", lambda a, b, f=f: f(30 * a + 4 * b, 8))
        for name, f in RELATIONS.items()
    ),
    *((f"float_{name}", "a, 0.25", lambda a, b, f=f: f(4 * a, 1)) for name, f in RELATIONS.items()),
    *((f"float_{name}", "a, -1e300", lambda a, b, f=f: f(1, 0)) for name, f in RELATIONS.items()),
    ("float_gt", "a, b", operator.gt),
    ("float_eq", "a, 0.30000000000000004", lambda a, b: 10 * a == 3),
    ("float_le", "5.551115123125783e-17, a", lambda a, b: a >= 0),
    ("float_in", "a, 0.0, 0.29999999999999993", lambda a, b: 0 <= 10 * a <= 3),
    ("float_dom", "a, [-infinity, 0.0, 0.3, 0.3]", lambda a, b: a <= 0 or 10 * a == 3),
    ("float_set_in", "b, {0.25, 0.3} union -1.0..-0.4", lambda a, b: 4 * b == 1 or -5 <= 5 * b <= -2),
]
FUNCTIONS = [
    ("float_plus(a, b, f)", operator.add),
    ("float_plus(a, f, b)", lambda a, b: b - a),
    ("float_times(a, b, f)", operator.mul),
    ("float_times(a, a, f)", lambda a, b: a * a),
    ("float_times(0.3333333333333333, a, f)", lambda a, b: a / 3),
    ("float_div(b, a, f)", lambda a, b: b / a if a else None),
    ("float_pow(a, 3.0, f)", lambda a, b: a**3),
    ("float_pow(b, -2.0, f)", lambda a, b: b**-2 if b else None),
    ("float_abs(a, f)", lambda a, b: abs(a)),
    ("float_max(a, b, f)", max),
    ("float_min(a, 0.125, f)", lambda a, b: min(a, Fraction(1, 8))),
    ("array_float_minimum(f, [a, b, 0.0])", lambda a, b: min(a, b, 0)),
    ("array_float_element(y, [1.5, -0.01], f)", lambda a, b: {-1: 1.5, -2: -0.01}.get(4 * b)),
    ("array_var_float_element(y, [a, 7.0], f)", lambda a, b: {-1: a, -2: 7}.get(4 * b)),
]


def printed(parse, text):
    model, output = parse(f"{text} solve satisfy;")
    blocks = (output.format(Solution(values)).decode() for values in enumerate_solutions(model))
    return sorted(tuple(line.partition(" = ")[2] for line in block.split(";\n")[:-1]) for block in blocks)


@pytest.mark.parametrize("suffix", ["", "_reif", "_imp"])
@pytest.mark.parametrize(("name", "arguments", "holds"), PREDICATES)
def test_predicates(parse, name, arguments, holds, suffix):
    allowed = {"": lambda truth, r: truth, "_reif": operator.eq, "_imp": operator.ge}[suffix]
    expected = [
        (str(x), str(y), str(r).lower())
        for x, y, a, b in POINTS
        for r in (False, True)
        if allowed(holds(a, b), r)
    ]
    constraint = f"constraint {name}{suffix}({arguments}{', r' * bool(suffix)});"
    assert printed(parse, PRELUDE + constraint) == sorted(expected)


@pytest.mark.parametrize(("call", "compute"), FUNCTIONS)
def test_functions(parse, call, compute):
    text = f"{PRELUDE} var float: f :: output_var; constraint {call}; constraint bool_eq(r, true);"
    results = [(x, y, compute(a, b)) for x, y, a, b in POINTS]
    assert printed(parse, text) == sorted(
        (str(x), str(y), "true", repr(float(f))) for x, y, f in results if f is not None
    )


# Divisors of either sign, with too many values for a table or with few enough.
@pytest.mark.parametrize(("slope", "shift"), [(700, 1), (-7, 100), (1, 3)])
@pytest.mark.parametrize(
    ("call", "compute"),
    [(call, compute) for call, compute in FUNCTIONS if "element" not in call],
)
def test_functions_of_ratios(parse, call, compute, slope, shift):
    text = f"""{ratios(slope, shift)} var float: f :: output_var;
        constraint {call}; constraint bool_eq(r, true);"""
    results = [(x, y, compute(a, b)) for x, y, a, b in ratio_points(slope, shift)]
    assert printed(parse, text) == sorted(
        (str(x), str(y), "true", repr(float(f))) for x, y, f in results if f is not None
    )


def ratios(slope, shift):
    """Like the prelude, but a and b have different variable divisors."""
    return f"""
        var -3..3: x :: output_var; var -2..2: y :: output_var; var bool: r :: output_var;
        var float: a; var float: b; var float: fx; var float: fy; var float: p; var float: q; var float: xp;
        constraint int2float(x, fx); constraint int2float(y, fy);
        constraint float_lin_eq([1.0, {-slope}.0], [p, fy], {shift}.0); constraint float_plus(fx, 2.0, q);
        constraint float_div(fx, p, xp); constraint float_plus(xp, 0.2, a); constraint float_div(fy, q, b);"""


def ratio_points(slope, shift):
    return [
        (x, y, Fraction(x, slope * y + shift) + Fraction(1, 5), Fraction(y, x + 2))
        for x, y, _, _ in POINTS
        if x != -2
    ]


@pytest.mark.parametrize(("slope", "shift"), [(700, 10), (3, 10)])
@pytest.mark.parametrize(("name", "arguments", "holds"), PREDICATES)
def test_predicates_of_ratios(parse, name, arguments, holds, slope, shift):
    expected = [(str(x), str(y), str(holds(a, b)).lower()) for x, y, a, b in ratio_points(slope, shift)]
    constraint = f"constraint {name}_reif({arguments}, r);"
    assert printed(parse, ratios(slope, shift) + constraint) == sorted(expected)


def test_the_objective_keeps_the_order_of_a_ratio(parse):
    model, _ = parse(f"{ratios(70001, 3)} solve maximize a;")
    ranks = {(values[0], values[1]): values[model.objective] for values in enumerate_solutions(model)}
    pairs = sorted({(a, ranks[x, y]) for x, y, a, _ in ratio_points(70001, 3)})
    assert all(a < b and rank < next_rank for (a, rank), (b, next_rank) in pairwise(pairs))


CASES = """
    var float: f :: output_var; var bool: p; var bool: q; constraint bool_eq(r, true);
    constraint float_eq_reif(f, a, p); constraint float_lin_eq_imp([1.0, -2.0], [f, b], 0.125, q);
    var bool: low; var bool: high; constraint int_le_reif(x, 0, low);
    constraint bool_clause([p], [low]); constraint bool_clause([q], [high]);"""


def test_cases_that_leave_no_gap(parse):
    expected = [
        (str(x), str(y), "true", repr(float(a if x <= 0 else 2 * b + 0.125))) for x, y, a, b in POINTS
    ]
    assert {*printed(parse, f"{PRELUDE}{CASES} constraint int_le_reif(1, x, high);")} == {*expected}


@pytest.mark.parametrize("high", ["int_le_reif(2, x, high)", "int_le_imp(1, x, high)"])
def test_cases_that_leave_a_gap(parse, high):
    with pytest.raises(ModelError, match="`f` is a continuous variable"):
        parse(f"{PRELUDE}{CASES} constraint {high}; solve satisfy;")


OPTIONAL = """
    var 0.35..9.0: f; var float: g :: output_var; var bool: p :: var_is_introduced;
    constraint float_eq_reif(f, a, p); constraint bool_clause([p], [r]);
    var 1..2: i; constraint int_eq_reif(i, 1, r); constraint array_var_float_element(i, [f, 7.0], g);"""


def test_a_gap_in_which_nothing_looks_at_the_variable(parse):
    absent = [(str(x), str(y), "false", "7.0") for x, y, _, _ in POINTS]
    present = [(str(x), str(y), "true", repr(float(a))) for x, y, a, _ in POINTS if x >= 2]
    assert {*printed(parse, f"{PRELUDE}{OPTIONAL}")} == {*absent, *present}


@pytest.mark.parametrize(
    "use",
    [
        "solve maximize f;",
        "solve :: goal_hierarchy([max_goal(f)]) satisfy;",
        "constraint float_le(b, f); solve satisfy;",
        "constraint bool_clause([r], [p]); solve satisfy;",
        "var float: h; constraint array_var_float_element(i, [0.0, f], h); solve satisfy;",
    ],
)
def test_a_gap_in_which_something_does(parse, use):
    with pytest.raises(ModelError, match="is a continuous variable"):
        parse(f"{PRELUDE}{OPTIONAL}{use}")


def test_listed_values_aliases_and_arrays(parse):
    text = """
        var {0.5, 1.25, 4.0}: f; var 1.0..9.0: g = f; float: half = 0.5;
        array [1..2] of var float: both :: output_array([1..2]) = [g, half];"""
    assert printed(parse, text) == [("array1d(1..2, [1.25, 0.5])",), ("array1d(1..2, [4.0, 0.5])",)]


@pytest.mark.parametrize(("goal", "best"), [("minimize", "-2.25"), ("maximize", "0.75")])
def test_an_objective(fzn_pylcg, goal, best):
    text = f"""
        var 1..5: x; var float: fx; var float: f :: output_var;
        constraint int2float(x, fx); constraint float_lin_eq([0.75, 1.0], [fx, f], 1.5); solve {goal} f;"""
    assert fzn_pylcg(text).stdout == f"f = {best};\n----------\n==========\n"


@pytest.mark.parametrize(
    ("literal", "number"),
    [
        (0.1, "1/10"),
        (0.33333333333333, "0.33333333333333"),
        (2 / 7, "2/7"),
        (1 / 86400, "1/86400"),
        (1 / 7 + 1 / 86400, "86407/604800"),
        (1.07 * 2.35 / 37, "5029/74000"),
        (1.1 * 1.1, "1.21"),
        (1000.1 - 1000, "0.1"),
        (0.123456 * 0.654321, "0.080779853376"),
        (2**0.5, "1.4142135623730951"),
        (1234567890123456.0, "1234567890123456"),
    ],
)
def test_what_a_literal_stands_for(literal, number):
    assert exact(literal) == Fraction(number)


def test_every_small_reciprocal_survives_sixteen_digits():
    assert all(exact(float(f"{1 / n:.16g}")) == Fraction(1, n) for n in range(1, 3000))


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        ("var float: f; constraint float_le(a, f);", "`f` is a continuous variable"),
        ("var float: f; constraint float_eq_reif(a, f, r);", "`f` is a continuous variable"),
        ("constraint float_sqrt(a, b);", "no exact form of `float_sqrt`"),
        ("constraint float_lin_le([1e-15, 1e15], [a, b], 0.0);", "more than 18 digits"),
        ("constraint float_le(a, x);", "argument 2 of `float_le` must be var float"),
        ("constraint float_le(a, infinity);", "`infinity` can only be the end of a range"),
        ("constraint float_le_reif(a, b, x);", "must be var bool"),
        ("constraint float_lin_le([1.0], [a, b], 0.0);", "1 coefficients for 2 variables"),
    ],
)
def test_errors_name_the_line_and_the_cause(parse, items, cause):
    with pytest.raises(ModelError, match=cause) as caught:
        parse(f"{PRELUDE}{items}\nsolve satisfy;")
    assert caught.value.line == 6


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("constraint x / 3 = y; solve maximize x;", "x = 9;\ny = 3;\n"),
        ("constraint 0.1 * x + 0.2 * y <= 0.1 + 0.2; solve maximize x + 1.5 * y;", "x = 3;\ny = 0;\n"),
        (
            "solve minimize (if x > 4 then 0.5 * x elseif x = 2 then 2.25 else 7.0 endif) + abs(y - 3.2);",
            "x = 2;\ny = 3;\n",
        ),
        ("constraint x / (y + 1) = 1.75 \\/ x + y < -0.5;", "x = 7;\ny = 3;\n"),
    ],
)
def test_through_minizinc(minizinc, model, expected):
    result = minizinc(f"var 0..9: x; var 0..9: y; {model}")
    assert result.stdout.startswith(expected + "----------"), result.stderr


def test_python_sees_the_objective_in_its_own_units(tmp_path):
    (tmp_path / "model.fzn").write_text(f"{PRELUDE} solve :: goal_hierarchy([max_goal(y)]) maximize a;")
    model = lcg.read(tmp_path / "model.fzn")
    result = model.solve()
    assert (result.objective, result[model.variables["y"]]) == (0.5, 2)
