"""The results file: JSON lines, only ever appended to.

The first line holds the format and the settings. A line with `command` introduces a solver, and makes any
earlier answers under its label void. Every other line is an answer, which replaces an earlier one.
"""

import fcntl
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

from challenge_bench.errors import BenchError
from challenge_bench.running.solve import Answer
from challenge_bench.suites.suite import Instance, Reference

FORMAT = 1


@dataclass(frozen=True)
class Settings:
    time_limit: float
    library: str
    minizinc: str  # its version, or empty for OPB


@dataclass
class Results:
    settings: Settings
    commands: dict[str, str] = field(default_factory=dict)  # by label
    references: dict[str, Reference] = field(default_factory=dict)  # by instance
    answers: dict[tuple[str, str], Answer] = field(default_factory=dict)  # by instance and label

    def absorb(self, record: dict[str, Any]) -> None:
        label = record["solver"]
        if "command" in record:
            self.commands[label] = record["command"]
            self.answers = {key: answer for key, answer in self.answers.items() if key[1] != label}
        else:
            self.references[record["instance"]] = Reference(**record["reference"])
            self.answers[record["instance"], label] = Answer(**record["answer"])

    def restricted(self, instances: list[str], labels: list[str]) -> "Results":
        references = {name: self.references[name] for name in instances if name in self.references}
        commands = {label: self.commands[label] for label in labels}
        answers = {key: a for key, a in self.answers.items() if key[0] in references and key[1] in commands}
        return Results(self.settings, commands, references, answers)


class Recorder:
    """Keeps `results` and its file in step."""

    def __init__(self, file: BinaryIO, results: Results) -> None:
        self._file = file
        self.results = results

    def introduce(self, label: str, command: str) -> None:
        self._append({"solver": label, "command": command})

    def record(self, instance: Instance, label: str, answer: Answer) -> None:
        facts = {"reference": asdict(instance.reference), "answer": asdict(answer)}
        self._append({"instance": instance.name, "solver": label, **facts})

    def _append(self, record: dict[str, Any]) -> None:
        self._file.write(_line(record))
        self._file.flush()
        self.results.absorb(record)


def read_results(path: Path) -> Results:
    lines = path.read_bytes().split(b"\n")[:-1]  # what follows the last line break is torn
    number = 1
    try:
        header = json.loads(lines[0])
        if header["format"] != FORMAT:
            raise BenchError(f"{path} has format {header['format']}, and this program reads {FORMAT}")
        results = Results(Settings(**header["settings"]))
        for line in lines[1:]:
            number += 1
            results.absorb(json.loads(line))
    except (ValueError, LookupError, TypeError):
        raise BenchError(f"{path}, line {number}: not a line of a results file") from None
    return results


@contextmanager
def recording(path: Path, settings: Settings) -> Iterator[Recorder]:
    """Open a results file to add to it, or start one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    header = _line({"format": FORMAT, "settings": asdict(settings)})
    with path.open("ab") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BenchError(f"another run is writing to {path}") from None
        content = path.read_bytes()
        if header.startswith(content):
            file.write(header[len(content) :])
            file.flush()
            content = header
        results = read_results(path)
        for name, wanted in asdict(settings).items():
            if (stored := getattr(results.settings, name)) != wanted:
                raise BenchError(f"{path} was made with {name} {stored}, not {wanted}: give other --results")
        file.truncate(content.rfind(b"\n") + 1)
        yield Recorder(file, results)


def _line(record: dict[str, Any]) -> bytes:
    return json.dumps(record).encode() + b"\n"
