"""The `o`, `s` and `v` lines and the exit codes of the pseudo-Boolean, MaxSAT and SAT competitions."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from lcg.formats.formula import Formula
    from lcg.model.model import Solution

EXIT_CODES = {"UNKNOWN": 0, "SATISFIABLE": 10, "UNSATISFIABLE": 20, "OPTIMUM FOUND": 30}
WORDS_PER_LINE = 20
MOST_DECLARED = 2**24  # a header that declares more variables is not believed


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
            write([f"o {self.formula.sign * self.formula.cost(solution)}"])
        if self.wants_each:
            write(value_lines(self.formula, solution))

    def conclude(self, *, complete: bool) -> int:
        """Returns the exit code."""
        if self.best is None:
            return conclude("UNSATISFIABLE" if complete else "UNKNOWN")
        code = conclude("OPTIMUM FOUND" if complete and self.formula.sign else "SATISFIABLE")
        if not self.wants_each:
            write(value_lines(self.formula, self.best))
        return code


def conclude(status: str) -> int:
    write([f"s {status}"])
    return EXIT_CODES[status]


def value_lines(formula: Formula, solution: Solution) -> list[str]:
    """A numbered variable that occurs nowhere is false."""
    values = {name: solution[variable] for name, variable in formula.variables.items()}
    declared = formula.declared_variables if formula.declared_variables <= MOST_DECLARED else 0
    if formula.dialect == "wcnf":
        bits = bytearray(b"0") * max(declared, *map(int, values), 0)
        for index, value in values.items():
            bits[int(index) - 1] += value
        return [f"v {bits.decode()}".rstrip()]
    values = dict.fromkeys(range(1, declared + 1), 0) | values
    names = sorted(values, key=lambda name: (len(str(name)), name))
    words = [f"{'' if values[name] else '-'}{name}" for name in names] + ["0"] * (formula.dialect == "cnf")
    starts = range(0, len(words) or 1, WORDS_PER_LINE)
    return [" ".join(["v", *words[start : start + WORDS_PER_LINE]]) for start in starts]


def print_comments(statistics: Mapping[str, int | float]) -> None:
    write([f"c {name}={round(value, 6)}" for name, value in statistics.items()])


def write(lines: list[str]) -> None:
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode())
    sys.stdout.buffer.flush()
