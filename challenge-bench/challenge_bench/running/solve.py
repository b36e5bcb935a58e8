"""One run of one solver on one problem."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from challenge_bench.processes.process import Finished, execute
from challenge_bench.running.opb import parse_competition_output
from challenge_bench.running.output import Output, Statistics, parse_output
from challenge_bench.running.solvers import Solver
from challenge_bench.suites.flatten import Problem

GRACE_SECONDS = 0.5  # for a solver to stop by itself
BRIDGE_GRACE_SECONDS = 5.0  # a bridge loses its solution when it is interrupted
LONGEST_BRIDGE_SECONDS = 300.0
ANSWER_CODES = (10, 20, 30)  # the competitions' exit codes
BRIDGE_TIME = re.compile(rb"bridgeTime[= ]([\d.]+)\n")
UNSUPPORTED = re.compile(r"unsupported|not supported|unknown (constraint|predicate)|constraint \S+ not found")


@dataclass(frozen=True)
class Answer:
    # optimal, feasible, unsat, unknown; crashed, unsupported; or, with no FlatZinc, skipped, unflattened
    status: str
    objective: int | None = None
    seconds: float = 0.0
    megabytes: float = 0.0
    interrupted: bool = False
    message: str = ""
    statistics: Statistics = field(default_factory=dict)

    @property
    def was_run(self) -> bool:
        return self.status not in ("skipped", "unflattened")

    @property
    def has_solution(self) -> bool:
        return self.status in ("optimal", "feasible")

    def __str__(self) -> str:
        return self.status if self.objective is None else f"{self.status} {self.objective}"


def solve(solver: Solver, problem: Problem, time_limit: float) -> Answer:
    if problem.failure:
        return Answer("skipped" if problem.timed_out_after else "unflattened", message=problem.failure)
    optimising = problem.objective is not None
    command = solver.command(Path(problem.path), time_limit, optimising=optimising)
    finished = execute(command, time_limit + GRACE_SECONDS, _bridge_delay if solver.is_bridge else None)
    output = (parse_competition_output if solver.speaks_opb else parse_output)(finished.stdout)
    if (solver.speaks_opb and finished.exit_code in ANSWER_CODES) or (
        solver.is_bridge and finished.interrupted
    ):
        finished = replace(finished, exit_code=0)
    status, message = _status(finished, output, optimising)
    objective = None
    if optimising and status in ("optimal", "feasible"):
        wanted = problem.objective
        objective = output.final_value(wanted) if isinstance(wanted, str) else wanted
        if objective is None:
            status, message = "crashed", f"the solution has no integer value for the objective {wanted}"
    seconds = max(0.0, finished.seconds - float(output.statistics.get("bridgeTime", 0)))
    return Answer(
        status,
        objective,
        round(seconds, 4),
        round(finished.megabytes, 1),
        finished.interrupted,
        message,
        output.statistics,
    )


def _bridge_delay(stdout: Path) -> float:
    with stdout.open("rb") as file:
        found = BRIDGE_TIME.search(file.read(1000))
    return float(found[1]) + BRIDGE_GRACE_SECONDS if found else LONGEST_BRIDGE_SECONDS


def _status(finished: Finished, output: Output, optimising: bool) -> tuple[str, str]:
    stopped_by_us = finished.interrupted and finished.exit_code in (-2, -9, 130)
    if output.ending == "error" or (finished.exit_code and not stopped_by_us):
        return "unsupported" if UNSUPPORTED.search(finished.stderr.lower()) else "crashed", finished.complaint
    if output.ending == "unsat":
        return ("crashed", "it printed a solution and UNSATISFIABLE") if output.solutions else ("unsat", "")
    if output.solutions:
        return "optimal" if optimising and output.ending == "complete" else "feasible", ""
    if output.ending == "complete":
        return "crashed", "it completed the search without a solution or UNSATISFIABLE"
    return "unknown", ""
