"""How well pylcg keeps a time limit on the large family, and how its time and memory grow there."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.processes.process import execute
from challenge_bench.running.solve import ANSWER_CODES
from challenge_bench.scaling.large import Member
from challenge_bench.tables import markdown

COMMAND = ("fzn-pylcg",)
ALLOWED_OVERRUN = 0.3  # seconds
PATIENCE = 2.0  # seconds beyond its limit, after which a run is interrupted
BUILDING = 30.0  # seconds that a Python program may take before it solves

# The time limit begins with the call of `solve`, and so does the time that counts.
PROGRAM = """\
import sys, time
import lcg
from lcg.cli.arguments import parse_arguments
model = lcg.Model()
{}
given = parse_arguments([*sys.argv[1:], "-"])[2]
names = ("time_limit", "free_search", "threads", "solution_limit", "strategy", "lp")
started = time.monotonic()
result = model.solve(**{{name: getattr(given, name) for name in names}})
print(f"solveCall={{time.monotonic() - started}}", "----------" if result else "", sep="\\n")
"""
SOLVED = re.compile(r"^(-{10}|s SATISFIABLE|s OPTIMUM FOUND)$", re.MULTILINE)


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    is_solved: bool
    is_abandoned: bool  # the search did not end by itself, and the command's watchdog ended it


@dataclass(frozen=True)
class Overruns:
    folder: Path
    scale: float
    flags: Sequence[str]
    from_python: bool = False  # files too are solved by `Model.solve`, where no watchdog helps

    def of_limits(self, members: Sequence[Member], limits: Sequence[float]) -> tuple[str, bool]:
        """The table, and whether every limit was kept."""
        rows, worst = [], 0.0
        for member in members:
            runs = {limit: self._run(member, self.scale, limit) for limit in limits}
            worst = max(worst, *(run.seconds - limit for limit, run in runs.items()))
            cells = (_overrun(run, limit) for limit, run in runs.items())
            rows.append([member.name, *cells, f"{max(run.megabytes for run in runs.values()):.0f}"])
        header = ["model", *(f"s beyond {limit:g} s" for limit in dict.fromkeys(limits)), "peak MB"]
        return markdown(header, rows), worst <= ALLOWED_OVERRUN

    def growth(self, members: Sequence[Member], limit: float) -> str:
        rows = []
        for member in members:
            small, large = (
                self._run(member, size, limit, "-n", "1") for size in (self.scale / 10, self.scale)
            )
            times = [f"{run.seconds:.2f}" if run.is_solved else f"> {limit:g}" for run in (small, large)]
            slower = f"{large.seconds / small.seconds:.1f}×" if small.is_solved and large.is_solved else ""
            sizes = [f"{run.megabytes:.0f}" for run in (small, large)]
            rows.append([member.name, *times, slower, *sizes, f"{large.megabytes / small.megabytes:.1f}×"])
        header = [
            "model",
            "s to a solution, a tenth",
            "whole",
            "growth",
            "peak MB, a tenth",
            "whole",
            "growth",
        ]
        return markdown(header, rows)

    def _run(self, member: Member, scale: float, limit: float, *flags: str) -> Measurement:
        path = self.folder / f"{member.name}-{scale:g}{member.suffix}"
        is_program = member.suffix == ".py" or self.from_python
        if not path.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            path.write_text(member.text(scale))
        command = [*COMMAND, "-s", str(path)]
        if is_program:
            building = path.read_text() if member.suffix == ".py" else f"model = lcg.read({str(path)!r})"
            command = [sys.executable, "-c", PROGRAM.format(building)]
        command += ["-t", str(round(1000 * limit)), *self.flags, *flags]
        finished = execute(command, limit + PATIENCE + BUILDING * is_program)
        if finished.exit_code not in (0, *ANSWER_CODES) and not finished.interrupted:
            raise BenchError(f"{member.name} failed: {finished.complaint}")
        call = re.search(r"^solveCall=(.*)", finished.stdout, re.MULTILINE)
        seconds = float(call[1]) if call else finished.seconds
        print(f"{path.name}: {seconds:.2f} s of {limit:g} s", file=sys.stderr, flush=True)
        is_solved = SOLVED.search(finished.stdout) is not None
        return Measurement(seconds, finished.megabytes, is_solved, "abandoned=1" in finished.stdout)


def _overrun(run: Measurement, limit: float) -> str:
    return f"{max(run.seconds - limit, 0):.2f}" + " (abandoned)" * run.is_abandoned
