"""CPMpy's operators and global functions in pylcg's terms, by CPMpy's names for them.

The arguments are translated already: each is an integer, an expression of pylcg, or a list of those.
"""

from __future__ import annotations

import operator
from functools import reduce
from typing import TYPE_CHECKING, Any

import lcg

if TYPE_CHECKING:
    from collections.abc import Callable


def negation(truth: Any) -> Any:
    return not truth if isinstance(truth, int) else ~truth


def sign(x: Any) -> Any:
    return 1 - 2 * (x < 0)


def is_in(x: Any, values: list[int]) -> Any:
    return x in values if isinstance(x, int) else x.is_in(values)


def weighted_sum(weights: list[Any], xs: list[Any]) -> Any:
    return sum(x * weight for weight, x in zip(weights, xs, strict=True))


def element(entries: list[Any], index: Any) -> Any:
    """A constant index goes in as an expression, so that one out of range is false and not an error."""
    return lcg.element(entries, lcg.maximum(index) if isinstance(index, int) else index)


def element_of_table(table: list[Any], *indices: Any) -> Any:
    """pylcg takes two indices at once, so further ones choose among the results for each slice."""
    if len(indices) == 2 and not any(isinstance(index, int) for index in indices):
        return lcg.element(table, indices)
    first, *rest = indices
    return element([element_of_table(part, *rest) for part in table] if rest else table, first)


# These two are global constraints to CPMpy, and ordinary conditions to pylcg.
CONDITIONS: dict[str, Callable[..., Any]] = {
    "indomain": is_in,
    "xor": lambda *parts: reduce(operator.xor, parts),
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "among": lcg.among,
    "count": lcg.count,
    # CPMpy rounds a quotient towards zero, and pylcg down.
    "div": lambda x, y: abs(x) // abs(y) * sign(x) * sign(y),
    "element": element,
    "max": lcg.maximum,
    "min": lcg.minimum,
    "mod": lambda x, y: abs(x) % abs(y) * sign(x),
    "mul": operator.mul,
    "nd_element": element_of_table,
    "nvalue": lcg.nvalue,
    "pow": lambda x, exponent: x * x if exponent == 2 else x**exponent,
}
OPERATIONS: dict[str, Callable[..., Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
    "and": lcg.all_of,
    "or": lcg.any_of,
    "not": negation,
    "->": lambda premise, conclusion: lcg.any_of(negation(premise), conclusion),
    "sum": lambda *xs: sum(xs),
    "wsum": weighted_sum,
    "sub": operator.sub,
    "-": operator.neg,
    **CONDITIONS,
    **FUNCTIONS,
}
# Simpler forms, for arguments that cannot be negative.
UNSIGNED: dict[str, Callable[..., Any]] = {"div": operator.floordiv, "mod": operator.mod}
COMMUTATIVE = {"==", "!=", "and", "or", "xor", "sum", "mul", "max", "min"}
