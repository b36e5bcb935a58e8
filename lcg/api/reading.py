"""Reads any supported file into a model of the Python API."""

from __future__ import annotations

import os
import warnings
from typing import TYPE_CHECKING

import numpy as np

from lcg.api.language.arrays import Array
from lcg.api.language.expressions import BoolVar, IntVar, term
from lcg.api.model import Model
from lcg.errors import ModelError
from lcg.formats.files import read_file
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop

if TYPE_CHECKING:
    from lcg.formats.formula import Formula


def read(path: str | os.PathLike[str]) -> Model:
    """A FlatZinc, OPB, WBO, WCNF or CNF file. `variables` holds its output variables by their names."""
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

    lowering = model._lowering
    lowering.model, output = read(
        text, Stop(), lambda line, cause: warnings.warn(ModelError(cause, line).located(path), stacklevel=5)
    )
    for variable in output.assumptions:
        lowering.model.add("clause", [variable], [])
    for name, (numbers, is_boolean) in output.variables().items():
        kind = BoolVar if is_boolean else IntVar
        if isinstance(numbers, int):
            model.variables[name] = kind(lowering, numbers, name)
        else:
            entries = [kind(lowering, number, f"{name}[{i}]") for i, number in enumerate(numbers)]
            model.variables[name] = np.array(entries, dtype=object).view(Array)
    if lowering.model.objective >= 0:
        model._objective = IntVar(lowering, lowering.model.objective, "objective")


def adopt_formula(model: Model, path: str, formula: Formula) -> None:
    formula.add_unused_variables()
    for line, cause in formula.warnings:
        warnings.warn(ModelError(cause, line).located(path), stacklevel=3)
    lowering = model._lowering
    lowering.model = formula.model
    model.variables = {str(name): BoolVar(lowering, v, str(name)) for name, v in formula.variables.items()}
    if not formula.sign:
        return
    digits = formula.cost_digits.variables
    unit, offset = model._units = formula.units()
    if len(digits) == 1:
        model._objective = unit * IntVar(lowering, digits[0], None) + offset
    else:
        terms = [formula.sign * cost * IntVar(lowering, v, None) for v, cost in formula.costs.items()]
        model._objective, model._digits = sum(terms, term(offset)), digits
