import codecs
from math import inf

import pytest

from flatzinc.reader import read
from lcg.errors import InternalError, ModelError, Stopped
from lcg.model.basics.stop import Stop
from lcg.model.check import check_solution
from lcg.model.model import VALUE_LIMIT, Solution

SAMPLE = """\
% café
predicate unused(array [int, int] of var 1..3: xs, set of int: s, var float: f);
array [1..2] of int: weights = [1, -1];
set of int: odd = {5, 1, 3};
float: ratio = 0.5;
var 1..3: x :: output_var :: mzn_path("a \\"b\\" %");
var {4, 1, 3, 3}: y;
var bool: b :: output_var :: var_is_introduced;
array [1..2] of var int: pair :: output_array([0..0, 1..2]) = [y, x];
constraint int_lin_le(weights, pair, -0x10) :: domain;
constraint set_in_reif(x, odd, b) :: defines_var(b);
solve maximize y;
"""
SAMPLE_CONSTRAINTS = [
    ("linear_le", [[1, -1], [1, 0], -16], "always", -1),
    ("member", [0, [1, 1, 3, 3, 5, 5]], "reified", 2),
]


def constraints(model):
    return [model.constraint(number) for number in range(model.constraint_count)]


def test_a_whole_file(parse):
    model, output = parse(SAMPLE)
    assert [model.ranges(variable) for variable in range(3)] == [[(1, 3)], [(1, 1), (3, 4)], [(0, 1)]]
    assert constraints(model) == SAMPLE_CONSTRAINTS
    assert (model.objective, model.maximise) == (1, True)
    assert model.output_variables() == [0, 1, 2]
    shown = b"x = -3;\nb = true;\npair = array2d(0..0, 1..2, [4, -3]);\n----------\n"
    assert output.format(Solution([-3, 4, 1])) == shown


@pytest.mark.parametrize(
    "raw",
    [
        codecs.BOM_UTF8 + SAMPLE.encode(),
        codecs.BOM_UTF16_BE + SAMPLE.encode("utf-16-be"),
        *(SAMPLE.encode(encoding) for encoding in ("latin-1", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(SAMPLE.replace("\n", ending).encode() for ending in ("\r\n", "\r", "\n\n")),
        SAMPLE.replace(" ", "\t").rstrip().encode(),
    ],
    ids=lambda raw: raw[:4].hex(),
)
def test_files_as_editors_save_them(parse, raw):
    assert constraints(parse(raw)[0]) == SAMPLE_CONSTRAINTS


def test_every_truncation_is_an_error(parse):
    for text in (SAMPLE.rstrip().encode(), SAMPLE.rstrip().encode("utf-16")[:40]):
        for length in range(len(text)):
            with pytest.raises(ModelError):
                parse(text[:length])


@pytest.mark.parametrize(
    ("domain", "ranges"),
    [
        ("int", [(-VALUE_LIMIT, VALUE_LIMIT)]),
        ("-9223372036854775807..9223372036854775807", [(-VALUE_LIMIT, VALUE_LIMIT)]),
        ("-0o17..0xfF", [(-15, 255)]),
        ("3..2", []),
        ("{}", []),
        ("{2, 1, 3}", [(1, 3)]),
        ("1..infinity", [(1, VALUE_LIMIT)]),
        ("-infinity..-2 union 2..+infinity", [(-VALUE_LIMIT, -2), (2, VALUE_LIMIT)]),
        ("7..9 union {0, 4} union 5..4 union 1..3 union 8..8", [(0, 4), (7, 9)]),
    ],
)
def test_domains(parse, domain, ranges):
    assert parse(f"var {domain}: x; solve satisfy;")[0].ranges(0) == ranges


@pytest.mark.parametrize(
    ("domain", "extent", "is_clipped"),
    [
        ("1..infinity", (1, inf), False),
        ("-infinity..0 union {5}", (-inf, 5), False),
        ("0..9223372036854775807", (0, inf), True),
        (f"0..{VALUE_LIMIT}", (0, VALUE_LIMIT), False),
    ],
)
def test_a_side_without_a_bound_is_open(parse, domain, extent, is_clipped):
    model, _ = parse(f"var {domain}: x; solve satisfy;")
    assert (model.extent(0), model.is_clipped(0)) == (extent, is_clipped)


def test_an_alias_keeps_its_domain(parse):
    model, _ = parse("""
        var 1..9: x; var 0..9: wider = x; var {2, 4}: y :: output_var = wider;
        array [1..2] of var 1..5: both = [y, 7];
        solve minimize y;""")
    seven = model.constant(7)
    assert (model.variable_count, model.objective, model.output_variables()) == (2, 0, [0])
    assert [row[1] for row in constraints(model)] == [[0, [2, 2, 4, 4]], [0, [1, 5]], [seven, [1, 5]]]
    assert model.bounds(seven) == (7, 7)


def test_constants_and_empty_arrays_are_shown(parse):
    model, output = parse("""
        var bool: b :: output_var = false;
        array [1..0] of var set of int: none :: output_array([1..0]) = [];
        array [1..2] of var bool: fixed :: output_array([1..2]) = [true, false];
        solve satisfy;""")
    solution = Solution(model.bounds(variable)[0] for variable in range(model.variable_count))
    assert output.format(solution).decode().splitlines()[:3] == [
        "b = false;",
        "none = array1d(1..0, []);",
        "fixed = array1d(1..2, [true, false]);",
    ]


def test_many_names_and_constants_stay_apart(parse):
    count = 6000
    declarations = "".join(f"var int: x{i};" for i in range(count))
    calls = "".join(f"constraint int_lin_le([{i}], [x{i}], {-i});" for i in range(count))
    model, _ = parse(f"{declarations}{calls}solve satisfy;")
    assert [row[1] for row in constraints(model)] == [[[i], [i], -i] for i in range(count)]


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("var 1..3 y;", "syntax error: unexpected `y`; expected `:`"),
        ("constraint int_le(x x);", "unexpected `x`; expected `)` or `,`"),
        ("include 3;", "unexpected `include`; expected a declaration, a constraint or the solve item"),
        ("var int: y\0;", "unexpected character U+0000"),
        ("solve satisfy; var int: y;", "unexpected `var`; expected the end of the file"),
        ("array [1..1] of int: a = [" + "1, " * 50_000 + "];", "unexpected `]`"),
        ("constraint int_le(x, y);", "`y` is not declared"),
        ("var bool: x;", "`x` is declared twice"),
        ("constraint int_le(x);", "`int_le` takes 2 arguments, not 1"),
        ("constraint int_le(x, x); constraint int_le(x, x, x);", "`int_le` takes 2 arguments, not 3"),
        ("constraint int_le(x, true);", "argument 2 of `int_le` must be var int, not bool"),
        ("constraint int_le_reif(x, x, x);", "argument 3 of `int_le_reif` must be var bool, not var int"),
        ("constraint int_lin_le([x], [x], 0);", "must be array of int, not array of var int"),
        ("constraint int_lin_le([1], [x], x);", "must be int, not var int"),
        ("constraint bool_lin_eq([1, 2], [true], x);", "has 2 coefficients for 1 variables"),
        ("constraint array_int_maximum(x, [x, true]);", "array of var int cannot hold a bool"),
        ("constraint all_the_same([x]);", "unknown constraint `all_the_same`"),
        ("var 0.0..1e3: f;", "`f` is a continuous variable"),
        ("constraint int_le(x, infinity);", "argument 2 of `int_le` must be var int, not float"),
        ("var {infinity}: y;", "outside the supported range"),
        ("var 1..3 union 5: y;", "unexpected `:`; expected `..`"),
        ("var set of 1.0..3.0: s;", "`s` is a variable set of floats; such a set can only hold integers"),
        ("int: n;", "`n` has no value"),
        ("int: n = x;", "`n` must be int, not var int"),
        ("array [1..999999999999] of var int: a;", "`a` has no value"),
        ("array [1..999999999999] of int: a = [1];", "declared with 999999999999 elements, but has 1"),
        ("array [0..0] of int: a = [1];", "must be 1..n"),
        ("array [1..1] of var int: a :: output_array([1..2]) = [x];", "do not fit its 1 elements"),
        ("array [1..1] of var int: a :: output_array(1) = [x];", "needs a list of ranges"),
        ("array [1..1] of var int: a :: output_var = [x];", "`output_var` cannot show `a`"),
        ("int: n = 9223372036854775808;", "outside the supported range"),
        ("constraint int_le(x, 9223372036854775807);", "outside the supported range"),
        ("var {9223372036854775807}: y;", "outside the supported range"),
        ("var int: y :: " + "a(" * 100_000, "nested more than 200 deep"),
        ("solve minimize 1..2;", "the objective must be var int or var float, not set of int"),
    ],
    ids=lambda text: text[:40],
)
def test_errors_name_the_line_and_the_cause(parse, item, cause):
    with pytest.raises(ModelError) as caught:
        parse(f"var int: x; % comment\r\n\r\n{item}\nsolve satisfy;\n")
    assert cause in str(caught.value)
    assert caught.value.line == 3


def test_a_due_stop_ends_reading():
    with pytest.raises(Stopped):
        read(SAMPLE.encode(), Stop(0), print)


def test_constraints_know_their_line(parse):
    model, _ = parse("var int: x;\n\nconstraint int_le(\nx, 0);\nsolve satisfy;")
    with pytest.raises(InternalError, match="line 3"):
        check_solution(model, Solution([1, 0]))
