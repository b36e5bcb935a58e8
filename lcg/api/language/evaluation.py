"""The value of an expression, from the values of its variables."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

from lcg.api.language.decompositions import decomposed
from lcg.api.language.expressions import (
    RELATIONS,
    Comparison,
    Condition,
    Connective,
    Function,
    Membership,
    Negation,
    Sum,
    condition,
    term,
)
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.nodes import bottom_up

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.api.language.expressions import Expression


def element(values: list[int], shape: tuple[int, ...]) -> int:
    cell = 0
    for index, length in zip(values, shape, strict=False):
        if not 0 <= index < length:
            raise ValueError(
                f"the expression has no value, since the index {index} is not in 0..{length - 1}"
            )
        cell = cell * length + index
    return values[len(shape) + cell]


def power(values: list[int]) -> int:
    if values[1] < 0:
        raise ValueError(f"the expression has no value, since the exponent {values[1]} is negative")
    return int(values[0] ** values[1])


def provided(values: list[int]) -> int:
    if not values[1]:
        raise ValueError("the expression has no value, since the chosen branch has none")
    return values[0]


# Each takes the values of the parts, and then the parameters.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": lambda values: abs(values[0]),
    "times": lambda values: values[0] * values[1],
    "div": lambda values: values[0] // values[1],
    "mod": lambda values: values[0] % values[1],
    "pow": power,
    "maximum": max,
    "minimum": min,
    "arg_max": lambda values: values.index(max(values)),
    "arg_min": lambda values: values.index(min(values)),
    "element": element,
    "if_then_else": lambda values: values[1] if values[0] else values[2],
    "provided": provided,
    "count": lambda values: values.count(values[0]) - 1,
    "among": lambda values, wanted: sum(value in wanted for value in values),
    "nvalue": lambda values: len(set(values)),
    "and": all,
    "or": any,
    "xor": lambda values: sum(values) % 2,
}


def evaluate(root: Expression, known: dict[Expression, int], given: Callable[[Any], int | None]) -> int:
    """`given` knows each variable, and perhaps more. All that is found out goes into `known`."""

    def is_known(node: Expression) -> bool:
        if node not in known and (value := given(node)) is not None:
            known[node] = value
        return node in known

    for node in bottom_up(root, is_known):
        known[node] = int(value_of(node, [known[part] for part in node._parts]))
    return known[root]


def value_of(node: Expression, values: list[int]) -> Any:
    if isinstance(node, Sum):
        return node._constant + sum(map(operator.mul, node._coefficients, values))
    if isinstance(node, Comparison):
        return RELATIONS[node._relation][0](values[0], node._bound)
    if isinstance(node, Function):
        return FUNCTIONS[node._kind](values, *node._parameters)
    if isinstance(node, Connective):
        return FUNCTIONS[node._kind](values)
    if isinstance(node, Membership):
        return values[0] in node._values
    if isinstance(node, Negation):
        return not values[0]
    assert isinstance(node, Constraint)
    if node._kind == "all":
        return all(values)
    known: dict[Expression, int] = {}
    over_constants = node._with(map(constant_like, node._parts, values))
    return all(evaluate(demand, known, lambda node: None) for demand in decomposed(over_constants))


def constant_like(part: Expression, value: int) -> Expression:
    return condition(value) if isinstance(part, Condition) else term(value)
