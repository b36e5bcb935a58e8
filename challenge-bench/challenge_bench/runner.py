"""Runs whatever a results file still lacks."""

from challenge_bench.errors import BenchError
from challenge_bench.flatten import Flattener
from challenge_bench.opb import Unpacker
from challenge_bench.process import in_parallel
from challenge_bench.results import Recorder
from challenge_bench.solve import Answer, solve
from challenge_bench.solvers import Solver
from challenge_bench.suite import Instance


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
    jobs: int,
) -> None:
    """Solvers take turns on each instance, so that all of them meet the same load on the machine."""
    done = {key for key, answer in recorder.results.answers.items() if answer.was_run}
    tasks = [(i, solver) for i in instances for solver in solvers if (i.name, solver.label) not in done]
    problems = source.prepare_all((instance, solver.library) for instance, solver in tasks)

    def work(task: tuple[Instance, Solver]) -> Answer:
        instance, solver = task
        return solve(solver, problems[instance, solver.library], recorder.results.settings.time_limit)

    def finish(task: tuple[Instance, Solver], answer: Answer) -> str:
        instance, solver = task
        recorder.record(instance, solver.label, answer)
        return f"{instance.name}  {solver.label}  {answer}  {answer.seconds:.2f} s  {answer.message}".rstrip()

    in_parallel(work, tasks, jobs, finish)
