from pathlib import Path

import pytest
from challenge_bench.cli import main
from challenge_bench.reports.judge import judge
from challenge_bench.reports.scoring import Scoreboard
from challenge_bench.running.results import Results, Settings
from challenge_bench.running.solve import Answer
from challenge_bench.running.solvers import Solver
from challenge_bench.suites.suite import Reference

MINIMISE, MAXIMISE, SATISFY = (Reference(goal, "open", None) for goal in ("min", "max", "sat"))


def results(reference, a, b=("unknown",)):
    answers = {("i", "a"): Answer(*a), ("i", "b"): Answer(*b)}
    return Results(Settings(10, "own", "2"), {"a": "a", "b": "b"}, {"i": reference}, answers)


@pytest.mark.parametrize(
    ("reference", "a", "b", "points"),
    [
        (MINIMISE, ("optimal", 5, 9), ("feasible", 5, 10), (1, 0)),
        (MINIMISE, ("optimal", 5, 1), ("optimal", 5, 3), (0.75, 0.25)),
        (MINIMISE, ("optimal", 5, 1.9), ("optimal", 5, 3.2), (0.75, 0.25)),
        (MINIMISE, ("optimal", 5, 0.01), ("optimal", 5, 0.99), (0.5, 0.5)),
        (MINIMISE, ("optimal", 5, 0.99), ("optimal", 5, 1.01), (1, 0)),
        (MINIMISE, ("optimal", 5, 10.3), ("feasible", 5, 10), (0.5, 0.5)),  # the proof came too late
        (MINIMISE, ("feasible", 4), ("feasible", 5), (1, 0)),
        (MAXIMISE, ("feasible", 4), ("feasible", 5), (0, 1)),
        (MAXIMISE, ("optimal", 4), ("feasible", 5), (0, 1)),
        (MINIMISE, ("unknown",), ("crashed",), (0, 0)),
        (MINIMISE, ("feasible", 0), ("skipped",), (0, 0)),
        (SATISFY, ("feasible", None, 3), ("feasible", None, 1), (0.25, 0.75)),
        (SATISFY, ("unsat",), ("unknown",), (1, 0)),
        (SATISFY, ("unsat",), ("feasible",), (0, 1)),
    ],
)
def test_points(reference, a, b, points):
    assert Scoreboard(results(reference, a, b)).total_points("a", "b") == points


def test_exact_times_tell_short_runs_apart():
    outcome = results(MINIMISE, ("optimal", 5, 0.125), ("optimal", 5, 0.375))
    assert Scoreboard(outcome, scoring="exact-times").total_points("a", "b") == (0.75, 0.25)


@pytest.mark.parametrize(
    ("reference", "answer", "wrong"),
    [
        (("min", "optimal", 5), ("feasible", 4), True),
        (("max", "optimal", 5), ("feasible", 4), False),
        (("max", "feasible", 5), ("optimal", 4), True),
        (("max", "feasible", 5), ("optimal", 6), False),
        (("sat", "feasible", None), ("unsat",), True),
        (("sat", "unsat", None), ("feasible",), True),
    ],
)
def test_answers_against_the_table(reference, answer, wrong):
    assert bool(judge(results(Reference(*reference), answer))["i", "a"].wrong) == wrong


def test_a_wrong_solution_does_not_discredit_a_right_proof():
    verdicts = judge(results(Reference("min", "optimal", 5), ("optimal", 5), ("feasible", 4)))
    assert verdicts["i", "a"].proved and verdicts["i", "b"].wrong


def test_time_ratio_shifts_times_and_charges_time_outs():
    outcome = results(MINIMISE, ("feasible", 5, 10), ("optimal", 5, 0.9))
    assert Scoreboard(outcome).mean_time_ratio("a") == pytest.approx(10.1)
    assert Scoreboard(outcome, "a", 20).mean_time_ratio("b") == pytest.approx(1 / 20.1)


def test_a_results_file_of_version_1_opens_under_both_scorings(capsys):
    path = str(Path(__file__).with_name("results-version-1.jsonl"))
    assert main(["report", path]) == 0
    assert capsys.readouterr().out.count("1.0 (50.0 %)") == 2
    assert main(["report", path, "--scoring", "exact-times"]) == 0
    assert "1.2 (62.0 %)" in capsys.readouterr().out  # as the runner that wrote the file reported


@pytest.mark.parametrize(("identifier", "flag"), [("org.chuffed.chuffed", "-a"), ("cp-sat", "-i")])
def test_solvers_that_may_be_killed_print_each_solution(identifier, flag):
    solver = Solver("label", "name", (), identifier, ("solver",), (), None, is_bridge=False)
    assert solver.command(Path("a.fzn"), 1, optimising=True) == ["solver", flag, "a.fzn"]
    assert solver.command(Path("a.fzn"), 1, optimising=False) == ["solver", "a.fzn"]


def test_the_best_of_the_others_is_chosen_for_each_instance():
    objectives = {"i": (5, 4, 6), "j": (5, 6, 5), "k": (5, 6, 7)}
    answers = {
        (name, label): Answer("feasible", value)
        for name, values in objectives.items()
        for label, value in zip("abc", values, strict=True)
    }
    references = dict.fromkeys(objectives, MINIMISE)
    board = Scoreboard(Results(Settings(10, "own", "2"), {s: s for s in "abc"}, references, answers))
    assert (board.total_points("a", "b"), board.total_points("a", "c")) == ((2, 1), (2.5, 0.5))
    assert board.points_against_the_best("a") == (1.5, 1.5)
