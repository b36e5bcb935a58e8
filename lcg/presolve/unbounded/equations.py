"""Solves linear equations over the integers, by Euclid's algorithm on their coefficients.

The solutions of 3x + 5y = 1 are x = 2 - 5t, y = 3t - 1 for any integer t. Such a t is called a parameter.
"""

from __future__ import annotations

from lcg.presolve.unbounded.bounds import Refuted
from lcg.presolve.unbounded.forms import add_multiple, can_be_zero, divided, scaled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.presolve.unbounded.forms import Budget, Form


class Equations:
    """It eliminates the given variables and its parameters, which are numbered from `first_parameter`."""

    def __init__(self, variables: Iterable[int], first_parameter: int) -> None:
        self.unknowns = set(variables)  # that may yet be eliminated
        self.first_parameter = first_parameter
        self.solved: dict[int, Form] = {}  # in terms of variables that are not solved
        self.users: dict[int, set[int]] = {}  # the solved variables whose forms may mention each unknown
        self.parameters: dict[int, Form] = {}  # what each stands for, in variables and earlier parameters
        self.conditions: list[Form] = []  # these have no unknowns, and must be zero too

    def copy(self) -> Equations:
        copy = Equations(self.unknowns, self.first_parameter)
        copy.solved = {variable: form.copy() for variable, form in self.solved.items()}
        copy.users = {unknown: users.copy() for unknown, users in self.users.items()}
        copy.parameters, copy.conditions = self.parameters.copy(), self.conditions.copy()
        return copy

    def reduced(self, form: Form, budget: Budget) -> Form:
        """With the same value in every solution, and without solved variables."""
        result: Form = {}
        for variable, coefficient in form.items():
            add_multiple(result, coefficient, self.solved.get(variable, {variable: 1}))
        budget.spend(len(form) + len(result))
        return result

    def add(self, form: Form, budget: Budget) -> None:
        """That the form is zero. Raises Refuted. All is still valid after the budget has run out."""
        while form := self.reduced(form, budget):
            if not can_be_zero(form):
                raise Refuted
            form = divided(form)
            unknowns = [variable for variable in form if variable in self.unknowns]
            pivot = min(unknowns, key=lambda v: (abs(form[v]), len(self.users.get(v, ()))), default=None)
            if pivot is not None and abs(form[pivot]) == 1:
                self.solve(pivot, scaled({v: c for v, c in form.items() if v != pivot}, -form[pivot]), budget)
            elif pivot is not None and len(unknowns) > 1:
                self.shrink_coefficients(form, pivot, unknowns, budget)
            else:
                self.unknowns.discard(pivot)  # it is a fraction of bounded variables
                self.conditions.append(form)
                return

    def shrink_coefficients(self, form: Form, pivot: int, unknowns: list[int], budget: Budget) -> None:
        """One step of Euclid: a new parameter takes in the nearest multiples of the pivot's coefficient."""
        quotients = {v: (2 * form[v] + form[pivot]) // (2 * form[pivot]) for v in unknowns if v != pivot}
        parameter = self.first_parameter + len(self.parameters)
        self.parameters[parameter] = {pivot: 1} | quotients
        self.unknowns.add(parameter)
        self.solve(pivot, {parameter: 1} | scaled(quotients, -1), budget)

    def solve(self, variable: int, value: Form, budget: Budget) -> None:
        users = self.users.pop(variable, set())
        for user in users:
            add_multiple(self.solved[user], self.solved[user].pop(variable, 0), value)
        self.solved[variable] = value
        self.unknowns.remove(variable)
        for unknown in value.keys() & self.unknowns:
            self.users.setdefault(unknown, set()).update(users, [variable])
        budget.spend((1 + len(users)) * len(value))
