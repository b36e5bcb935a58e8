"""MPS and LP files mean what their writer meant, or are refused. HiGHS alone misreads many of these."""

import gzip
import subprocess
from fractions import Fraction

import pytest
from formulas import solve_text

import lcg
from lcg.errors import ModelError, Stopped
from lcg.formats.files import format_of
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop

MPS = """\
NAME          SHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    bread     profit    0.35           flour     0.1
    cake      profit    1.2            flour     0.7
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       flour     1.0            profit    -2
BOUNDS
 UP BND       bread     4
 UP BND       cake      9
ENDATA
"""
BEST = Fraction("4.25")  # 3 of bread and 1 of cake


def lp(objective="x + y", rows="x + y <= 5", bounds="", more="", sense="Maximize"):
    return f"{sense}\n {objective}\nSubject To\n {rows}\nBounds\n {bounds}\nGeneral\n x y\n{more}\nEnd\n"


def optimum(text, file_format):
    solutions, run = solve_text(text, file_format)
    assert run.complete
    return solutions[-1][0] if solutions else None


@pytest.mark.parametrize(
    ("old", "new", "best"),
    [
        ("", "", BEST),
        ("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE", BEST),
        ("OBJSENSE\n    MAX", "*", 2),
        ("NAME          SHOP\nOBJSENSE\n    MAX", "*SENSE:Maximize", BEST),
        ("bread", "NAME ", BEST),
        ("bread", "BND  ", BEST),
        ("bread", "br ad", BEST),
        ("flour", "RHS  ", BEST),
        ("flour", "fl ür", BEST),
        ("\n    ", "\n", BEST),
        ("0.7\n", "7.0D-01 $ a remark\n", BEST),
        ("    RHS       ", " ", BEST),
        (" UP BND ", " up ", BEST),
        (" L  flour", " L  flour\n N  spare\nRHS\n spare 7", BEST),
        ("ROWS\n", "OBJNAME\n profit\nROWS\n N spare\n", BEST),
        (" UP BND       bread     4\n", "", Fraction("3.55")),  # an integer without bounds is 0 or 1
        ("UP BND       bread     4", "BV BND bread 1", Fraction("3.55")),
        ("UP BND       bread     4", "PL BND bread", Fraction("5.5")),
        ("bread     4", "bread     1e30", Fraction("5.5")),
        ("bread     4", "bread     2.5", Fraction("3.9")),
        ("UP BND       bread     4", "SI BND bread 8\n LO BND bread 4", Fraction("4.8")),
        ("bread     4", "bread     -1", None),
    ],
)
def test_mps(old, new, best):
    assert old in MPS
    assert optimum(MPS.replace(old, new), "mps") == best


@pytest.mark.parametrize(
    ("kind", "side", "width", "values"),
    [
        ("L", "0.3", "-0.2", [1, 2, 3]),
        ("G", "0.3", "-0.2", [3, 4, 5]),
        ("E", "0.3", "0.2", [3, 4, 5]),
        ("E", "0.3", "-0.2", [1, 2, 3]),
        ("E", "0.3", "0", [3]),
        ("G", "-1000000", "1000000.1", [0, 1]),  # in floats, the sum is below 0.1
    ],
)
def test_ranges(kind, side, width, values):
    text = f"ROWS\n {kind} r\nCOLUMNS\n x r 0.1\nRHS\n r {side}\nRANGES\n r {width}\nBOUNDS\n UI x 9\nENDATA"
    assert sorted(found["x"] for _, found in solve_text(text, "mps", all_solutions=True)[0]) == values


@pytest.mark.parametrize(
    ("text", "best"),
    [
        (lp(sense="maximise"), 5),
        (lp("cost: x + 2 x + 1 - y + 0.5"), Fraction("16.5")),
        (lp(rows="x + y + 2 <= 5"), 3),
        (lp(rows="1000000.1 x - 1000000 x + y <= 0.3"), 3),
        (lp(rows="c: 2 <= x + y <= 4", sense="min"), 2),
        (lp(rows="4 >= x + y\n 0 <= 5\n empty: >= -1"), 4),
        (lp(rows="empty: >= 1"), None),
        (lp("x", "bound:\n x >= -5", sense="Minimize:"), 0),
        (lp(rows="end: x =< 2 bin: 3*y < 7 \\ a remark"), 4),
        (lp().replace(" x", " inflow").replace(" y", " nan[1,-2]"), 5),
        (lp("0.3333333333333333 x", "0.30000000000000004 x <= 0.6"), Fraction(2, 3)),
        (lp(rows="1e-11 x + y <= 0.00000000007"), 7),
        (lp(rows="1e16 x + y <= 3e16", bounds="y <= 1"), 3),
        (lp(rows="1e18 x + 0.001 y <= 2e18", bounds="x <= 9\n y <= 1"), 2),
        (lp("1e18 x + 0.001 y", bounds="x <= 2\n y <= 1"), 2 * 10**18 + Fraction(1, 1000)),
        (lp(rows="x + y >= -7.5", bounds="x free\n -inf <= y <= 0", sense="Minimize"), -7),
        (lp(bounds="x <= 4\n y = 0", more="Binaries\n x"), 1),
        (lp(bounds="6 <= x <= 9\n y <= 1", more="Semi-continuous\n x"), 1),
        (lp("x + 2.5 one", bounds="one = 1"), Fraction("7.5")),
        (lp(rows="0.2 x + 0.4 y = 0.5"), None),
        (lp(more="Lazy Constraints\n x + y <= 2\nSOS"), 2),
    ],
)
def test_lp(text, best):
    assert optimum(text, "lp") == best


def mps(old, new):
    assert old in MPS
    return MPS.replace(old, new, 1)


@pytest.mark.parametrize(
    ("file_format", "text", "line", "cause"),
    [
        ("mps", "Dear all,\n", 1, "expected a section such as `ROWS`"),
        ("mps", mps("0.35", "0,35"), 9, "expected a number, but found '0,35'"),
        ("mps", mps("0.35", "nan "), 9, "expected a number"),
        ("mps", mps("0.7", "1e-13"), 10, "the coefficient 1e-13 is not between"),
        ("mps", mps("0.7", "1e-999"), 10, "cannot be read exactly"),
        ("mps", mps("0.7", "1e25"), 10, "the coefficient 1e25 is not between"),
        ("mps", mps("cake      9", "cake 9007199254740993"), 16, "cannot be read exactly"),
        ("mps", mps("flour     0.7", "flower    0.7"), 10, "the row `flower` is not declared"),
        ("mps", mps("cake      9", "cakes     9"), 16, "the column `cakes` is not declared"),
        ("mps", mps("0.7", "0.7\n bread flour 1"), 11, "the column `bread` must follow one another"),
        ("mps", mps("0.7", "0.7\n cake flour 1"), 0, '"cake" has duplicate nonzero'),
        ("mps", mps("ENDATA", " UP BND cake 3\nENDATA"), 0, '"cake" in BOUNDS section has duplicate'),
        ("mps", mps("BOUNDS", " RHS2 flour 3\nBOUNDS"), 14, "both `RHS` and `RHS2`"),
        ("mps", mps("MAX", "BIG"), 3, "expected `MIN` or `MAX`"),
        ("mps", mps("ENDATA", "QUADOBJ\n cake cake 2\nENDATA"), 17, "quadratic terms are not supported"),
        ("mps", mps("ENDATA", "SOS\n S1 SOS s 1\nENDATA"), 17, "special ordered sets"),
        ("mps", mps("UP BND       cake", "SC BND       cake"), 0, "`cake` is continuous"),
        ("mps", mps("RHS\n", " jam flour 1\n tea flour 1\nRHS\n"), 0, "`jam` is continuous, and so are 1"),
        ("mps", MPS + MPS, 18, "nothing after `ENDATA`"),
        ("lp", "Dear all,\n", 1, "expected `Minimize` or `Maximize`"),
        ("lp", "/* a model */\nmax: 3x + 2y;\n", 2, "lp_solve's LP format"),
        ("lp", lp("x + z"), 0, "the variable `z` is continuous"),
        ("lp", lp("x + [ x ^ 2 ] / 2"), 2, "quadratic terms"),
        ("lp", lp(rows="x * y <= 4"), 4, "quadratic terms"),
        ("lp", lp(rows="x = 1 -> y <= 4"), 4, "indicator constraints"),
        ("lp", lp(more="SOS\n s: S1:: x:1 y:2"), 10, "special ordered sets"),
        ("lp", lp(rows="x <= 3 + y\n + x >= 1"), 4, "the right-hand side is one number"),
        ("lp", lp(rows="x y <= 3"), 4, "but found 'y'"),
        ("lp", lp(rows="1,5 x <= 3"), 4, "but found ',5'"),
        ("lp", lp(rows="1 <= x >= 3"), 4, "must point the same way"),
        ("lp", lp(rows="x >= 1e30"), 0, "HiGHS cannot read"),
        ("lp", lp(rows="big: 1e18 x + 0.001 y <= 4"), 0, "the row `big` needs more than 18 digits"),
        ("lp", lp(more=" z binary x"), 9, "`binary` is a keyword"),
        ("lp", lp(more="Minimize\n x"), 9, "a second objective"),
        ("lp", lp() + "x <= 2\n", 11, "nothing after `End`"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_errors_name_the_line_and_the_cause(file_format, text, line, cause):
    with pytest.raises(ModelError) as caught:
        solve_text(text, file_format)
    assert cause in str(caught.value)
    assert caught.value.line == line


@pytest.mark.parametrize(("file_format", "text"), [("mps", MPS), ("lp", lp())], ids=["mps", "lp"])
class TestBothFormats:
    def test_no_cut_of_a_file_is_a_smaller_problem(self, file_format, text):
        for end in range(len(text.rstrip())):
            with pytest.raises(ModelError):
                read_formula(file_format, text[:end].encode(), Stop())

    def test_the_stop_ends_the_reading(self, file_format, text):
        (stop := Stop()).request()
        with pytest.raises(Stopped):
            read_formula(file_format, text.encode(), stop)

    def test_the_format_is_told_from_the_content(self, file_format, text):
        assert format_of(text.encode()) == file_format


@pytest.mark.parametrize(
    ("text", "code", "ending"),
    [
        (MPS, 30, "o 4.25\ns OPTIMUM FOUND\nv bread 3\nv cake 1\n"),
        (
            lp("0.3333333333333333 x", "x + y <= 1"),
            30,
            "o 0.3333333333333333\ns OPTIMUM FOUND\nv x 1\nv y 0\n",
        ),
        (lp("0 x", "x + 2 y = 1"), 10, "s SATISFIABLE\nv x 1\nv y 0\n"),
        (lp(rows="x + y <= -1"), 20, "s UNSATISFIABLE\n"),
    ],
    ids=["mps", "thirds", "no objective", "no solution"],
)
def test_the_command(command, text, code, ending):
    result = subprocess.run([*command, "-"], input=gzip.compress(text.encode()), capture_output=True)
    assert (result.returncode, result.stderr) == (code, b"")
    assert result.stdout.decode().endswith(ending)


def test_statistics_and_the_log_are_in_the_units_of_the_file(command):
    result = subprocess.run([*command, "-s", "-v", "-"], input=MPS, capture_output=True, text=True)
    assert {"c objective=4.25", "c objectiveBound=4.25"} <= set(result.stdout.splitlines())
    assert " 4.25 " in result.stderr


def test_an_unbounded_objective(command, tmp_path):
    (path := tmp_path / "ray.lp").write_text(lp("0.5 x", "x - 1.5 y <= 2"))
    result = subprocess.run([*command, path], capture_output=True, text=True)
    assert (result.returncode, result.stdout.splitlines()[-3]) == (40, "s UNBOUNDED")
    assert lcg.read(path).solve().status == "unbounded"


def test_python_can_go_on_with_the_model(tmp_path):
    (path := tmp_path / "shop.MPS.gz").write_bytes(gzip.compress(MPS.encode()))
    model = lcg.read(path)
    result = model.solve()
    assert (result.objective, result.bound, result[model.variables]) == (4.25, 4.25, {"bread": 3, "cake": 1})
    model.add(model.variables["cake"] == 0)
    assert model.solve().objective == 3.4


def test_python_gets_an_objective_of_many_digits(tmp_path):
    (path := tmp_path / "m.lp").write_text(lp("1e18 x + 0.001 y", bounds="x <= 2\n y <= 1"))
    model = lcg.read(path)
    result = model.solve()
    assert (result.status, result.objective, result[model.variables]) == ("optimal", 2e18, {"x": 2, "y": 1})
