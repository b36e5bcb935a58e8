"""Writes a division by a constant as an equation, so that elimination can reason about remainders."""

from __future__ import annotations

from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.relaxations import add_unless, at_least

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.model import Model


def expand_divisions(model: Model, loose: list[int]) -> None:
    """In place: dividend = divisor·quotient + remainder, where the remainder has the dividend's sign."""
    divisions, expanded = set(model.constraints_by_kind(("div", "mod"))), []
    for number in filter(divisions.__contains__, constraints_over(model, loose)):
        name, (dividend, divisor, result), _, _ = model.constraint(number)
        factor, upper = model.extent(divisor)
        if factor != upper or factor == 0:
            continue
        other = model.add_variable(output=False)
        quotient, remainder = (result, other) if name == "div" else (other, result)
        model.add("linear_eq", [1, -factor, -1], [dividend, quotient, remainder], 0)
        for sign in (1, -1):
            model.add("linear_le", [sign], [remainder], abs(factor) - 1)
            add_unless(model, [], [at_least(model, sign, dividend, 0)], "linear_le", [-sign], [remainder], 0)
        expanded.append(number)
    model.remove_constraints(expanded)
