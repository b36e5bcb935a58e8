"""The build at hand works with the lowest versions that pyproject.toml allows."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lcg

ROOT = Path(__file__).parents[2]
# Those that lean most on numpy, HiGHS and lark. pandas would ask for a later numpy.
TESTS = [
    f"{__file__}::test_arrays_that_do_not_fit_are_not_simply_unequal",
    *("tests/api/test_decimals.py", "tests/api/test_models.py", "tests/flatzinc/test_grammar.py"),
    *("tests/formats/programs", "tests/lp/test_highs.py"),
]


def test_arrays_that_do_not_fit_are_not_simply_unequal():
    """numpy 1.24 gives False, which makes the model infeasible."""
    with pytest.raises(ValueError, match="broadcast"):
        _ = lcg.Model().int_vars(3, 0, 5) == [1, 2]


@pytest.mark.installation
@pytest.mark.skipif(sys.version_info >= (3, 12), reason="the lowest numpy has no wheel for this Python")
def test_the_lowest_versions(tmp_path):
    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
        result = subprocess.run(
            [sys.executable, *arguments], cwd=ROOT, env=environment, capture_output=True, text=True
        )
        assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
        return result.stdout

    declared = re.search(r"^dependencies = \[(.*?)^\]", (ROOT / "pyproject.toml").read_text(), re.M | re.S)
    pins = [requirement.replace(">=", "==", 1) for requirement in re.findall(r'"(.+?)"', declared[1])]
    python(
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-compile",
        "--only-binary",
        ":all:",
        "--target",
        tmp_path,
        *pins,
    )
    for name in ("highspy", "lark", "numpy"):
        assert python("-c", f"import {name}; print({name}.__file__)").startswith(str(tmp_path))
    python("-m", "pytest", "-q", "-p", "no:cacheprovider", *TESTS)
