"""A solver configuration outlives the release that wrote it. That of release 0.1.0 must still work."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from lcg.cli.arguments import parse_arguments

TOGGLES = """
    presolve stratification independent-cores hardening core-minimisation probing neighbourhoods jump
    inprocessing solution-guided lp-branching gomory-cuts cover-cuts learnt-cuts seeding weight-aware-cores
    optimal-hitting-sets core-shuffling hitting-set-fixing problem-fixing abstract-cores"""
VALUES = {
    "--strategy": "auto bnb core boost hybrid ihs",
    "--learning": "auto clauses cutting-planes",
    "--reformulation": "auto variable slice",
    "--core-form": "auto traced cardinality shortest",
    "--counters": "lazy-reified lazy-sum sum",
    "--weights": "split eliminate",
    "--lp": "auto on off",
    "--elimination-threshold": "2",
    "--core-share": "0.1",
}


def test_the_flags_of_the_first_release_are_still_taken():
    for flag, values in VALUES.items():
        for value in values.split():
            options = parse_arguments([flag, value, "m.fzn"])[2]
            assert str(getattr(options, flag[2:].replace("-", "_"))) == value
    for name in TOGGLES.split():
        for flag, is_on in ((f"--{name}", True), (f"--no-{name}", False)):
            assert getattr(parse_arguments([flag, "m.fzn"])[2], name.replace("-", "_")) is is_on


@pytest.mark.skipif(not shutil.which("minizinc"), reason="MiniZinc is not installed")
def test_a_configuration_of_the_first_release_still_solves(root, tmp_path):
    folders = [str(root), *filter(os.path.isabs, sys.path[1:])]
    program = f"import sys; sys.path[:] = {folders!a}; from flatzinc.cli import run; run()"
    configuration = {
        "id": "org.pylcg.pylcg",
        "name": "pylcg",
        "version": "0.1.0",
        "supportsMzn": False,
        "supportsFzn": True,
        "needsSolns2Out": True,
        "mznlib": str(root / "mzn-lib"),
        "executable": [sys.executable, "-S", "-c", program],
        "stdFlags": ["-a", "-n", "-i", "-s", "-v", "-f", "-p", "-r", "-t"],
        "extraFlags": [["--lp", "Whether to use the linear relaxation", "opt:auto:on:off", "auto"]],
    }
    (tmp_path / "pylcg.msc").write_text(json.dumps(configuration))
    flags = ["-i", "-s", "-v", "-f", "-p", "1", "-r", "1", "-t", "30000", "--lp", "on"]
    arguments = ["minizinc", "--solver", tmp_path / "pylcg.msc", *flags, root / "examples" / "job_shop.mzn"]
    result = subprocess.run(arguments, capture_output=True, text=True, timeout=60)
    assert "makespan = 17\n----------\n==========\n" in result.stdout, result.stderr
    assert "lpCalls=" in result.stdout
