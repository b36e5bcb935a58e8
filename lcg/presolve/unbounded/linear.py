"""What the linear constraints over loose variables imply together: bounds, simpler rows, or a conflict."""

from __future__ import annotations

from contextlib import suppress

from lcg import tuning
from lcg.model.model import INFINITY, VALUE_LIMIT
from lcg.presolve.unbounded.bounds import Refuted, loose_variables, size_of, tighten
from lcg.presolve.unbounded.equations import Equations
from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.forms import (
    ONE,
    Budget,
    OutOfBudget,
    add_multiple,
    can_be_zero,
    excess_of,
    form_of,
    scaled,
    variable_part,
)
from lcg.presolve.unbounded.relaxations import negation_of
from lcg.presolve.unbounded.simplex import FREE, Simplex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.presolve.unbounded.forms import Form

LINEAR_KINDS = ("linear_le", "linear_eq", "linear_ne")
SAFE_REACH = 2**120  # of a constraint that is derived, so that an engine can load it


def sharpen(model: Model, effort: int, stop: Stop, *, with_bounds: bool = True) -> LinearSystem:
    """Narrow the model in place. Raises Refuted."""
    tighten(model, stop)
    system = LinearSystem(model, loose_variables(model, tuning.WIDE_SPAN, stop), effort, stop)
    system.bound_variables(system.loose if with_bounds else [])
    tighten(model, stop)
    return system


class LinearSystem:
    """Each step may touch `effort` coefficients, and keeps what it has found by then. Raises Refuted."""

    def __init__(self, model: Model, loose: list[int], effort: float, stop: Stop) -> None:
        self.model = model
        self.loose = loose
        self.effort = effort
        self.stop = stop
        self.constraints: list[tuple[str, Form, str, int]] = []  # the kind, the excess, the mode, the control
        self.equations = Equations(loose, model.variable_count)
        linear = set(model.constraints_by_kind(LINEAR_KINDS))
        with suppress(OutOfBudget):
            budget = Budget(effort, stop)
            for number in filter(linear.__contains__, constraints_over(model, loose)):
                self.read(*model.constraint(number))
                budget.spend(len(self.constraints[-1][1]))
        with suppress(OutOfBudget):
            budget = Budget(effort, stop)
            for name, excess, mode, _ in self.constraints:
                if name == "linear_eq" and mode == "always":
                    self.equations.add(excess, budget)

    def read(self, name: str, arguments: list[Any], mode: str, control: int) -> None:
        if mode != "always" and self.model.bounds(control)[0] == 1:
            mode, control = "always", -1
        elif mode == "reified" and self.model.bounds(control)[1] == 0:
            (name, arguments), mode, control = negation_of(name, arguments), "always", -1
        excess = excess_of(*arguments)
        for variable in variable_part(excess):
            lower, upper = self.model.extent(variable)
            if lower == upper:
                add_multiple(excess, excess.pop(variable), {ONE: lower})
        self.constraints.append((name, excess, mode, control))

    def bound_variables(self, variables: list[int]) -> None:
        """Narrow these variables to their range in the linear relaxation, the objective first."""
        with suppress(OutOfBudget):
            simplex = self.relaxation(budget := Budget(self.effort, self.stop))
            if not simplex.is_feasible():
                raise Refuted
            for variable in sorted(variables, key=lambda variable: variable != self.model.objective):
                form = self.equations.reduced({variable: 1}, budget)
                lower, upper = -simplex.greatest(scaled(form, -1)), simplex.greatest(form)
                if lower > upper:
                    raise Refuted
                self.model.narrow(variable, lower, upper)

    def relaxation(self, budget: Budget) -> Simplex:
        """Its rows are rounded once the equations are substituted, so it knows something of divisibility."""
        model, equations = self.model, self.equations
        simplex = Simplex(lambda v: model.extent(v) if v < equations.first_parameter else FREE, budget)
        inequalities = [
            excess for name, excess, mode, _ in self.constraints if name == "linear_le" and mode == "always"
        ]
        for variable in equations.solved:
            lower, upper = simplex.bounds_of(variable)
            inequalities += [form_of([(-1, variable)], lower)] if lower > -INFINITY else []
            inequalities += [form_of([(1, variable)], -upper)] if upper < INFINITY else []
        for excess in inequalities:
            simplex.require_at_most_zero(equations.reduced(excess, budget))
        for condition in equations.conditions:
            simplex.require_at_most_zero(condition, or_exactly=True)
        return simplex

    def add_consequences(self, bounded: Model) -> None:
        """To a copy of the model in which every variable has bounds. The copy may get further variables."""
        equations, loose = self.equations, set(self.loose)
        with suppress(OutOfBudget):
            budget = Budget(self.effort, self.stop)
            for name, excess, mode, control in self.constraints:
                if name == "linear_eq" and mode == "always":
                    continue
                reduced = equations.reduced(excess, budget)
                if name != "linear_le" and not can_be_zero(reduced):
                    reduced = {ONE: 1}
                if (
                    all(v < equations.first_parameter and v not in loose for v in reduced)
                    and reduced != excess
                ):
                    add_if_it_fits(bounded, name, reduced, mode, control)
        has_parameters = bool(equations.parameters) and self.add_parameters(bounded)
        solutions = [form | {v: -1} for v, form in equations.solved.items() if has_parameters and v in loose]
        for form in equations.conditions + solutions:
            if max(form) < bounded.variable_count:
                add_if_it_fits(bounded, "linear_eq", form)

    def forbid_unsolvable_cases(self) -> None:
        """Add a clause against each set of conditional equations that has no solution, small sets first."""
        cases = [
            (excess, control, name == "linear_eq")
            for name, excess, mode, control in self.constraints
            if (name == "linear_eq" and mode != "always") or (name == "linear_ne" and mode == "reified")
        ]
        budget = Budget(self.effort, self.stop)
        solvable: list[tuple[Equations, list[int]]] = [(self.equations, [])]
        with suppress(OutOfBudget):
            for equations, chosen in solvable:
                for place in range(chosen[-1] + 1 if chosen else 0, len(cases)):
                    budget.spend(len(self.loose) * (1 + len(equations.solved)))
                    try:
                        (more := equations.copy()).add(cases[place][0], budget)
                        solvable.append((more, [*chosen, place]))
                    except Refuted:
                        culprits = [cases[i][1:] for i in (*chosen, place)]
                        self.model.add(
                            "clause", *([c for c, t in culprits if t == truth] for truth in (False, True))
                        )

    def add_parameters(self, bounded: Model) -> bool:
        """Propagation on the parameters leaps from one solution of the equations to the next."""
        sizes: dict[int, int] = {}
        for parameter, form in self.equations.parameters.items():
            sizes[parameter] = sum(
                abs(c) * (sizes[v] if v in sizes else size_of(bounded, v)) for v, c in form.items()
            )
        if max(sizes.values()) > VALUE_LIMIT:
            return False
        for parameter, size in sizes.items():
            size = 0 if parameter in self.equations.solved else size
            bounded.add_variable(-size, size, output=False)
        return True


def add_if_it_fits(model: Model, name: str, excess: Form, mode: str = "always", control: int = -1) -> None:
    terms = variable_part(excess)
    reach = sum(abs(coefficient) * size_of(model, variable) for variable, coefficient in terms.items())
    if reach <= SAFE_REACH and all(abs(coefficient) <= VALUE_LIMIT for coefficient in excess.values()):
        model.add(name, list(terms.values()), list(terms), -excess.get(ONE, 0), mode=mode, control=control)
