"""What a run prints on standard output: checked solutions, the status line and statistics."""

from __future__ import annotations

import sys

from lcg.model.check import check_solution

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from flatzinc.output import Output
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.query import Outcome
    from lcg.portfolio.run import Run


class SolutionPrinter:
    """Prints each solution at once, or holds back all but the last one of an optimisation."""

    def __init__(self, model: Model, output: Output, options: Options) -> None:
        self.model = model
        self.output = output
        self.holds_back = model.objective >= 0 and not options.wants_each_solution
        self.held: Solution | None = None
        self.latest: Solution | None = None

    @property
    def found(self) -> bool:
        return self.latest is not None

    def accept(self, solution: Solution) -> None:
        self.held = self.latest = solution
        if not self.holds_back:
            self.release()

    def release(self) -> None:
        solution, self.held = self.held, None
        if solution is not None:
            check_solution(self.model, solution)
            write(self.output.format(solution))


def print_status(run: Run | Outcome | None, *, found: bool) -> None:
    """MiniZinc shows the solutions that come before `=====UNBOUNDED=====`, so they need not be withheld."""
    if run and run.is_unbounded:
        write(b"=====UNBOUNDED=====\n")
    elif run and run.complete:
        write(b"==========\n" if found else b"=====UNSATISFIABLE=====\n")
    elif not found:
        write(b"=====UNKNOWN=====\n")


def print_statistics(statistics: Mapping[str, int | float]) -> None:
    lines = [
        f"%%%mzn-stat: {name}={value:.6f}\n" if isinstance(value, float) else f"%%%mzn-stat: {name}={value}\n"
        for name, value in statistics.items()
    ]
    write("".join([*lines, "%%%mzn-stat-end\n"]).encode())


def write(text: bytes) -> None:
    sys.stdout.buffer.write(text)
    sys.stdout.buffer.flush()
