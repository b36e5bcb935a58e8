"""What a user sees of `--proof`, and that a check can fail."""

import os
import re
import subprocess

import pytest

import lcg
from tests.proof.checking import Rejected, needs_veripb, verify
from tests.proof.test_random_proofs import covering

KNAPSACK = "max: 6 x1 10 x2 14 x3 ;\n2 x1 3 x2 4 x3 <= 6 ;\n"
WIDE = f"min: 1 x1 2 x2 4 x3 ;\n{2**200 + 1} x1 {2**200 + 2} x2 {2**199} x3 = {2**200 + 2**199 + 2} ;\n"
WIDE_OBJECTIVE = f"min: {2**100} x1 {2**100 + 1} x2 1 x3 ;\n1 x1 1 x2 >= 1 ;\n1 ~x1 1 x3 >= 1 ;\n"


@pytest.fixture
def certify(command, tmp_path):
    def certify(name, text, *flags):
        (tmp_path / name).write_text(text)
        arguments = [*command, "--proof", "proof", *flags, name]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, timeout=60)

    return certify


@needs_veripb
@pytest.mark.parametrize(
    ("name", "text", "checked", "verdict"),
    [
        ("a.opb", KNAPSACK, "a.opb", (-20, -20)),
        ("a.opb", WIDE, "a.opb", (6, 6)),
        ("a.opb", WIDE_OBJECTIVE, "a.opb", (2**100 + 1, 2**100 + 1)),
        ("a.opb", "min: 1 _a1 ;\n1 _a1 1 _a2 >= 3 ;\n", "a.opb", (None, None)),
        ("a.opb", "min: 1 x1 1 x2 ;\n1 x1 x2 >= 1 ;\n", "proof.opb", (2, 2)),
        ("a.cnf", "p cnf 2 3\n1 2 2 0\n-1 0\n-2 1 0\n", "a.cnf", "UNSATISFIABLE"),
        ("a.cnf", "p cnf 3 1\n1 -2 0\n", "a.cnf", "SATISFIABLE"),
        ("a.wcnf", "h 1 2 0\n3 0\n4 -1 0\n5 -2 -2 0\n2 1 -1 0\n", "a.wcnf", (7, 7)),
        ("a.wcnf", "c old\np wcnf 2 3 9\n9 1 2 0\n4 -1 0\n5 -2 1 0\n", "proof.wcnf", (4, 4)),
        (
            "a.fzn",
            "var 1..9: x;\nvar int: y;\nconstraint int_times(x, x, y);\nsolve maximize y;\n",
            "proof.opb",
            (-81, -81),
        ),
        ("a.fzn", "var int: x;\nconstraint int_le(3, x);\nsolve minimize x;\n", "proof.opb", (3, 3)),
    ],
    ids=[
        "max",
        "wide",
        "wide objective",
        "infeasible",
        "product",
        "unsat",
        "sat",
        "wcnf",
        "old wcnf",
        "fzn",
        "no bound",
    ],
)
def test_each_kind_of_file(certify, tmp_path, name, text, checked, verdict):
    done = certify(name, text)
    assert verify(tmp_path / checked, tmp_path / "proof") == verdict
    assert (f"against {checked}" in done.stderr) == (checked != name and name != "a.fzn")


@needs_veripb
def test_a_run_that_is_stopped_has_its_bounds_verified(certify, tmp_path):
    done = certify("a.opb", covering(3, 60).text("min"), "--relative-gap", "0.3", "-s", "--lp", "off")
    statistics = dict(re.findall(r"^c (\w+)=(\S+)", done.stdout, re.MULTILINE))
    lower, upper = verify(tmp_path / "a.opb", tmp_path / "proof")
    assert 0 < int(statistics["objectiveBound"]) <= lower < upper == int(statistics["objective"])


@needs_veripb
class TestRejection:
    @pytest.fixture
    def proof(self, certify, tmp_path):
        certify("a.opb", covering(1).text("min"), "--strategy", "bnb", "--lp", "off", "--learning", "clauses")
        self.problem, self.text = tmp_path / "a.opb", (tmp_path / "proof").read_text()
        self.optimum, _ = verify(self.problem, tmp_path / "proof")
        return tmp_path / "proof"

    def test_a_better_claim(self, proof):
        proof.write_text(self.text.replace(f"BOUNDS {self.optimum} {self.optimum}", "BOUNDS 1 1"))
        with pytest.raises(Rejected):
            verify(self.problem, proof)

    def test_a_clause_without_its_first_literal(self, proof):
        proof.write_text(re.sub(r"^rup 1 \S+ (1 .* :)", r"rup \1", self.text, flags=re.MULTILINE))
        with pytest.raises(Rejected, match="not implied"):
            verify(self.problem, proof)

    def test_a_proof_that_is_cut_short(self, proof):
        last_solution = self.text.rindex("\nsoli")
        proof.write_text(self.text[:last_solution] + self.text[self.text.index("\noutput NONE") :])
        with pytest.raises(Rejected):
            verify(self.problem, proof)

    def test_another_problem(self, proof):
        self.problem.write_text(covering(2).text("min"))
        with pytest.raises(Rejected):
            verify(self.problem, proof)


@pytest.mark.parametrize("name", ["proof", "proof.opb"])
def test_the_problem_is_never_overwritten(certify, tmp_path, name):
    done = certify(name, KNAPSACK)
    assert (done.returncode, (tmp_path / name).read_text()) == (2, KNAPSACK)
    assert "could overwrite" in done.stderr


def test_threads_are_declined_with_a_warning(certify):
    done = certify("a.opb", KNAPSACK, "-p", "2")
    assert done.returncode == 30
    assert "one thread writes the proof" in done.stderr


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("var 1..3: x;\nsolve satisfy;\n", ["-a"], "enumeration"),
        ("var int: x :: output_var;\nsolve satisfy;\n", [], "needs bounds"),
        (
            "var 1..3: x;\nconstraint pylcg_table([x, x], [1, 2, 3]);\nsolve satisfy;\n",
            [],
            "do not make rows",
        ),
    ],
)
def test_what_cannot_be_certified_is_named(certify, text, flags, cause):
    done = certify("a.fzn", text, *flags)
    assert done.returncode == 1
    assert cause in done.stderr


def test_a_file_that_cannot_be_written(certify):
    done = certify("a.opb", KNAPSACK, "--proof", "nowhere/proof")
    assert (done.returncode, done.stderr) == (1, "nowhere/proof: No such file or directory\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that is always full")
def test_a_full_disk_does_not_cost_the_solution(certify):
    done = certify("a.opb", KNAPSACK, "--proof", "/dev/full")
    assert done.returncode == 1
    assert "No space left" in done.stderr
    assert "v x1 -x2 x3" in done.stdout


@needs_veripb
def test_assumptions_are_part_of_the_encoding(tmp_path):
    model, proof = lcg.Model(), tmp_path / "proof"
    x, y = model.int_vars(2, 0, 9)
    model.add(x + y <= 10)
    result = lcg.Solver(model).solve(assumptions=[x >= 6, y >= 5, x != 7], proof=str(proof))
    assert len(result.core) == 2
    assert verify(f"{proof}.opb", proof) == "UNSATISFIABLE"


def test_several_objectives_are_refused(tmp_path):
    model = lcg.Model()
    x, y = model.int_vars(2, 0, 9)
    model.minimize(x, y)
    with pytest.raises(lcg.ModelError, match="several objectives"):
        model.solve(proof=tmp_path / "proof")
