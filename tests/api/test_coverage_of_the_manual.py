"""The manual names all that is public, and each call that a user of CP-SAT would look for."""

import inspect
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

import lcg

DOCS = Path(__file__).parents[2] / "docs"


def unmentioned(names, page):
    code = re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", (DOCS / page).read_text("utf-8"), flags=re.S))
    return sorted({name for name in names if name[0] != "_"} - set(re.findall(r"\w+", " ".join(code))))


def public_words():
    for name in lcg.__all__:
        yield name
        thing = getattr(lcg, name)
        bases = [base for base in getattr(thing, "__mro__", ()) if base.__module__.startswith("lcg.api")]
        for base in bases:
            yield from vars(base)
        for function in [thing, *(member for base in bases for member in vars(base).values())]:
            if inspect.isfunction(function) and function.__name__[0] != "_":
                parameters = inspect.signature(function).parameters.values()
                yield from (
                    parameter.name for parameter in parameters if parameter.default is not parameter.empty
                )


def test_every_public_name_and_optional_argument_is_described():
    assert unmentioned([*public_words(), "no_such_name"], "python.md") == ["no_such_name"]


@pytest.mark.skipif(not find_spec("ortools"), reason="OR-Tools is not installed")
def test_every_method_of_a_cp_sat_model_is_listed():
    """In a process of its own, since OR-Tools brings its own copy of HiGHS."""
    program = "from ortools.sat.python.cp_model import CpModel; print(*vars(CpModel))"
    methods = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "add_circuit" in methods
    assert unmentioned(filter(str.islower, methods), "cp-sat.md") == []
