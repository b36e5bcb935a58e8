import random
from fractions import Fraction

import pytest
from formulas import solve_text

from lcg.errors import ModelError, Stopped
from lcg.formats.files import format_of
from lcg.formats.numerals import parse_integer, spell
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop

CLEAN = "* #variable= 3 #constraint= 2\nmin: +2 x1 +3 x2 -1 x3 ;\n+1 x1 +1 x2 >= 1 ;\n+1 x2 -1 x3 = 0 ;\n"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "min:2x1+3x2-1x3;1x1+1x2>=1;1x2-1x3=0;",
        "MIN : 2 x1 3 x2\n\t-1 x3 ;\n\n  * a remark\nx1 + x2\n>=\n+1;\nx2 - x3 = 0 ;",
        "min: 2 x1 +3 x2 -1 x3 ; * a remark\nx1 + x2 > 0 ;\nx2 - x3 == 0 ;\nx1 + x2 < 2 ;",
        "min: 2 x1 +3 x2 -1 x3 ;\nx1 + x2 ≠ 0 ;\nx2 - x3 ≥ 0 ;\nx2 - x3 ≤ 0 ;\nx1 + x2 <> 2 ;",
        "min: +2*x1 +3*x2 -1*x3;\n-1*x1 -1*x2 <= -1;\n+1*x2 +1*~x3 = 1;",
        "min: +1 x1 +1 x1 +3 x2 +1 ~x3 -1 ;\n+1 x1 +1 x2 +0 x3 >= 1 ;\n+1 x2 -1 x3 = 0 ;",
        "min: +2 min +3 b[1] -1 _c ;\n+1 min +1 b[1] >= 1 ;\n+1 b[1] -1 _c = 0 ;",
        CLEAN.replace("3 #constraint= 2", "99999999999 #constraint= 1").replace("x3", "x99999999999"),
    ],
)
def test_spellings_of_one_problem(text):
    solutions, run = solve_text(text)
    assert (solutions[-1][0], run.complete) == (2, True)


@pytest.mark.parametrize(
    ("file_format", "text", "line", "cause"),
    [
        ("opb", "", 1, "expected an objective or a constraint"),
        ("opb", "+1 x1 >= 1 ;\n+1 x1 +1 x2 >= 1\n", 2, "expected `;`, but the file ends; is it truncated?"),
        ("opb", "\n+1.5 x1 >= 1 ;", 2, "a coefficient that is an integer, but found '1.5'"),
        ("opb", "+1 x1 ! 1 ;", 1, "expected a term, or a relation such as `>=`, but found '!'"),
        ("opb", "soft: 3 ;\nsoft: 9 ;", 2, "a second `soft:` line"),
        ("cnf", "p cnf 2 1\n1 2 0\n0\n", 3, "a stray 0 makes an empty clause"),
        ("wcnf", "p wcnf 2 2 9\n9 0 2 0\n1 1 0\n", 2, "declares 2 clauses, but the file has 3"),
        ("cnf", "1 2 0\n% a remark\n-1 0\n", 2, "a comment starts with `c`"),
        ("cnf", "p cnf 2 -1\n", 1, "expected the number of clauses"),
        ("opb", "+1 x1 +2 3 >= 1 ;", 1, "expected a variable"),
        ("opb", "+1 ~ >= 1 ;", 1, "expected a variable"),
        ("opb", "+1 x1 >= 1 ;\0", 1, "expected a term"),
        ("opb", "min: +1 x1 ;\nmax: +1 x1 ;", 2, "a second objective"),
        ("opb", "min: +1 x1 ;\n[2] +1 x1 >= 1 ;", 2, "soft constraints beside one"),
        ("opb", "soft: ;\n[-2] +1 x1 >= 1 ;", 2, "the weight -2 is negative"),
        ("opb", CLEAN.replace("= 2", "= 3"), 0, "declares 3 constraints, but the file has 2"),
        ("cnf", "", 1, "expected `p cnf` or a clause"),
        ("cnf", "p cnf 2 2\n1 2 0\n", 0, "declares 2 clauses, but the file has 1"),
        ("cnf", "p cnf 2 1\n1 2", 2, "the 0 that ends the clause, but the file ends"),
        ("cnf", "p sat 2 1\n", 1, "expected `cnf` or `wcnf`"),
        ("cnf", "1 99999999999999999999 0", 1, "above the limit"),
        ("wcnf", "h 1 0\nx 2 0", 2, "expected a weight or `h`, but found 'x'"),
    ],
)
def test_errors_name_the_line_and_the_cause(file_format, text, line, cause):
    with pytest.raises(ModelError) as caught:
        solve_text(text, file_format)
    assert cause in str(caught.value)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("file_format", "text", "warnings"),
    [
        ("opb", CLEAN, []),
        ("opb", CLEAN.replace("= 2", "= 1"), [(0, "declares 1 constraints, but the file has 2")]),
        ("opb", CLEAN.replace("-1 x3 =", "-1 X3 ="), [(0, "declares 3 variables, but the file has 4")]),
        ("opb", CLEAN.replace("x3", "x7"), [(0, "declares 3 variables, but the file has x7")]),
        ("opb", "* #variable= 1 #constraint= 1 #soft= 1\nsoft: ;\nx1 >= 1 ;", [(0, "1 soft constraints")]),
        ("opb", "\n+2 x 1 +3 x 2 >= 1 ;", [(2, "a number with no sign and no variable")]),
        ("cnf", "p cnf 2 3\n1 0 2\n1 0\n0\n", []),
        ("cnf", "p cnf 2 1\n1 0 2 0\n", [(0, "declares 1 clauses"), (2, "a second clause starts")]),
        ("cnf", "p cnf 2 1\n1 -3 0\n", [(0, "declares 2 variables, but the file has the variable 3")]),
        ("cnf", "p cnf 2 1 2\n1 0\n", [(1, "the rest of the `p` line")]),
        ("cnf", "p cnf 2\n1 2 0\n", [(2, "the `p` line ends early")]),
        ("cnf", "p cnf 2 1\n1 0\n%\n2 0\n", [(3, "after `%` is ignored")]),
        ("cnf", "1 2 0\n0\n", [(2, "this clause is empty")]),
        ("wcnf", "h 1 2 0\nc a remark\n3 -1 0", []),
        ("wcnf", "\n", [(0, "the file is empty")]),
        ("wcnf", "h 1 0 2 3 0\n", [(1, "a second clause starts")]),
        ("wcnf", "h 1 2\n3 -1 0\n", [(1, "is its 0 missing?")]),
    ],
)
def test_what_is_doubtful_gets_a_warning(file_format, text, warnings):
    given = read_formula(file_format, text.encode(), Stop()).warnings
    assert [line for line, _ in given] == [line for line, _ in warnings]
    assert all(part in cause for (_, cause), (_, part) in zip(given, warnings, strict=True))


@pytest.mark.parametrize(
    ("file_format", "text", "count"),
    [
        ("cnf", "p cnf 3 1\n2 0\n", 4),
        ("opb", "* #variable= 3 #constraint= 1\n+1 x2 >= 1 ;", 4),
        ("opb", "* #variable= 3 #constraint= 1\n+1 north >= 1 ;", 1),
    ],
)
def test_declared_variables_count_as_variables(file_format, text, count):
    assert len(solve_text(text, file_format, all_solutions=True)[0]) == count


@pytest.mark.parametrize(
    "text",
    ["+1 x1 x2 " * 1000 + ">= 1 ;", f"{'7' * 5000} x1 >= 1 ;", f"{2**64} x1 >= 1 ;"],
    ids=["one line", "a long number", "digits"],
)
def test_the_stop_ends_the_reading(text):
    (stop := Stop()).request()
    with pytest.raises(Stopped):
        read_formula("opb", text.encode(), stop)


def test_long_numbers_are_converted_both_ways():
    rng = random.Random(0)
    for length in (1, 512, 513, 1025, 1537, 90_000):
        digits = "9" + "".join(rng.choices("0123456789", k=length - 1))
        number = parse_integer(digits.encode(), Stop())
        assert (number % 10**9, spell(number), spell(-number)) == (int(digits[-9:]), digits, f"-{digits}")
    assert [spell(Fraction(n, 8000)) for n in (1, -20_000, 80_000)] == ["0.000125", "-2.5", "10"]


def test_no_cut_of_a_file_with_a_header_is_a_smaller_problem():
    for end in range(len(CLEAN.rstrip())):
        with pytest.raises(ModelError):
            solve_text(CLEAN[:end])


def test_a_coefficient_of_thousands_of_digits():
    solutions, _ = solve_text(f"max: +{'7' * 5000} x1 +1 x2 ;\n+1 x1 +1 x2 <= 1 ;")
    assert solutions[-1][0] == 7 * (10**5000 - 1) // 9


def test_enumeration_leaves_out_the_variables_of_products():
    solutions, run = solve_text("+1 x1 x2 +1 ~x2 x3 >= 1 ;", all_solutions=True)
    assert (len(solutions), run.complete) == (4, True)


@pytest.mark.parametrize(
    ("text", "file_format"),
    [
        (CLEAN, "opb"),
        ("\n +1 x1 >= 1 ;", "opb"),
        ("soft: ;", "opb"),
        ("c a remark\nc\np cnf 1 1\n1 0", "cnf"),
        ("p wcnf 1 1 2\n", "wcnf"),
        ("c a remark\nh 1 -2 0\n", "wcnf"),
        ("3 1 0\n", "wcnf"),
        ("3 1 0\n-1 0\n", "cnf"),
        ("constraint bool_eq(true, true);", "flatzinc"),
        ("% a remark\nvar bool: x;", "flatzinc"),
    ],
)
def test_the_format_is_told_from_the_content(text, file_format):
    assert format_of(text.encode()) == file_format
