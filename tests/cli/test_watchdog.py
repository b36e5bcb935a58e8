"""The command ends even if its search never looks at the stop."""

import subprocess
import sys

import pytest

# The sum is one call into compiled code, which never ends and holds the GIL.
DEAF_SEARCH = """
import itertools, os, signal, sys
import lcg.portfolio.solving
from lcg.model.model import Solution

def solve(model, options, stop, on_solution, *others):
    if {has_solution}:
        on_solution(Solution([model.bounds(variable)[1] for variable in range(model.variable_count)]))
    os.kill(os.getpid(), signal.SIGINT)
    while {has_solution}:
        pass
    sum(itertools.repeat(0))

lcg.portfolio.solving.solve = solve
from lcg.cli.main import run
run()
"""
FILES = {"m.fzn": "var 1..3: x :: output_var; solve minimize x;", "m.cnf": "p cnf 1 1\n1 0\n"}


@pytest.mark.parametrize(
    ("words", "has_solution", "code", "printed"),
    [
        (["m.fzn"], False, 0, "=====UNKNOWN=====\n"),
        (["m.fzn"], True, 0, "x = 3;\n----------\n"),
        (["m.fzn", "-i", "-s"], True, 0, "x = 3;\n----------\n%%%mzn-stat: abandoned=1\n%%%mzn-stat-end\n"),
        (["m.cnf", "-s"], False, 0, "s UNKNOWN\nc abandoned=1\n"),
        (["m.cnf"], True, 10, "s SATISFIABLE\nv 1 0\n"),
    ],
)
def test_a_deaf_search_is_abandoned(root, tmp_path, words, has_solution, code, printed):
    name, *flags = words
    (tmp_path / name).write_text(FILES[name])
    command = [sys.executable, "-c", DEAF_SEARCH.format(has_solution=has_solution), tmp_path / name, *flags]
    result = subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=60)
    assert (result.returncode, result.stdout, result.stderr) == (code, printed, "")
