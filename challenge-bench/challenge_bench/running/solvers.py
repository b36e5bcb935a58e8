"""The solvers under test, and their command lines."""

import os
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.suites.minizinc import MiniZinc

# These may overrun their limit, and a solver that is killed loses the solutions that it has not printed.
# CP-SAT must not get `-a`, with which it drops its portfolio.
PRINTS_EACH_SOLUTION = {"org.chuffed.chuffed": "-a", "cp-sat": "-i"}


@dataclass(frozen=True)
class Solver:
    label: str
    name: str  # what `minizinc --solver` takes
    flags: tuple[str, ...]
    id: str
    executable: tuple[str, ...]
    standard_flags: tuple[str, ...]
    library: Path | None
    is_bridge: bool  # a script that builds the model for a solver, and reports that delay as `bridgeTime`
    speaks_opb: bool = False

    @property
    def description(self) -> str:
        return shlex.join([self.name, *self.flags])

    def command(self, problem: Path, seconds: float, *, optimising: bool) -> list[str]:
        limits = {"{ms}": str(round(1000 * seconds)), "{s}": f"{seconds:g}"}
        command = [
            re.sub(r"\{m?s\}", lambda found: limits[found[0]], w) for w in self.executable + self.flags
        ]
        if "-s" in self.standard_flags:
            command.append("-s")
        if "-t" in self.standard_flags:
            command += ["-t", limits["{ms}"]]
        if optimising and self.id in PRINTS_EACH_SOLUTION:
            command.append(PRINTS_EACH_SOLUTION[self.id])
        return [*command, str(problem)]


def find_solvers(specifications: list[str], minizinc: MiniZinc) -> list[Solver]:
    return with_distinct_labels([_find(specification, minizinc) for specification in specifications])


def with_distinct_labels(solvers: list[Solver]) -> list[Solver]:
    labels = [solver.label for solver in solvers]
    for label in labels:
        if labels.count(label) > 1:
            raise BenchError(f"two solvers have the label '{label}': write LABEL=SOLVER")
    return solvers


def split_specification(specification: str) -> tuple[str, str, tuple[str, ...]]:
    """The three parts of `[LABEL=]SOLVER [FLAG...]`."""
    labelled = re.fullmatch(r"([^\s=]+)=(.*)", specification)
    try:
        name, *flags = shlex.split(labelled[2] if labelled else specification)
    except ValueError:
        raise BenchError(f"'{specification}' is not of the form [LABEL=]SOLVER [FLAG...]") from None
    return labelled[1] if labelled else specification, name, tuple(flags)


def _find(specification: str, minizinc: MiniZinc) -> Solver:
    label, name, flags = split_specification(specification)
    resolved = minizinc.configuration(name)
    executable = resolved.get("executable", "")
    program, *arguments = [executable] if isinstance(executable, str) else executable
    path = shutil.which(program)
    if path is None:
        raise BenchError(f"the solver {name} has no FlatZinc executable {program}".rstrip())
    return Solver(
        label=label,
        name=name,
        flags=flags,
        id=resolved["id"],
        executable=(os.path.abspath(path), *arguments),
        standard_flags=tuple(resolved.get("stdFlags", ())),
        library=minizinc.library_folder(resolved.get("mznlib", "")),
        is_bridge=is_bridge(Path(path)),
    )


def is_bridge(program: Path) -> bool:
    with program.open("rb") as file:
        return file.read(2) == b"#!" and b"bridgeTime" in file.read()
