import pytest
from formulas import solve_text

from lcg.errors import ModelError
from lcg.formats.files import format_of

CLEAN = "* #variable= 3 #constraint= 2\nmin: +2 x1 +3 x2 -1 x3 ;\n+1 x1 +1 x2 >= 1 ;\n+1 x2 -1 x3 = 0 ;\n"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "min:2x1+3x2-1x3;1x1+1x2>=1;1x2-1x3=0;",
        "MIN : 2 x1 3 x2\n\t-1 x3 ;\n\n  * a remark\nx1 + x2\n>=\n+1;\nx2 - x3 = 0 ;",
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
        ("opb", "+1 x1 > 1 ;", 1, "expected a term, `>=`, `=` or `<=`, but found '>'"),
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
        ("constraint bool_eq(true, true);", "flatzinc"),
        ("% a remark\nvar bool: x;", "flatzinc"),
    ],
)
def test_the_format_is_told_from_the_content(text, file_format):
    assert format_of(text.encode()) == file_format
