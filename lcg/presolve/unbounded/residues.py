"""Equations with products also hold between remainders. That refutes x·x = 4y + 2, whatever x and y are."""

from __future__ import annotations

from lcg import tuning
from lcg.model.model import Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

TELLING_MODULI = (8, 9, 5, 7)  # squares and cubes leave few remainders by these


def moduli_of(model: Model) -> list[int]:
    """A coefficient is worth trying too, since it makes its term vanish."""
    coefficients = {
        abs(c) for name, arguments in equations_of(model) if name == "linear_eq" for c in arguments[0]
    }
    others = {
        c for c in coefficients if 1 < c <= tuning.LARGEST_MODULUS and all(m % c for m in TELLING_MODULI)
    }
    return [*TELLING_MODULI, *sorted(others)]


def equations_of(model: Model) -> list[tuple[str, list[Any]]]:
    constraints = map(model.constraint, model.constraints_by_kind(("linear_eq", "times", "pow")))
    return [(name, arguments) for name, arguments, mode, _ in constraints if mode == "always"]


def modulo(model: Model, modulus: int) -> Model:
    """Each variable stands for the remainder of the one with its number. Other constraints are left out."""
    residues, remainders = Model(), range(modulus)
    for variable in range(model.variable_count):
        lower, upper = model.extent(variable)
        values = range(lower, upper + 1) if upper - lower < modulus else remainders
        residues.add_variable(values=[value % modulus for value in values])
    for name, arguments in equations_of(model):
        if name == "linear_eq":
            coefficients, variables, constant = arguments
            laps = residues.add_variable(0, modulus * len(variables))
            reduced = [coefficient % modulus for coefficient in coefficients]
            residues.add(name, [*reduced, -modulus], [*variables, laps], constant % modulus)
        elif name == "times":
            rows = [(x, y, x * y % modulus) for x in remainders for y in remainders]
            residues.add("table", arguments, [cell for row in rows for cell in row])
        else:
            base, (least, greatest), result = arguments[0], model.extent(arguments[1]), arguments[2]
            if 0 <= least == greatest:
                cells = [cell for x in remainders for cell in (x, pow(x, least, modulus))]
                residues.add("table", [base, result], cells)
    return residues
