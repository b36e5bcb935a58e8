"""How the cost of a run grows with the file and with the domains, and what the smallest run costs."""

import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from challenge_bench.errors import BenchError
from challenge_bench.processes.process import execute
from challenge_bench.running.solve import Answer, solve
from challenge_bench.running.solvers import Solver
from challenge_bench.scaling import generators
from challenge_bench.suites.flatten import Problem
from challenge_bench.tables import markdown

START_UP_REPEATS = 15


@dataclass(frozen=True)
class Cost:
    """The medians of several runs."""

    seconds: float
    megabytes: float
    init_seconds: float | None  # as the solver reports it


@dataclass(frozen=True)
class Scaling:
    solvers: list[Solver]
    repeats: int
    time_limit: float

    def file_size(self, megabytes: float, title: str, write: Callable[[int], str]) -> str:
        sizes = (megabytes / 10, megabytes)
        small, large = (
            self._measure(f"{size:g} MB of {title}", write(round(size * 1e6)), self.repeats) for size in sizes
        )
        header, rows = [title], [[solver.label] for solver in self.solvers]
        for column, figure in (("initTime", "init_seconds"), ("s", "seconds"), ("peak MB", "megabytes")):
            header += [*(f"{column}, {size:g} MB" for size in sizes), "growth"]
            for row, before, after in zip(rows, small, large, strict=True):
                row += _growth(getattr(before, figure), getattr(after, figure))
        return markdown(header, rows)

    def domain_width(self) -> str:
        narrow, wide = (
            self._measure(f"width 10^{power}", generators.scheduling_model(10**power), self.repeats)
            for power in (3, 9)
        )
        rows = [
            [solver.label, *_growth(before.megabytes, after.megabytes)]
            for solver, before, after in zip(self.solvers, narrow, wide, strict=True)
        ]
        return markdown(["solver", "peak MB, width 10^3", "peak MB, width 10^9", "growth"], rows)

    def start_up(self) -> str:
        costs = self._measure("three variables", generators.THREE_VARIABLES, START_UP_REPEATS)
        command = [sys.executable, "-c", "pass"]
        bare = median(execute(command, self.time_limit).seconds for _ in range(START_UP_REPEATS))
        rows = [
            [solver.label, *_growth(1000 * bare, 1000 * cost.seconds)]
            for solver, cost in zip(self.solvers, costs, strict=True)
        ]
        return markdown(["solver", "ms, `python -c pass`", "ms, three variables", "ratio"], rows)

    def _measure(self, title: str, flatzinc: str, repeats: int) -> list[Cost]:
        """One run at a time, with the solvers taking turns."""
        print(f"measuring {title}", file=sys.stderr, flush=True)
        runs: dict[Solver, list[Answer]] = {solver: [] for solver in self.solvers}
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "generated.fzn")
            path.write_text(flatzinc)
            for solver in self.solvers * repeats:
                answer = solve(solver, Problem(str(path)), self.time_limit)
                if not answer.has_solution:
                    raise BenchError(f"{solver.label} did not solve '{title}': {answer} {answer.message}")
                runs[solver].append(answer)
        return [_median_cost(answers) for answers in runs.values()]


def _median_cost(answers: list[Answer]) -> Cost:
    init_times = [float(a.statistics["initTime"]) for a in answers if "initTime" in a.statistics]
    return Cost(
        median(answer.seconds for answer in answers),
        median(answer.megabytes for answer in answers),
        median(init_times) if init_times else None,
    )


def _growth(before: float | None, after: float | None) -> list[str]:
    if not before or not after:
        return ["", "", ""]
    return [f"{before:.2f}", f"{after:.2f}", f"{after / before:.2f}×"]
