import sys

import pytest
from challenge_bench.processes import process
from challenge_bench.running.results import read_results


def test_solvers_take_turns_and_a_run_resumes(bench):
    a, b = bench.solver("a"), bench.solver("b")
    assert bench.run(a + " -f", b, "-j1") == 0
    assert bench.calls() == ["a -f -s -t 10000", "b -s -t 10000"] * 2
    assert str(read_results(bench.results).answers["high", "b"]) == "optimal 9"

    bench.results.write_bytes(bench.results.read_bytes()[:-20])
    assert bench.run(a + " -f", b, bench.solver("c"), "-j1") == 0
    assert [call[0] for call in bench.calls()[4:]] == ["c", "b", "c"]
    assert "flattened" not in bench.err
    assert len(read_results(bench.results).answers) == 6

    assert bench("report", str(bench.results), "--goal=max", "--instances") == 0
    assert "| high" in bench.out and "| low" not in bench.out
    assert bench("plot", str(bench.results), "--solver=a", "--solver=b") == 0
    assert [(bench.folder / path).read_bytes()[1:4] for path in bench.out.splitlines()] == [b"PNG"] * 2


def test_other_settings_are_refused_and_lose_nothing(bench):
    a = bench.solver("a")
    bench.run(a, "--only=low")
    before = bench.results.read_bytes()
    assert bench.run(a, "-t5") == 2
    assert "time_limit 10.0, not 5.0" in bench.err
    assert bench.run(a + " -f") == 2
    assert "--rerun" in bench.err
    assert bench.results.read_bytes() == before

    assert bench.run(a + " -f", "--rerun=a", "--only=high") == 0
    assert list(read_results(bench.results).answers) == [("high", "a")]

    assert bench.run(a, "--results=low.mzn") == 2
    assert (bench.folder / "low.mzn").read_text().endswith("minimize x;")


def test_faults_are_listed(bench):
    solvers = {
        "liar": "answer(4)",
        "broken": "answer(3); sys.exit('out of cheese')",
        "narrow": "sys.exit('unsupported constraint int_ne')",
        "mute": "print('-' * 10)",
    }
    assert bench.run(*(bench.solver(*item) for item in solvers.items()), "--only=low") == 1
    assert "- low, liar: WRONG: optimal 4: a solution of value 3 is known" in bench.out
    assert "- low, broken: crashed: out of cheese (exit code 1)" in bench.out
    assert "- low, narrow: unsupported: unsupported constraint int_ne" in bench.out
    assert "- low, mute: crashed: the solution has no integer value" in bench.out


def test_a_solver_that_overruns_is_killed_but_a_bridge_gets_its_time(bench, monkeypatch):
    monkeypatch.setattr(process, "SECONDS_TO_OBEY", 0.1)
    deaf = "import signal; signal.signal(2, signal.SIG_IGN); answer(5, ''); time.sleep(60)"
    bridge = "time.sleep(1); print('%%%mzn-stat: bridgeTime=1.0'); answer(3)"
    assert bench.run(bench.solver("deaf", deaf), bench.solver("bridge", bridge), "--only=low", "-t.3") == 0
    answers = read_results(bench.results).answers
    assert (str(answers["low", "deaf"]), answers["low", "deaf"].interrupted) == ("feasible 5", True)
    assert (str(answers["low", "bridge"]), answers["low", "bridge"].interrupted) == ("optimal 3", False)


def test_the_cache_follows_the_library_and_included_files(bench):
    library = bench.folder / "library"
    library.mkdir()
    (library / "special.mzn").write_text("predicate special(var int: x);")
    (bench.folder / "part.mzn").write_text("var 3..9: x;")
    (bench.folder / "low.mzn").write_text(
        'include "part.mzn"; include "special.mzn"; constraint special(x); solve minimize x;'
    )
    solver = bench.solver("a", mznlib=str(library))

    def flatzinc():
        assert bench("flatten", "suite.tsv", solver, "--using=^special$") == 0
        (line,) = bench.out.splitlines()
        return (bench.folder / line.split("\t")[2]).read_text()

    assert "3..9" in flatzinc()
    (bench.folder / "part.mzn").write_text("var 2..9: x;")
    assert "2..9" in flatzinc()
    (library / "special.mzn").write_text("predicate special(var int: renamed);")
    assert "renamed" in flatzinc()
    assert bench.run(solver, "--only=low", "--library=std") == 1
    assert "special.mzn" in bench.out


def test_an_instance_that_flattens_too_slowly_is_skipped_until_there_is_time(bench):
    a = bench.solver("a")
    (bench.folder / "low.mzn").write_text(
        "var 3..9: x; constraint x < sum(i in 1..300000)(i mod 7); solve minimize x;"
    )
    bench.run(a, "--only=low", "--flatten-limit=0.001")
    assert "- low, a: not flattened in 0.001 s" in bench.out
    assert bench.run(a, "--only=low") == 0
    assert "Skipped" not in bench.out


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("x\tlow.mzn\t\tbest\topen\t", "goal is 'best'"),
        ("x\tnone.mzn\t\tmin\topen\t", "there is no file none.mzn"),
        ("low\tlow.mzn\t\tmin\topen\t", "the name is used twice"),
    ],
)
def test_a_bad_table_is_refused(bench, row, message):
    with (bench.folder / "suite.tsv").open("a") as table:
        print(row, file=table)
    assert bench.run(bench.solver("a")) == 2
    assert message in bench.err


def test_conformance_lists_failures_and_skips_asserts_in_free_search(bench):
    (bench.folder / "any.mzn").write_text("var 3..9: x; solve satisfy;")
    rows = ["model\texpected", "low.mzn\toptimum 3", "any.mzn\tsolutions 7", "any.mzn\tasserts"]
    (bench.folder / "expected.tsv").write_text("\n".join(rows))
    assert bench("conformance", "expected.tsv", bench.solver("a") + " -f") == 1
    assert bench.out.splitlines() == [
        "a: 1 passed, 1 failed, 1 skipped",
        "- any.mzn: expected solutions 7, got solutions 1",
    ]


def test_scaling_reports_growth(bench):
    body = "print(f'%%%mzn-stat: initTime={len(flatzinc)}'); answer(1)"
    assert bench("scaling", bench.solver("a", body), "--megabytes=1", "--repeats=1") == 0
    growth = bench.out.splitlines()[-1].split("|")[4]
    assert float(growth.strip(" ×")) == pytest.approx(10, rel=0.03)


def test_an_executable_keeps_its_arguments(bench):
    script = str(bench.folder / "a")
    assert bench.run(bench.solver("a", executable=[sys.executable, script, "--first"]), "--only=low") == 0
    assert bench.calls() == ["a --first -s -t 10000"]


def test_a_file_that_minizinc_would_swap_for_a_registered_solver_is_refused(bench, monkeypatch):
    bench.solver("old", id="mock.same")
    (registered := bench.folder / "registered").mkdir()
    (bench.folder / "old.msc").rename(registered / "old.msc")
    monkeypatch.setenv("MZN_SOLVER_PATH", str(registered))
    code = bench.run(bench.solver("new", id="mock.same"))
    if code == 0:  # a MiniZinc that honours the path
        assert {call.split()[0] for call in bench.calls()} == {"new"}
    else:
        assert code == 2 and "different ids" in bench.err
    assert bench.run(f"--solver={registered / 'old.msc'}") == 0


def test_the_models_of_globals_flatten_and_their_costs_are_listed(bench):
    assert bench("generate-globals", "models") == 0
    assert bench.out.split() == ["models/globals.tsv", "models/large-globals.tsv"]
    assert bench("flatten", "models/globals.tsv", "--costs", "--only=^(among|tree)-", bench.solver("a")) == 0
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in bench.out.splitlines()[2:]]
    assert sorted(name for name, _, _ in rows) == ["among-60", "tree-15"]
    assert all(float(seconds) > 0 and float(megabytes) > 0 for _, seconds, megabytes in rows)
