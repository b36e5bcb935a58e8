import gzip
import sys

from challenge_bench.running.results import read_results
from challenge_bench.suites.flatzinc_facts import is_sum

OWN_SOLVER = f"--solver=own={sys.executable} {{root}}/flatzinc/__main__.py -s -t {{{{ms}}}}"


def test_the_references_of_the_crafted_families_hold(bench, pytestconfig):
    assert bench("generate", "crafted", "--size=9") == 0
    assert bench("run", bench.out.strip(), OWN_SOLVER.format(root=pytestconfig.rootpath)) == 0
    answers = read_results(bench.folder / "bench-results" / "crafted.jsonl").answers
    assert [answer.status for answer in answers.values()].count("unsat") == 4
    assert [answer.status for answer in answers.values()].count("optimal") == 8


def test_maxsat_and_sat_files_make_a_suite(bench, pytestconfig):
    (bench.folder / "soft.wcnf.gz").write_bytes(gzip.compress(b"h 1 2 0\n3 -1 0\n5 -2 0\n"))
    (bench.folder / "yes.cnf").write_text("p cnf 2 2\n1 2 0\n-1 0\n")
    (bench.folder / "no.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    rows = ["name file goal known best", "soft soft.wcnf.gz min optimal 3"]
    rows += ["yes yes.cnf sat feasible ", "no no.cnf sat unsat "]
    (bench.folder / "suite.tsv").write_text("\n".join(rows).replace(" ", "\t") + "\n")
    assert bench.run(OWN_SOLVER.format(root=pytestconfig.rootpath)) == 0
    answers = {name: str(answer) for (name, _), answer in read_results(bench.results).answers.items()}
    assert answers == {"soft": "optimal 3", "yes": "feasible", "no": "unsat"}


def test_commands_get_plain_text_and_their_limit(bench):
    (bench.folder / "a.opb.gz").write_bytes(gzip.compress(b"o 4\ns OPTIMUM FOUND\nc nodes=7\n"))
    (bench.folder / "suite.tsv").write_text("name\tfile\tgoal\tknown\tbest\na\ta.opb.gz\tmin\toptimal\t3\n")
    assert bench.run("--solver=echo=sh -c 'echo c limit {s}; cat $0; exit 30'", "-t2.5") == 1
    assert "WRONG: optimal 4" in bench.out
    assert read_results(bench.results).answers["a", "echo"].statistics == {"limit": 2.5, "nodes": 7}


def test_a_linear_objective_is_told_from_flatzinc():
    text = (
        "array [1..3] of var int: terms ::var_is_introduced = [a,b,total];\n"
        "constraint int_lin_eq(weights,terms,0):: defines_var(total);\n"
        "constraint int_lin_le([1,1,-1],[a,b,makespan],0);\n"
    )
    assert [is_sum(text, name) for name in ("total", "makespan", "tot")] == [True, False, False]
