"""Certifies the differential test's random problems under random options, and has each proof checked.

python -m tests.proof.hunt 600 1000     # for ten minutes, from that seed on
"""

import itertools
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

from lcg import tuning
from lcg.cli.certified_formulas import certify_formula
from lcg.cli.formulas import solve_formula
from lcg.errors import LimitError, ModelError, Stopped
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop
from lcg.model.check import check_solution
from lcg.options import Options
from lcg.portfolio.solving import solve
from tests.differential.cases import random_case
from tests.differential.zero_one import FormulaProblem
from tests.proof.checking import problem_for, verify

SECONDS = 1.0
NOT_FOR_PROOFS = {"all_solutions": False, "solution_limit": 0, "memory_limit": 0, "time_limit": None}


def ignore(line):
    pass


def solve_problem(problem, goal, options, folder, seconds):
    """The run, the values that the checker's objective takes in its solutions, and the checker's input."""
    stop, values, path = Stop(seconds), [], folder / f"given.{getattr(problem, 'dialect', 'opb')}"
    if not isinstance(problem, FormulaProblem):
        model = replace(problem, constraints=[c for c in problem.constraints if c.kind != "custom"]).build(
            goal
        )

        def record(solution):
            check_solution(model, solution)
            values.append(0 if goal == "sat" else solution[model.objective] * (-1 if goal == "max" else 1))

        return solve(model, options, stop, record, ignore), values, path
    text = problem.text(goal).encode() + b"\n"
    path.write_bytes(text)
    formula = read_formula(problem.dialect.replace("wbo", "opb"), text, stop)

    def accept(solution):
        formula.check(solution)
        is_encoded = options.proof and problem_for(options.proof, path) != path
        own = solution[formula.model.objective] if is_encoded and formula.sign else None
        values.append((formula.sign and formula.sign * formula.objective(solution), own))

    if options.proof is None:
        run = solve_formula(formula, options, stop, accept, ignore)
    else:
        run = certify_formula(formula, text, options, stop, accept, ignore, ignore)
    return run, values, path


def examine(seed, folder, seconds=SECONDS):
    """Raises an error if the proof is rejected, or disagrees with the solver. Returns statistics."""
    case, proof = random_case(seed), folder / "proof"
    goal, trial = case.questions[0].goal, case.trials[0]
    options = Options(**trial.options | NOT_FOR_PROOFS | {"proof": proof})
    for path in folder.iterdir():
        path.unlink()
    try:
        with tuning.override(**trial.tuning):
            run, values, given = solve_problem(case.problem, goal, options, folder, seconds)
    except Stopped:
        return Counter(stopped=1)
    except ModelError as error:
        assert "proof" in str(error) or "8e37" in str(error), error
        return Counter(refused=1)
    verdict = verify(problem_for(proof, given), proof)
    best = values[-1] if values else None
    checked = (
        next((value for value in best[::-1] if value is not None), 0) if isinstance(best, tuple) else best
    )
    if goal == "sat":
        assert verdict == ("SATISFIABLE" if values else "UNSATISFIABLE" if run.complete else "NO CONCLUSION")
    else:
        assert verdict[1] == checked
        assert verdict[0] == checked or not run.complete
    if run.complete:
        compare_with_plain_run(case.problem, goal, best, folder, seconds)
    return Counter(["verified", *(name for name, count in run.statistics.items() if count)])


def compare_with_plain_run(problem, goal, best, folder, seconds):
    """An encoding that loses solutions would give a true proof about the wrong problem."""
    try:
        run, values, _ = solve_problem(problem, goal, Options(free_search=True), folder, seconds)
    except (Stopped, LimitError):
        return
    if run.complete:
        first = [value[0] if isinstance(value, tuple) else value for value in (best, *values[-1:])]
        assert first == [first[-1] if values else None] * len(first)


def main(seconds, first_seed):
    deadline, seen, failed = time.monotonic() + seconds, Counter(), []
    with tempfile.TemporaryDirectory() as folder:
        for seed in itertools.count(first_seed):
            try:
                seen += examine(seed, Path(folder))
            except Exception as error:
                failed.append(seed)
                print(f"seed {seed}: {error!r}"[:300], flush=True)
            if time.monotonic() > deadline:
                break
    print(
        "Runs in which each statistic was positive:", ", ".join(f"{k} {n}" for k, n in sorted(seen.items()))
    )
    print(f"Seeds {first_seed} to {seed}:", f"faults at {failed}" if failed else "no fault")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]), int(sys.argv[2])))
