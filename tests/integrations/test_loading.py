"""An integration costs nothing until it is used, and says what it lacks."""

import subprocess
import sys

import pytest

from lcg import integrations


def test_the_package_imports_no_library():
    program = "import sys, lcg.integrations; lcg.Model().solve(); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert not {"cpmpy", "pyjobshop", "ortools"} & set(run.stdout.split())


def test_a_missing_library_is_named():
    with pytest.raises(ModuleNotFoundError, match="pip install no_such_library"):
        integrations.require("no_such_library")
