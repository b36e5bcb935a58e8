"""Float variables that are determined case by case, as in `if p then f = 0.5 * x else f = 2.0 endif`.

A case is an equation that holds if its control is true. If every solution has a true control, the variable
always has the value of some case. That leaves no gap in which it is continuous.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from flatzinc.floats.arithmetic import ZERO, Control
from flatzinc.floats.calls import Comparison, Function, Within
from flatzinc.floats.deductions import Deductions

if TYPE_CHECKING:
    from collections import Counter
    from fractions import Fraction

    from flatzinc.floats.calls import Form
    from flatzinc.terms import FloatVariable
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


class Cases:
    def __init__(self, model: Model, stop: Stop, controls: Counter[int]) -> None:
        """`controls` counts the float constraints that each Boolean controls."""
        self.model = model
        self.deductions = Deductions(model, stop)
        self.controls = controls

    @cached_property
    def modelled(self) -> set[int]:
        return {*self.model.modelled_variables(), *self.model.output_variables()}

    def leave_no_gap(self, cases: list[Comparison]) -> bool:
        return self.deductions.refutes(none_of(cases))

    def value_for_the_gap(
        self, variable: FloatVariable, cases: list[Comparison], uses: list[Form]
    ) -> Fraction | None:
        """A value of its domain, if nothing looks at the variable while no case holds.

        MiniZinc makes such variables for optional floats, as in `max (i in 1..n where open[i]) (price[i])`.
        """
        if not all(self.may_come_true(case.control) for case in cases):
            return None
        domains = []
        for use in uses:
            if isinstance(use, Within) and use.control == Control():
                domains.append(use.ranges)
            elif not isinstance(use, Function) or use.index is None:
                return None
            else:
                places = [place for place, term in enumerate(use.operands, 1) if term is variable]
                if not all(
                    self.deductions.refutes([*none_of(cases), (use.index, place)]) for place in places
                ):
                    return None
        ends = [end for ranges in domains for ends in ranges for end in ends if end is not None]
        for value in [ZERO, *(end.limit_denominator(10**digits) for digits in range(10) for end in ends)]:
            if all(any(lies_in(value, *ends) for ends in ranges) for ranges in domains):
                return value
        return None

    def may_come_true(self, control: Control) -> bool:
        """Whether it does no harm if the value for the gap happens to be that of a case."""
        mode, boolean = control
        return mode == "implied" or (
            self.controls[boolean] == 1
            and boolean not in self.modelled
            and self.deductions.is_only_wanted_true(boolean)
        )


def none_of(cases: list[Comparison]) -> list[tuple[int, int]]:
    return [(case.control.variable, 0) for case in cases]


def lies_in(value: Fraction, low: Fraction | None, high: Fraction | None) -> bool:
    return (low is None or low <= value) and (high is None or value <= high)
