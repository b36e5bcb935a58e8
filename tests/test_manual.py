"""Every snippet of the manual and every example runs."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lcg.cli.register import register

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMAND = re.compile(r"^    (?:\$ )?((?:fzn-pylcg|minizinc) .*examples/\S+)(?: +#.*)?$", re.MULTILINE)


def snippets(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    if not shutil.which("minizinc"):
        pytest.skip("MiniZinc is not installed")
    folder = register(tmp_path_factory.mktemp("solvers")).parent
    environment = os.environ | {"MZN_SOLVER_PATH": str(folder), "PYTHONPATH": str(ROOT)}

    def run(*command):
        result = subprocess.run(
            command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120
        )
        assert result.returncode in (0, 10, 20, 30), result.stderr
        return result.stdout

    return run


@pytest.mark.parametrize("page", [page for page in PAGES if snippets(page)], ids=lambda page: page.name)
def test_the_python_of_a_page(run, page):
    assert run(sys.executable, "-c", "\n".join([*snippets(page), "print('done')"])).endswith("done\n")


@pytest.mark.parametrize(
    "line", sorted({line for page in PAGES for line in COMMAND.findall(page.read_text(encoding="utf-8"))})
)
def test_a_command(run, line):
    program, *arguments = shlex.split(line)
    command = [sys.executable, "-m", "flatzinc"] if program == "fzn-pylcg" else [program]
    assert re.search(r"^(----------|s OPTIMUM FOUND)$", run(*command, *arguments), re.MULTILINE)


def test_the_job_shop(run, tmp_path):
    status, *chart = run(sys.executable, "examples/job_shop.py", tmp_path / "chart.png").splitlines()
    assert status == f"optimal: all is done at {len(chart[0].split()[-1])}"
    assert sum(row.count("A") for row in chart) == 16
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")


def test_the_roster(run):
    printed = run(sys.executable, "examples/rostering.py")
    assert "  Ben wants the weekend off\n" in printed
    assert re.search(r"^David( +[-DN]){7}$", printed, re.MULTILINE)


def test_the_custom_propagator(run):
    assert re.fullmatch(
        r"optimal: masts at .*, 11 km .*\n", run(sys.executable, "examples/custom_propagator.py")
    )
