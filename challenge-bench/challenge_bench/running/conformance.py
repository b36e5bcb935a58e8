"""Small models with known outcomes, run through the MiniZinc driver as a user would."""

import re
from dataclasses import dataclass
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.processes.process import execute, in_parallel
from challenge_bench.running.output import Output, parse_output
from challenge_bench.running.solvers import Solver
from challenge_bench.suites.minizinc import MiniZinc
from challenge_bench.tables import read_table

EXPECTATION = re.compile(r"unsat|sat|asserts|optimum -?\d+|solutions \d+")


@dataclass(frozen=True)
class Case:
    name: str
    model: Path
    expected: str

    @property
    def kind(self) -> str:
        return self.expected.split()[0]


def read_cases(table: Path) -> list[Case]:
    rows = read_table(table, ("model", "expected"))
    for row in rows:
        if not EXPECTATION.fullmatch(row["expected"]):
            raise BenchError(f"{table}, model {row['model']}: '{row['expected']}' is not an outcome")
    return [Case(row["model"], table.parent / row["model"], row["expected"]) for row in rows]


def check_conformance(
    cases: list[Case], solver: Solver, minizinc: MiniZinc, time_limit: float, jobs: int
) -> bool:
    """Print the failures and a total. Free search need not follow annotations, so it skips `asserts`."""
    is_free = bool({"-f", "--free-search"} & set(solver.flags))
    chosen = [case for case in cases if not (is_free and case.kind == "asserts")]
    failures = []

    def finish(case: Case, outcome: str) -> str:
        if outcome != case.expected:
            failures.append(f"- {case.name}: expected {case.expected}, got {outcome}")
        return f"{case.name}  {'ok' if outcome == case.expected else 'FAILED'}"

    in_parallel(lambda case: _run(case, solver, minizinc, time_limit), chosen, jobs, finish)
    total = (
        f"{len(chosen) - len(failures)} passed, {len(failures)} failed, {len(cases) - len(chosen)} skipped"
    )
    print(f"{solver.label}: {total}", *sorted(failures), sep="\n")
    return not failures


def _run(case: Case, solver: Solver, minizinc: MiniZinc, time_limit: float) -> str:
    command = [minizinc.executable, "--solver", solver.name, *solver.flags]
    if case.kind != "asserts":
        command += ["--output-mode", "dzn", "--output-objective"]
    if case.kind == "solutions":
        command.append("-a")
    finished = execute([*command, str(case.model)], time_limit)
    output = parse_output(finished.stdout)
    if finished.interrupted:
        return f"no end within {time_limit:g} s"
    if finished.exit_code or output.ending == "error":
        return f"an error: {finished.complaint}"
    return _outcome(output, case.kind)


def _outcome(output: Output, kind: str) -> str:
    """What happened, in the words of the table."""
    if output.ending == "unsat":
        return "unsat"
    if not output.solutions:
        return "no solution"
    if kind not in ("optimum", "solutions"):
        return "asserts" if kind == "asserts" else "sat"
    number = output.final_value("_objective") if kind == "optimum" else len(set(output.solutions))
    return f"{kind} {number}" + ("" if output.ending == "complete" else " without ==========")
