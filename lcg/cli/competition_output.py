"""The `o`, `s` and `v` lines and the exit codes of the pseudo-Boolean, MaxSAT and SAT competitions.

MPS and LP files are answered in the same way.
"""

from __future__ import annotations

import sys
from itertools import islice

from lcg.formats.formula import PROGRAM_DIALECTS
from lcg.formats.numerals import spell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from lcg.formats.formula import Formula
    from lcg.model.model import Solution

EXIT_CODES = {"UNKNOWN": 0, "SATISFIABLE": 10, "UNSATISFIABLE": 20, "OPTIMUM FOUND": 30, "UNBOUNDED": 40}
WORDS_PER_LINE = 20
BITS_AT_ONCE = 1 << 16


class CompetitionPrinter:
    """Prints each cost at once, and the values of each solution or else only those of the last."""

    def __init__(self, formula: Formula, wants_each: bool) -> None:
        self.formula = formula
        self.wants_each = wants_each
        self.best: Solution | None = None

    def accept(self, solution: Solution) -> None:
        self.formula.check(solution)
        self.best = solution
        if self.formula.sign:
            write([f"o {spell(self.formula.objective(solution))}"])
        if self.wants_each:
            write_values(self.formula, solution)

    def rescue(self) -> None:
        """After an error, the best solution is not lost."""
        if self.best is not None:
            self.conclude(complete=False)

    def conclude(self, *, complete: bool, is_unbounded: bool = False) -> int:
        """Returns the exit code."""
        if self.best is None:
            return conclude("UNSATISFIABLE" if complete else "UNKNOWN")
        status = "OPTIMUM FOUND" if complete and self.formula.sign else "SATISFIABLE"
        code = conclude("UNBOUNDED" if is_unbounded else status)
        if not self.wants_each:
            write_values(self.formula, self.best)
        return code


def conclude(status: str) -> int:
    write([f"s {status}"])
    return EXIT_CODES[status]


def write_values(formula: Formula, solution: Solution) -> None:
    """A declared variable that occurs nowhere is false. There may be many, so they are written in pieces."""
    values = dict(zip(formula.variables, map(solution.__getitem__, formula.variables.values()), strict=True))
    if formula.dialect == "wcnf":
        write_bits({int(index): value for index, value in values.items()}, formula.declared_variables)
        return
    if formula.dialect in PROGRAM_DIALECTS:
        write([f"v {name} {value}" for name, value in values.items()] or ["v"])
        return
    words = words_for(formula, values)
    line = list(islice(words, WORDS_PER_LINE))
    while True:
        sys.stdout.buffer.write(" ".join(["v", *line]).encode() + b"\n")
        if not (line := list(islice(words, WORDS_PER_LINE))):
            break
    sys.stdout.buffer.flush()


def words_for(formula: Formula, values: dict[str | int, int]) -> Iterator[str]:
    """Uses up the values."""
    for name in formula.declared_names():
        yield str(name) if values.pop(name, 0) else f"-{name}"
    for name in sorted(values, key=lambda name: (len(str(name)), name)):
        yield str(name) if values[name] else f"-{name}"
    if formula.dialect == "cnf":
        yield "0"


def write_bits(values: dict[int, int], declared: int) -> None:
    bits, written = sorted((({declared: 0} if declared > 0 else {}) | values).items()), 0
    sys.stdout.buffer.write(b"v " if bits else b"v")
    for index, value in bits:
        while (zeros := min(index - 1 - written, BITS_AT_ONCE)) > 0:
            written += sys.stdout.buffer.write(b"0" * zeros)
        written += sys.stdout.buffer.write(b"1" if value else b"0")
    write([""])


def print_comments(statistics: Mapping[str, int | float]) -> None:
    write([f"c {name}={round(n, 6) if isinstance(n, float) else spell(n)}" for name, n in statistics.items()])


def write(lines: list[str]) -> None:
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode())
    sys.stdout.buffer.flush()
