import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from flatzinc.reader import read
from lcg.formats.text import normalise
from lcg.model.basics.stop import Stop

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def parse():
    """Read FlatZinc text into a Model and its Output. Warnings are added to `warnings`."""

    def parse(text, warnings=None):
        sink = [] if warnings is None else warnings
        raw = text if isinstance(text, bytes) else text.encode()
        return read(normalise(raw), Stop(), lambda line, message: sink.append((line, message)))

    return parse


@pytest.fixture(scope="session")
def command():
    return [sys.executable, str(ROOT / "flatzinc" / "__main__.py")]


@pytest.fixture
def fzn_pylcg(command, tmp_path):
    """Run the command in a process of its own, on a file that holds `text`."""

    def fzn_pylcg(text, *flags):
        (tmp_path / "model.fzn").write_text(text)
        arguments = [*command, *flags, "model.fzn"]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, timeout=30)

    return fzn_pylcg


@pytest.fixture(scope="module")
def minizinc(command, tmp_path_factory):
    if not shutil.which("minizinc"):
        pytest.skip("MiniZinc is not installed")
    folder = tmp_path_factory.mktemp("minizinc") / "my solvers é"
    subprocess.run([*command, "--register", folder], check=True, capture_output=True)
    environment = os.environ | {"MZN_SOLVER_PATH": str(folder)}

    def minizinc(model, *flags):
        (folder / "model.mzn").write_text(model)
        arguments = ["minizinc", "--solver", folder / "pylcg.msc", *flags, folder / "model.mzn"]
        return subprocess.run(arguments, env=environment, capture_output=True, text=True, timeout=60)

    return minizinc
