"""What the command prints for each behaviour of the solver, which a script stands in for."""

from types import SimpleNamespace

import pytest

from lcg.cli import main as cli
from lcg.errors import ModelError, Stopped
from lcg.model.model import Solution

DECLARATION = "var 1..3: x :: output_var;\n"
X1, X2 = "x = 1;\n----------\n", "x = 2;\n----------\n"


@pytest.fixture
def run(monkeypatch, tmp_path, capsys):
    def run(goal, values, ending, *flags):
        def solve(model, options, stop, on_solution, log, units):
            log("progress")
            for value in values:
                on_solution(Solution([value]))
            if isinstance(ending, Exception):
                raise ending
            return SimpleNamespace(complete=ending, is_unbounded=False, statistics={"failures": 7})

        monkeypatch.setattr("lcg.cli.flatzinc_solving.solve", solve)
        monkeypatch.setattr(cli, "stop_on_signals", lambda stop: None)
        monkeypatch.chdir(tmp_path)
        (tmp_path / "m.fzn").write_text(f"{DECLARATION}solve {goal};")
        return cli.main([*flags, "m.fzn"]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("goal", "values", "ending", "flags", "printed"),
    [
        ("satisfy", [1], False, [], X1),
        ("satisfy", [1, 2], True, ["-a"], f"{X1}{X2}==========\n"),
        ("satisfy", [], True, [], "=====UNSATISFIABLE=====\n"),
        ("satisfy", [], False, [], "=====UNKNOWN=====\n"),
        ("satisfy", [], Stopped(), [], "=====UNKNOWN=====\n"),
        ("maximize x", [1, 2], True, [], f"{X2}==========\n"),
        ("maximize x", [1, 2], False, [], X2),
        ("maximize x", [1, 2], False, ["-a"], X1 + X2),
        ("maximize x", [1, 2], False, ["-i"], X1 + X2),
        ("maximize x", [1, 2], False, ["-n", "2"], X1 + X2),
    ],
)
def test_solutions_and_status(run, goal, values, ending, flags, printed):
    assert run(goal, values, ending, *flags) == (0, printed, "")


@pytest.mark.parametrize("goal", ["satisfy", "maximize x"])
def test_a_wrong_solution_is_never_printed(run, goal):
    status, printed, logged = run(goal, [4], True)
    assert (status, printed) == (3, "")
    assert logged.startswith("m.fzn: internal error: ")


def test_an_error_keeps_the_best_solution(run):
    assert run("maximize x", [1, 2], ModelError("too wide", 5)) == (1, X2, "m.fzn:5: too wide\n")
    assert run("maximize x", [1], MemoryError()) == (3, X1, "m.fzn: out of memory\n")


def test_a_bug_is_reported_in_one_line(run):
    logged = "m.fzn: internal error: KeyError('x'); -v shows where\n"
    assert run("maximize x", [1], KeyError("x")) == (3, X1, logged)
    assert "Traceback" in run("maximize x", [1], KeyError("x"), "-v")[2]


def test_threads_that_cannot_be_used_are_mentioned(run):
    annotated = ":: int_search([x], input_order, indomain_min, complete) satisfy"
    assert "-p 2 has no effect: solutions are enumerated" in run("satisfy", [], True, "-p2", "-a")[2]
    assert "-p 2 has no effect: one thread follows" in run(annotated, [], True, "-p2")[2]
    assert run(annotated, [], True, "-p2", "-f")[2] == ""


def test_statistics_and_log(run):
    _, printed, logged = run("satisfy", [], True, "-s", "-v")
    _, *statistics, end = printed.splitlines()
    values = dict(line.removeprefix("%%%mzn-stat: ").split("=") for line in statistics)
    assert (values.keys(), values["failures"]) == ({"initTime", "solveTime", "failures"}, "7")
    assert (end, logged) == ("%%%mzn-stat-end", "progress\n")
