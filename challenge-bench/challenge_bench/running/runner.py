"""Runs whatever a results file still lacks."""

import os
import platform
from functools import partial

from challenge_bench.errors import BenchError
from challenge_bench.processes.cluster import Cluster
from challenge_bench.processes.process import in_parallel
from challenge_bench.running.opb import Unpacker
from challenge_bench.running.results import Recorder
from challenge_bench.running.solve import Answer, solve
from challenge_bench.running.solvers import Solver
from challenge_bench.suites.flatten import Flattener, Problem
from challenge_bench.suites.suite import Instance

Run = tuple[Instance, Solver, Problem]


def introduce_solvers(recorder: Recorder, solvers: list[Solver], rerun: list[str]) -> None:
    for label in set(rerun) - {solver.label for solver in solvers}:
        raise BenchError(f"--rerun {label}: no --solver has that label")
    known = recorder.results.commands
    for solver in solvers:
        if solver.label not in rerun and known.get(solver.label, solver.description) != solver.description:
            raise BenchError(
                f"in the results, '{solver.label}' is `{known[solver.label]}`, not `{solver.description}`: "
                "choose another label, or replace its answers with --rerun"
            )
    for solver in solvers:
        if solver.label in rerun or solver.label not in known:
            recorder.introduce(solver.label, solver.description)


def run_missing(
    recorder: Recorder,
    instances: list[Instance],
    solvers: list[Solver],
    source: Flattener | Unpacker,
    jobs: int | Cluster,
) -> None:
    """Solvers take turns on each instance, so that all of them meet the same load on the machine."""
    done = {key for key, answer in recorder.results.answers.items() if answer.was_run}
    pairs = [(i, solver) for i in instances for solver in solvers if (i.name, solver.label) not in done]
    problems = source.prepare_all((instance, solver.library) for instance, solver in pairs)
    runs = [(instance, solver, problems[instance, solver.library]) for instance, solver in pairs]
    work = partial(_solve, recorder.results.settings.time_limit)

    def finish(run: Run, answer: Answer) -> str:
        instance, solver, _ = run
        recorder.record(instance, solver.label, answer)
        return f"{instance.name}  {solver.label}  {answer}  {answer.seconds:.2f} s  {answer.message}".rstrip()

    if isinstance(jobs, Cluster):
        jobs.run(work, runs, finish)
    else:
        in_parallel(work, runs, jobs, finish)


def _solve(time_limit: float, run: Run) -> Answer:
    _, solver, problem = run
    for path in (solver.executable[0], problem.path):
        if path and not os.path.exists(path):
            raise BenchError(f"the machine {platform.node()} cannot see {path}")
    return solve(solver, problem, time_limit)
