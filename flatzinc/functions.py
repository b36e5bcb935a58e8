"""Reifies the kinds that compute a result, such as `times` and `element`. MiniZinc never asks for this.

The function always holds for a fresh result, and the control speaks of that result's equality with the
given one. Where the function is undefined, a harmless operand stands in and the constraint is false.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcg.model.model import Model


def reify_function(model: Model, kind: str, arguments: list[Any], mode: str, control: int) -> None:
    *operands, given = arguments
    if [] in operands:
        model.add("clause", [], [control])
        return
    conditions = []
    if kind in ("div", "mod", "pow", "element"):
        defined = where_defined(model, kind, operands)
        position = 0 if kind == "element" else 1
        operands[position] = itself_or_one(model, operands[position], defined)
        conditions.append(defined)
    result = model.add_variable(output=False)
    model.add(kind, *operands, result)
    conditions.append(truth_of(model, "linear_eq", [1, -1], [result, given], 0))
    model.add("conjunction", conditions, mode=mode, control=control)


def truth_of(model: Model, kind: str, *arguments: int | list[int]) -> int:
    truth = model.add_variable(0, 1, output=False)
    model.add(kind, *arguments, mode="reified", control=truth)
    return truth


def where_defined(model: Model, kind: str, operands: list[Any]) -> int:
    if kind == "element":
        index, _, array = operands
        return truth_of(model, "member", index, list(range(1, len(array) + 1)))
    if kind == "pow":
        base, exponent = operands
        base_is_zero = truth_of(model, "linear_eq", [1], [base], 0)
        exponent_is_negative = truth_of(model, "linear_le", [1], [exponent], -1)
        return truth_of(model, "clause", [], [base_is_zero, exponent_is_negative])
    return truth_of(model, "linear_ne", [1], [operands[1]], 0)


def itself_or_one(model: Model, variable: int, condition: int) -> int:
    lower, upper = model.extent(variable)
    chosen = model.add_variable(min(lower, 1), max(upper, 1), output=False)
    model.add("element", condition, 0, [model.constant(1), variable], chosen)
    return chosen
