"""Flattening, once for each instance and library, into a cache keyed by their contents."""

import hashlib
import json
import re
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from challenge_bench.processes.process import execute, in_parallel
from challenge_bench.suites.flatzinc_facts import constraint_names, is_sum, objective_of
from challenge_bench.suites.minizinc import MiniZinc
from challenge_bench.suites.suite import Instance

FLAGS = ("--compile", "--output-mode", "dzn", "--output-objective", "--no-output-ozn")
INCLUDE = re.compile(rb'\binclude\s*"([^"]+)"')

Library = Path | None  # None for the standard library alone


@dataclass(frozen=True)
class Problem:
    """What a solver is given, or why there is nothing to give."""

    path: str = ""
    objective: str | int | None = None  # an output variable or a constant
    constraints: tuple[str, ...] = ()  # their distinct names
    has_linear_objective: bool = False
    failure: str = ""
    timed_out_after: float | None = None
    seconds: float | None = None  # that flattening took


class Flattener:
    def __init__(self, minizinc: MiniZinc, cache: Path, time_limit: float, jobs: int) -> None:
        self.minizinc = minizinc
        self.cache = cache
        self.time_limit = time_limit
        self.jobs = jobs

    def prepare_all(
        self, pairs: Iterable[tuple[Instance, Library]]
    ) -> dict[tuple[Instance, Library], Problem]:
        self.cache.mkdir(parents=True, exist_ok=True)
        keys = {pair: self._key(*pair) for pair in pairs}
        missing = {key: pair for pair, key in keys.items() if not self._is_cached(key)}

        def finish(key: str, problem: Problem) -> str:
            instance, library = missing[key]
            outcome = problem.failure or "flattened"
            return f"{instance.name}  {library.name if library else 'std'}  {outcome}"

        in_parallel(lambda key: self._flatten(key, *missing[key]), list(missing), self.jobs, finish)
        return {pair: self._load(key) for pair, key in keys.items()}

    def _key(self, instance: Instance, library: Library) -> str:
        digest = hashlib.sha256(repr((self.minizinc.version, FLAGS)).encode())
        for file in (*_with_includes(instance.files), *sorted(library.rglob("*.mzn") if library else ())):
            content = file.read_bytes()
            digest.update(f"{file.name} {len(content)} ".encode() + content)
        return digest.hexdigest()[:32]

    def _load(self, key: str) -> Problem:
        fields = json.loads((self.cache / f"{key}.json").read_text())
        problem = Problem(**fields | {"constraints": tuple(fields["constraints"])})
        return problem if problem.failure else replace(problem, path=str(self.cache / f"{key}.fzn"))

    def _is_cached(self, key: str) -> bool:
        """An error may have come from the machine, so the only failure that is trusted is a time-out."""
        if not (self.cache / f"{key}.json").exists():
            return False
        problem = self._load(key)
        if problem.failure:
            return (problem.timed_out_after or 0) >= self.time_limit
        return Path(problem.path).exists()

    def _flatten(self, key: str, instance: Instance, library: Library) -> Problem:
        # Files enter the cache by renaming, so that an interruption leaves none half-written.
        with tempfile.TemporaryDirectory(dir=self.cache) as folder:
            flatzinc, summary, target = (Path(folder, key + suffix) for suffix in (".fzn", ".json", ".msc"))
            target.write_text(_configuration(library))
            command = [self.minizinc.executable, "--solver", str(target), *FLAGS, "--fzn", str(flatzinc)]
            finished = execute([*command, *map(str, instance.files)], self.time_limit)
            if finished.interrupted:
                failure = f"not flattened in {self.time_limit:g} s"
                problem = Problem(failure=failure, timed_out_after=self.time_limit)
            elif finished.exit_code:
                problem = Problem(failure=f"not flattened: {finished.complaint}")
            else:
                problem = replace(_summarise(flatzinc), seconds=finished.seconds)
                flatzinc.replace(self.cache / flatzinc.name)
            summary.write_text(json.dumps(asdict(problem)))
            summary.replace(self.cache / summary.name)
        return problem


def _configuration(library: Library) -> str:
    """A solver that is nothing but a library, so that the FlatZinc depends on nothing else."""
    mznlib = str(library.resolve()) if library else ""
    unused = {"name": "library", "version": "1", "executable": sys.executable}  # but MiniZinc wants them
    return json.dumps({"id": "bench.library", "mznlib": mznlib, **unused})


def _with_includes(files: Iterable[Path]) -> list[Path]:
    found = [file.resolve() for file in files]
    for file in found:  # grows on the way
        for name in INCLUDE.findall(file.read_bytes()):
            included = (file.parent / name.decode(errors="replace")).resolve()
            if included.is_file() and included not in found:
                found.append(included)
    return found


def _summarise(flatzinc: Path) -> Problem:
    """Find the constraints and the objective, and make sure that solvers print the objective."""
    text = flatzinc.read_text(encoding="latin-1")
    constraints, name = constraint_names(text), objective_of(text)
    if not isinstance(name, str):
        return Problem(objective=name, constraints=constraints)
    declaration = re.search(rf"^var [^:]*: {name}\b(.*)", text, re.MULTILINE)
    if declaration and "output_var" not in declaration[1]:
        end = declaration.start(1)
        flatzinc.write_text(f"{text[:end]} :: output_var{text[end:]}", encoding="latin-1")
    return Problem(objective=name, constraints=constraints, has_linear_objective=is_sum(text, name))
