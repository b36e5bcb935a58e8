"""What flattening cost with each solver's library, as Markdown."""

from pathlib import Path

from challenge_bench.suites.flatten import Problem
from challenge_bench.tables import markdown


def flattening_costs(rows: dict[str, dict[str, Problem]]) -> str:
    """`rows` are by instance and label. The first library's worst delays against the last come first."""

    def delay(name: str) -> float:
        times = [problem.seconds or problem.timed_out_after or 0 for problem in rows[name].values()]
        return times[0] - times[-1]

    labels = next(iter(rows.values()))
    header = ["instance", *(f"{label} {unit}" for label in labels for unit in ("s", "MB"))]
    return markdown(
        header,
        (
            [name, *(cell for problem in rows[name].values() for cell in _cells(problem))]
            for name in sorted(rows, key=delay, reverse=True)
        ),
    )


def _cells(problem: Problem) -> tuple[str, str]:
    if problem.failure:
        return f"> {problem.timed_out_after:g}" if problem.timed_out_after else "error", ""
    megabytes = Path(problem.path).stat().st_size / 1e6
    return "" if problem.seconds is None else f"{problem.seconds:.2f}", f"{megabytes:.2f}"
