"""Asks VeriPB for its verdict."""

import re
import shutil
import subprocess

import pytest

ADVICE = "install the checker with `cargo install veripb`; see docs/proofs.md"
needs_veripb = pytest.mark.skipif(not shutil.which("veripb"), reason=ADVICE)


class Rejected(Exception):
    pass


def verify(problem, proof):
    """Gives "UNSATISFIABLE", "SATISFIABLE", "NO CONCLUSION", or both bounds, where None is infinite."""
    done = subprocess.run(
        ["veripb", "--force-checked-deletion", problem, proof], capture_output=True, text=True
    )
    verdict = re.search(r"^s VERIFIED (.*)", done.stdout, re.MULTILINE)
    if done.returncode != 0 or verdict is None:
        raise Rejected(done.stderr.partition("Stack backtrace")[0].strip())
    if bounds := re.fullmatch(r"BOUNDS (\S+) <= obj <= (\S+)", verdict[1]):
        return tuple(None if bound == "INF" else int(bound) for bound in bounds.groups())
    return verdict[1]


def problem_for(proof, given):
    """The file that the solver has written beside the proof, or else the one that it was given."""
    written = [proof.with_name(proof.name + suffix) for suffix in (".opb", ".wcnf")]
    return next(filter(lambda path: path.exists(), written), given)
