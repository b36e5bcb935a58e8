"""Partial functions, which have no value for a zero divisor, a negative exponent or an index out of range.

A model that uses one is kept to where it has a value. The functions here lift that demand. They rewrite an
expression into one that always has a value, and a guard that says where the two agree.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import (
    Condition,
    Function,
    amount,
    condition,
    constant_of,
    in_common_units,
)
from lcg.api.language.functions import all_of, clamped, maximum
from lcg.api.language.nodes import bottom_up

if TYPE_CHECKING:
    from lcg.api.language.expressions import Amount, Expression, Truth


def if_then_else(test: Truth, then: Amount, otherwise: Amount) -> Any:
    """One of two expressions, or of two conditions. Only the one that is chosen needs to have a value."""
    are_conditions = all(isinstance(branch, Condition | bool) for branch in (then, otherwise))
    chooser = condition(test)
    (first, first_guard), (second, second_guard) = guarded(amount(then)), guarded(amount(otherwise))
    demands = [] if first_guard is None else [chooser.implies(first_guard)]
    demands += [] if second_guard is None else [chooser | second_guard]

    def choose(branches: list[Expression]) -> Expression:
        choice = Function("if_then_else", [chooser, *branches])
        return Function("provided", [choice, all_of(demands)]) if demands else choice

    chosen = in_common_units([first, second], choose)
    return chosen >= 1 if are_conditions else chosen


def or_else(expression: Amount, default: Amount) -> Any:
    """The expression where it has a value, and the default elsewhere."""
    _, guard = guarded(amount(expression))
    return expression if guard is None else if_then_else(guard, expression, default)


def guarded(root: Expression) -> tuple[Any, Condition | None]:
    """The guard is None for an expression that always has a value. Each node is rewritten only once."""
    for node in bottom_up(root, lambda node: hasattr(node, "_guard_cache")):
        node._guard_cache = rewritten(node)
    return root._guard_cache or (root, None)


def rewritten(node: Expression) -> tuple[Expression, Condition] | None:
    parts = [part._guard_cache[0] if part._guard_cache else part for part in node._parts]
    guards = [part._guard_cache[1] for part in node._parts if part._guard_cache]
    if isinstance(node, Function):
        guards += make_safe(node, parts)
    if not guards:
        return None
    is_wrapper = isinstance(node, Function) and node._kind == "provided"
    total = parts[0] if is_wrapper else node._with(parts)
    total._guard_cache = None
    return total, all_of(dict.fromkeys(guards).keys())


def make_safe(function: Function, parts: list[Expression]) -> list[Condition]:
    """Replace each part that could leave the function without a value. Gives where none is changed."""
    kind = function._kind
    if kind in ("div", "mod") and not constant_of(divisor := parts[1]):
        parts[1] = divisor + (divisor == 0)
        return [divisor != 0]
    if kind == "pow" and ((known := constant_of(exponent := parts[1])) is None or known < 0):
        parts[1] = maximum(exponent, 0)
        return [exponent >= 0]
    if kind == "element":
        indices = list(zip(parts, function._parameters[0], strict=False))
        parts[: len(indices)] = [clamped(index, length) for index, length in indices]
        return [index.is_in(range(length)) for index, length in indices]
    return [condition(parts[1])] if kind == "provided" else []
