"""Suites of OPB, WCNF or CNF files: solvers are commands, which print the competitions' `o` and `s` lines."""

import bz2
import gzip
import hashlib
import lzma
import os
import re
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.running.output import Output, statistic
from challenge_bench.running.solvers import Solver, is_bridge, split_specification
from challenge_bench.suites.flatten import Library, Problem
from challenge_bench.suites.suite import Instance

OWN_COMMAND = ("fzn-pylcg", "-s", "-t", "{ms}")  # what the name `pylcg` stands for
DECOMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lzma.decompress,
}
OBJECTIVE = "objective"
# RoundingSat has an `o` line only for an optimum, and shows other values among its bounds.
VALUE = re.compile(r"^(?:o|c bounds) (-?\d+)\b", re.MULTILINE)
ENDINGS = {"OPTIMUM FOUND": "complete", "UNSATISFIABLE": "unsat", "UNSUPPORTED": "error"}


def command_solver(specification: str) -> Solver:
    label, name, flags = split_specification(specification)
    program, *arguments = OWN_COMMAND if name == "pylcg" else (name,)
    path = shutil.which(program)
    if path is None:
        raise BenchError(f"there is no command {program}")
    executable = (os.path.abspath(path), *arguments)
    return Solver(label, name, flags, "", executable, (), None, is_bridge(Path(path)), speaks_opb=True)


class Unpacker:
    """Takes the flattener's place. Every solver gets plain text, since some read nothing else."""

    def __init__(self, cache: Path) -> None:
        self.cache = cache

    def prepare_all(
        self, pairs: Iterable[tuple[Instance, Library]]
    ) -> dict[tuple[Instance, Library], Problem]:
        return {pair: self._prepare(pair[0]) for pair in dict.fromkeys(pairs)}

    def _prepare(self, instance: Instance) -> Problem:
        path = instance.files[0].absolute()
        if decompress := DECOMPRESSORS.get(path.suffix):
            packed = path.read_bytes()
            path = self.cache / f"{hashlib.sha256(packed).hexdigest()[:32]}{Path(path.stem).suffix}"
            if not path.exists():
                self.cache.mkdir(parents=True, exist_ok=True)
                (unfinished := path.with_suffix(".part")).write_bytes(decompress(packed))
                unfinished.replace(path)
        optimises = instance.reference.goal != "sat"
        return Problem(str(path), OBJECTIVE if optimises else None, has_linear_objective=optimises)


def parse_competition_output(text: str) -> Output:
    """A solution shows in an `o` line or in the status."""
    status = re.search(r"^s (.*?)\s*$", text, re.MULTILINE)
    verdict = status[1] if status else ""
    solutions = [f"{OBJECTIVE} = {value};" for value in VALUE.findall(text)]
    if verdict in ("SATISFIABLE", "OPTIMUM FOUND"):
        solutions = solutions or [""]
    statistics = re.findall(r"^c (\w+)[= ]([-\d.e]+)$", text, re.MULTILINE)
    return Output(solutions, ENDINGS.get(verdict), {name: statistic(value) for name, value in statistics})
