"""Suite tables: the instances and what is known about their answers."""

from dataclasses import dataclass
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.tables import read_table

GOALS = ("min", "max", "sat")
KNOWLEDGE = ("optimal", "feasible", "unsat", "open")


@dataclass(frozen=True)
class Reference:
    goal: str
    known: str
    best: int | None

    def is_better(self, objective: int | None, other: int | None) -> bool:
        if objective is None or other is None:
            return False
        return objective > other if self.goal == "max" else objective < other


@dataclass(frozen=True)
class Instance:
    name: str
    files: tuple[Path, ...]  # the model, then its data; or an OPB, WCNF or CNF file
    reference: Reference
    is_opb: bool = False


def read_suite(path: Path) -> list[Instance]:
    instances: dict[str, Instance] = {}
    for row in read_table(path, ("name", "goal", "known")):
        try:
            if row["name"] in instances:
                raise ValueError("the name is used twice")
            instances[row["name"]] = _instance(row, path.parent)
        except ValueError as error:
            raise BenchError(f"{path}, instance {row['name']}: {error}") from None
    return list(instances.values())


def _instance(row: dict[str, str], folder: Path) -> Instance:
    for column, allowed in (("goal", GOALS), ("known", KNOWLEDGE)):
        if row[column] not in allowed:
            raise ValueError(f"{column} is '{row[column]}', not one of {', '.join(allowed)}")
    files = tuple(folder / row[column] for column in ("file", "model", "data") if row.get(column))
    if not (row.get("model") or row.get("file")):
        raise ValueError("it has neither a model nor a file")
    for file in files:
        if not file.is_file():
            raise ValueError(f"there is no file {file}")
    best = int(row["best"]) if row.get("best") else None
    return Instance(row["name"], files, Reference(row["goal"], row["known"], best), bool(row.get("file")))
