"""The command as a process, with the real solver."""

import itertools
import signal
import subprocess
import sys

import pytest

from lcg import __version__

SMALL = """\
var 1..3: x :: output_var;
var 1..3: y :: output_var;
var bool: hidden;
constraint int_lt(x, y);
"""
ENDLESS = "var 1..1000000000: x :: output_var; var 1..1000000000: y :: output_var; solve satisfy;"
SLOW_IMPORTS = {"argparse", "collections", "dataclasses", "enum", "json", "lark", "pathlib", "re", "signal"}


def pigeons(count):
    """Solutions are easy to find, but that `count` pigeons need `count` holes is too hard to prove."""
    lines = [f"var 1..{count}: holes :: output_var;", *(f"var 1..{count}: p{i};" for i in range(count))]
    lines += [f"constraint int_le(p{i}, holes);" for i in range(count)]
    lines += [f"constraint int_ne(p{i}, p{j});" for i, j in itertools.combinations(range(count), 2)]
    variables = ", ".join(f"p{i}" for i in range(count))
    search = f"int_search([{variables}, holes], input_order, indomain_min, complete)"
    return "\n".join([*lines, f"solve :: {search} minimize holes;"])


def start(command, path, text, *flags):
    path.write_text(text)
    return subprocess.Popen(
        [*command, *flags, path], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )


def test_all_solutions(fzn_pylcg):
    *solutions, status = fzn_pylcg(SMALL + "solve satisfy;", "-a").stdout.split("----------\n")
    assert sorted(solutions) == ["x = 1;\ny = 2;\n", "x = 1;\ny = 3;\n", "x = 2;\ny = 3;\n"]
    assert status == "==========\n"


def test_solution_limit(fzn_pylcg):
    assert fzn_pylcg(ENDLESS, "-n", "4").stdout.count("----------\n") == 4


def test_optimum(fzn_pylcg):
    result = fzn_pylcg(SMALL + "solve maximize x;", "-f", "-p", "2", "-r", "5")
    assert (result.returncode, result.stdout) == (0, "x = 2;\ny = 3;\n----------\n==========\n")


def test_the_domain_of_an_alias_is_enforced(fzn_pylcg):
    assert fzn_pylcg(SMALL + "var 3..9: z = x; solve satisfy;").stdout == "=====UNSATISFIABLE=====\n"


def test_a_time_limit_prints_the_best_solution(fzn_pylcg):
    result = fzn_pylcg(pigeons(30), "-t", "1000")
    assert result.returncode == 0
    assert result.stdout.startswith("holes = 30;\n----------\n")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_search(command, tmp_path, number):
    with start(command, tmp_path / "m.fzn", ENDLESS, "-a") as process:
        first = process.stdout.readline()
        process.send_signal(number)
        assert (first + process.stdout.read()).endswith(";\n----------\n")
        assert (process.wait(30), process.stderr.read()) == (0, "")


def test_a_closed_pipe_ends_quietly(command, tmp_path):
    with start(command, tmp_path / "m.fzn", ENDLESS, "-a") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(30), process.stderr.read()) == (0, "")


def test_bad_input_gets_one_line(fzn_pylcg):
    result = fzn_pylcg(SMALL + "solve minimize;")
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert result.stderr.startswith("model.fzn:5: syntax error: unexpected `;`")


@pytest.mark.parametrize(
    ("argument", "status", "message"),
    [
        ("--version", 0, f"pylcg {__version__}\n"),
        ("--help", 0, "-t MS"),
        ("--fast", 2, "unknown option --fast"),
        ("absent.fzn", 1, "absent.fzn: No such file"),
        ("model.mzn", 1, "run `minizinc --solver pylcg model.mzn`"),
    ],
)
def test_runs_that_solve_nothing(root, argument, status, message):
    result = subprocess.run(
        [sys.executable, "-m", "flatzinc", argument], cwd=root, capture_output=True, text=True
    )
    assert result.returncode == status
    assert message in (result.stderr if status else result.stdout)


def test_a_normal_run_imports_nothing_slow(command, tmp_path):
    (tmp_path / "m.fzn").write_text(SMALL + "solve minimize x;")
    python, script = command
    # -S keeps out whatever the environment's .pth files import.
    arguments = [python, "-S", "-X", "importtime", script, tmp_path / "m.fzn"]
    result = subprocess.run(arguments, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "lcg.portfolio.solving" in imported
    assert not imported & {*SLOW_IMPORTS, "typing"}
