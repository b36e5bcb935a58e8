"""Linear forms in integers of any size, and the budget for working on them."""

from __future__ import annotations

from math import gcd

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.model.basics.stop import Stop

    Form = dict[int, int]  # a coefficient for each variable, and never zero

ONE = -1  # the variable whose coefficient is a form's constant


class OutOfBudget(Exception):
    pass


class Budget:
    """Counts the coefficients that are touched."""

    def __init__(self, amount: float, stop: Stop) -> None:
        self.left = amount
        self.stop = stop

    def spend(self, amount: int) -> None:
        self.stop.check()
        self.left -= amount
        if self.left < 0:
            raise OutOfBudget


def form_of(terms: Iterable[tuple[int, int]], constant: int = 0) -> Form:
    """From pairs of a coefficient and a variable."""
    form = {ONE: constant}
    for coefficient, variable in terms:
        form[variable] = form.get(variable, 0) + coefficient
    return {variable: coefficient for variable, coefficient in form.items() if coefficient}


def excess_of(coefficients: list[int], variables: list[int], constant: int) -> Form:
    """The left side of a linear constraint less its right side."""
    return form_of(zip(coefficients, variables, strict=True), -constant)


def scaled(form: Form, factor: int) -> Form:
    return {variable: factor * coefficient for variable, coefficient in form.items()}


def add_multiple(form: Form, factor: int, other: Form) -> None:
    for variable, coefficient in other.items():
        if total := form.get(variable, 0) + factor * coefficient:
            form[variable] = total
        else:
            form.pop(variable, None)


def variable_part(form: Form) -> Form:
    return {variable: coefficient for variable, coefficient in form.items() if variable != ONE}


def divisor_of(form: Form) -> int:
    """Of the variables' coefficients, or 0 if there are none."""
    return gcd(*variable_part(form).values())


def can_be_zero(form: Form) -> bool:
    """As far as divisibility tells."""
    divisor = divisor_of(form)
    return form.get(ONE, 0) % divisor == 0 if divisor else not form


def divided(form: Form) -> Form:
    """By its divisor. The constant is rounded up, which keeps the meaning of `form ≤ 0`."""
    divisor = divisor_of(form) or 1
    return form_of((-(-coefficient // divisor), variable) for variable, coefficient in form.items())
