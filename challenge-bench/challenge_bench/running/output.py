"""The standard output of FlatZinc solvers and of MiniZinc."""

import re
from dataclasses import dataclass

STATUS_LINES = {
    "==========": "complete",
    "=====UNSATISFIABLE=====": "unsat",
    "=====ERROR=====": "error",
}
SEPARATOR = re.compile(r"^----------$", re.MULTILINE)
STATUS = re.compile(f"^({'|'.join(STATUS_LINES)})$", re.MULTILINE)
STATISTIC = re.compile(r"^%%%mzn-stat:? *(\w+)=(.*)$", re.MULTILINE)
COMMENT = re.compile(r"^%.*\n", re.MULTILINE)

Statistics = dict[str, int | float | str]


@dataclass(frozen=True)
class Output:
    solutions: list[str]  # only those that were printed to their end
    ending: str | None  # a value of STATUS_LINES
    statistics: Statistics  # the last value of each

    def final_value(self, variable: str) -> int | None:
        """The value of an integer or Boolean variable in the last solution."""
        pattern = rf"^{re.escape(variable)} *= *(-?\d+|true|false);"
        found = re.search(pattern, self.solutions[-1], re.MULTILINE) if self.solutions else None
        if found is None:
            return None
        return int({"false": "0", "true": "1"}.get(found[1], found[1]))


def parse_output(text: str) -> Output:
    *solutions, _ = SEPARATOR.split(COMMENT.sub("", text))
    status = STATUS.search(text)
    return Output(
        [solution.strip() for solution in solutions],
        STATUS_LINES[status[1]] if status else None,
        {name: statistic(value) for name, value in STATISTIC.findall(text)},
    )


def statistic(text: str) -> int | float | str:
    try:
        return int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        return text.strip('"')
