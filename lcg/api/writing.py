"""A model as text: for people to read, or as a file for other solvers."""

from __future__ import annotations

import importlib
import os
from pathlib import Path
from typing import TYPE_CHECKING

from lcg.api.language.expressions import fraction_of
from lcg.api.language.printing import Printer
from lcg.api.language.variables import BoolVar, IntVar
from lcg.api.lowering.matrices import Rows
from lcg.api.propagator import Propagator
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lcg.api.record import Record

COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


def summary(record: Record) -> str:
    variables, constraints = len(record.variables), len(record.constraints)
    constraints += sum(len(rows.starts) - 2 for rows in record.constraints if isinstance(rows, Rows))
    if record.file is not None:
        variables += record.file.model.variable_count
        constraints += record.file.model.constraint_count
    goal = "".join(", maximize" if goal.maximise else ", minimize" for goal in record.goals[:1])
    return f"{counted(variables, 'variable')}, {counted(constraints, 'constraint')}{goal}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def listing(record: Record) -> Iterator[str]:
    from_file = [x for x in record.file.numbers if isinstance(x, IntVar)] if record.file else []
    if variables := [*from_file, *record.variables]:
        yield "variables"
        yield from (f"  {x!r} {domain_text(record, x)}" for x in variables)
    if record.constraints or record.file:
        yield "constraints"
    if record.file:
        yield f"  {counted(record.file.model.constraint_count, 'constraint')} from a file"
    for constraint in record.constraints:
        if isinstance(constraint, Rows):
            yield from (f"  {row!r}" for row in constraint.conditions())
        elif isinstance(constraint, Propagator):
            yield f"  {type(constraint).__name__}({Printer().joined(', ', constraint.variables)})"
        else:
            yield f"  {constraint!r}"
    for rank, goal in enumerate(record.goals):
        yield f"{'then ' if rank else ''}{'maximize' if goal.maximise else 'minimize'} {goal.objective!r}"


def domain_text(record: Record, x: IntVar) -> str:
    lower, upper = record.bounds_of(x)
    if isinstance(x, BoolVar) and lower < upper:
        return "is Boolean"
    values = [value for value in x._values or () if lower <= value <= upper]
    if values and len(values) <= upper - lower:
        return f"in {Printer().argument(set(values))}"
    return f"in {lower}..{upper}"


def export(record: Record, path: str | os.PathLike[str]) -> None:
    path = Path(os.fspath(path))
    compressor = COMPRESSORS.get(path.suffix)
    suffix = Path(path.stem).suffix if compressor else path.suffix
    if suffix not in (".fzn", ".opb"):
        raise ValueError(
            f"export writes FlatZinc (.fzn) or OPB (.opb), and cannot tell which `{path.name}` is"
        )
    if len(record.goals) > 1:
        raise ModelError("a file has room for one objective, and this model has several")
    record.refresh()
    key, model, aims = record.snapshot()
    if model.definitions:
        raise ModelError(f"{model.definitions[0].name} is written in Python, and no file can hold it")
    variables = [x for x in key.numbers if isinstance(x, IntVar) and record.variables.get(x, bool(x.name))]
    names = {key.numbers[x]: repr(x) for x in variables}
    if suffix == ".fzn":
        from flatzinc.writer import write_flatzinc

        text = write_flatzinc(model, names)
    else:
        from lcg.formats.opb_writer import write_opb

        scale = fraction_of(key.objectives[0])[1] if aims else 1
        factor, offset = aims[0].units if aims else (1, 0)
        text = write_opb(model, names, (int(scale * factor), int(scale * offset)))
    data = text.encode()
    path.write_bytes(importlib.import_module(compressor).compress(data) if compressor else data)
