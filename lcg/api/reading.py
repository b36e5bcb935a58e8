"""Reads any supported file into a model of the Python API."""

from __future__ import annotations

import os
import warnings
from typing import TYPE_CHECKING

import numpy as np

from lcg.api.language.arrays import Array
from lcg.api.language.expressions import Scaled, term
from lcg.api.language.variables import BoolVar, IntVar
from lcg.api.model import Model
from lcg.api.record import Aim, Goal
from lcg.errors import ModelError
from lcg.formats.files import read_file
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop

if TYPE_CHECKING:
    from lcg.formats.formula import Formula


def read(path: str | os.PathLike[str]) -> Model:
    """A FlatZinc, OPB, WBO, WCNF, CNF, MPS or LP file. `variables` holds its outputs by their names."""
    name, model = os.fspath(path), Model()
    try:
        file_format, text = read_file(name, Stop())
        if file_format == "flatzinc":
            adopt_flatzinc(model, name, text)
        else:
            adopt_formula(model, name, read_formula(file_format, text, Stop()))
    except ModelError as error:
        raise ModelError(error.located(name), error.line) from None
    return model


def adopt_flatzinc(model: Model, path: str, text: bytes) -> None:
    from flatzinc.reader import read  # the one import against the grain: that frontend owns its format

    record = model._record
    flat, output = read(
        text, Stop(), lambda line, cause: warnings.warn(ModelError(cause, line).located(path), stacklevel=5)
    )
    for variable in output.assumptions:
        flat.add("clause", [variable], [])
    record.adopt(flat)
    for name, (numbers, is_boolean) in output.variables().items():
        kind = BoolVar if is_boolean else IntVar
        if isinstance(numbers, int):
            model.variables[name] = record.adopted(kind, numbers, name)
        else:
            entries = [record.adopted(kind, number, f"{name}[{i}]") for i, number in enumerate(numbers)]
            model.variables[name] = np.array(entries, dtype=object).view(Array)
    if flat.objective >= 0:
        scale, offset = output.units
        objective = record.adopted(IntVar, flat.objective, None)
        record.goals = [
            Goal(objective if (scale, offset) == (1, 0) else scale * objective + offset, flat.maximise)
        ]
        record.goals += [Goal(record.adopted(IntVar, goal, None), sense) for goal, sense in output.goals[1:]]


def adopt_formula(model: Model, path: str, formula: Formula) -> None:
    formula.add_unused_variables()
    for line, cause in formula.warnings:
        warnings.warn(ModelError(cause, line).located(path), stacklevel=3)
    record, flat = model._record, formula.model
    record.adopt(flat)
    for name, number in formula.variables.items():
        kind = BoolVar if flat.bounds(number) == (0, 1) else IntVar
        model.variables[str(name)] = record.adopted(kind, number, str(name))
    if not formula.sign:
        return
    digits = formula.cost_digits.variables
    unit, offset = formula.sign * formula.cost_unit, formula.sign * formula.offset
    if len(digits) == 1:
        objective = unit * record.adopted(IntVar, digits[0], None) + offset
    else:
        terms = [formula.sign * cost * record.adopted(IntVar, v, None) for v, cost in formula.costs.items()]
        objective = sum(terms, term(offset))
    if formula.denominator > 1:
        objective = Scaled(objective, formula.denominator, float)
    aim = Aim(flat.objective, flat.maximise, formula.units(), tuple(digits) if len(digits) > 1 else ())
    record.goals = [Goal(objective, formula.sign < 0, aim)]
