"""The expressions of the Python API, and their operators.

An expression belongs to the model of its variables, and to the copies of that model. Nothing is added to a
model until the expression is used. Every operator takes constant time, however large its operands are.
"""

from __future__ import annotations

import math
import operator
import sys
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsFloat, SupportsIndex, TypeAlias

import numpy as np

from lcg.api.language.arrays import apply, as_objects, integer_set, is_array
from lcg.api.language.constants import described, exact, integer, is_infinite, widest
from lcg.api.language.nodes import Node, owner_of

if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable


Term: TypeAlias = "Expression | SupportsIndex"
Amount: TypeAlias = "Expression | SupportsIndex | SupportsFloat"
Truth: TypeAlias = "Condition | bool"

WIDEST_NODE = 32  # a wider sum or connective is not copied into a larger one, but becomes a part of it
RELATIONS: dict[str, tuple[Callable[[Any, Any], Any], np.ufunc]] = {
    "<=": (operator.le, np.less_equal),
    "<": (operator.lt, np.less),
    ">=": (operator.ge, np.greater_equal),
    ">": (operator.gt, np.greater),
    "==": (operator.eq, np.equal),
    "!=": (operator.ne, np.not_equal),
}


class Expression(Node):
    """A number that depends on variables. Python's arithmetic and comparisons build further ones."""

    __slots__ = ("_guard_cache",)
    _parts: tuple[Expression, ...]
    _guard_cache: tuple[Expression, Condition] | None

    def _plus(self, other: Expression | int, sign: int) -> Expression:
        return Sum(self._owner, (1,), (self,), 0)._plus(other, sign)

    def _times(self, factor: int) -> Expression:
        return Sum(self._owner, (factor,), (self,), 0)

    def __add__(self, other: Amount) -> Expression:
        if type(other) is int or isinstance(other, Expression):
            return self._plus(other, 1)
        return combined(np.add, operator.add, self, other)

    def __radd__(self, other: Amount) -> Expression:
        return self._plus(other, 1) if type(other) is int else combined(np.add, operator.add, other, self)

    def __sub__(self, other: Amount) -> Expression:
        if type(other) is int or isinstance(other, Expression):
            return self._plus(other, -1)
        return combined(np.subtract, operator.sub, self, other)

    def __rsub__(self, other: Amount) -> Expression:
        return combined(np.subtract, operator.sub, other, self)

    def __neg__(self) -> Expression:
        return self._times(-1)

    def __pos__(self) -> Expression:
        return self

    def __mul__(self, other: Amount) -> Expression:
        return self._times(other) if type(other) is int else combined(np.multiply, product, self, other)

    def __rmul__(self, other: Amount) -> Expression:
        return self._times(other) if type(other) is int else combined(np.multiply, product, other, self)

    def __floordiv__(self, other: Term) -> Expression:
        return function_of_two("div", np.floor_divide, self, other)

    def __rfloordiv__(self, other: Term) -> Expression:
        return function_of_two("div", np.floor_divide, other, self)

    def __mod__(self, other: Term) -> Expression:
        return function_of_two("mod", np.remainder, self, other)

    def __rmod__(self, other: Term) -> Expression:
        return function_of_two("mod", np.remainder, other, self)

    def __divmod__(self, other: Term) -> tuple[Expression, Expression]:
        return self // other, self % other

    def __pow__(self, other: Term) -> Expression:
        return function_of_two("pow", np.power, self, other)

    def __rpow__(self, other: Term) -> Expression:
        return function_of_two("pow", np.power, other, self)

    def __truediv__(self, other: object) -> Expression:
        raise TypeError(
            "`/` is ambiguous here; use `//` to round down, or multiply by a fraction such as 0.5"
        )

    __rtruediv__ = __truediv__

    def __abs__(self) -> Expression:
        return in_common_units([self], lambda parts: Function("abs", parts))

    def _compare(self, relation: str, other: Any) -> Condition:
        if type(self) is not Scaled:
            if type(other) is int:
                return Comparison(self, relation, other)
            if isinstance(other, Expression) and type(other) is not Scaled:
                return Comparison(self._plus(other, -1), relation, 0)
        holds, ufunc = RELATIONS[relation]
        if is_array(other):
            return apply(ufunc, "__call__", (self, other), {})  # type: ignore[no-any-return]
        if is_infinite(other):
            return condition(holds(0, other))
        if isinstance(other, Expression):
            return compared_exactly(self - other, relation, Fraction(0))
        if isinstance(other, list | tuple | set | range):
            raise TypeError(f"`{self!r}` is one number and {described(other)} is not; did you mean `is_in`?")
        return compared_exactly(self, relation, exact(other)[0])

    def __le__(self, other: Amount) -> Condition:
        return self._compare("<=", other)

    def __ge__(self, other: Amount) -> Condition:
        return self._compare(">=", other)

    def __lt__(self, other: Amount) -> Condition:
        return self._compare("<", other)

    def __gt__(self, other: Amount) -> Condition:
        return self._compare(">", other)

    def __eq__(self, other: Amount) -> Condition:  # type: ignore[override]
        return self._compare("==", other)

    def __ne__(self, other: Amount) -> Condition:  # type: ignore[override]
        return self._compare("!=", other)

    __hash__ = object.__hash__

    def is_in(self, values: Iterable[int]) -> Condition:
        """The condition that this has one of the values."""
        return Membership(term(self), integer_set(values))

    def __bool__(self) -> bool:
        is_equality = isinstance(self, Comparison) and self._relation in ("==", "!=")
        if is_equality and sys._getframe(1).f_globals.get("__name__", "").startswith("pandas."):
            # pandas would swallow a TypeError, and call the two sides unequal.
            raise ValueError("pandas cannot compare expressions; write `lcg.array(series) == value`")
        raise TypeError(
            f"`{self!r}` has no truth value while the model is unsolved. Write `&`, `|` and `~` for `and`, "
            "`or` and `not`, lcg.minimum and lcg.maximum for min and max, `x.is_in(values)` for `in`, and "
            "`a <= x <= b` as two conditions. To compare an array or Series, pass it through lcg.array first"
        )

    def __index__(self) -> int:
        raise TypeError(f"`{self!r}` is no number yet; to index with it, write lcg.element(array, index)")

    def _select(self, array: Any, key: Any) -> Expression:
        return entry(as_objects(array), key if isinstance(key, tuple) else (key,))

    def _extreme(self, kind: str, other: Any) -> Expression:
        return in_common_units([self, other], lambda parts: Function(kind, parts))


class Condition(Expression):
    """An expression that is true or false, and counts as 1 or 0."""

    __slots__ = ()

    def __and__(self, other: Truth) -> Condition:
        return connect("and", np.logical_and, self, other)

    def __or__(self, other: Truth) -> Condition:
        return connect("or", np.logical_or, self, other)

    def __xor__(self, other: Truth) -> Condition:
        return connect("xor", np.logical_xor, self, other)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __invert__(self) -> Condition:
        return Negation(self)

    def implies(self, other: Truth) -> Condition:
        """The condition that `other` holds if this one does."""
        return ~self | other


class Sum(Expression):
    """Σ coefficient·part + constant, all in integers."""

    __slots__ = ("_coefficients", "_constant")

    def __init__(
        self, owner: object, coefficients: tuple[int, ...], parts: tuple[Expression, ...], constant: int
    ) -> None:
        self._owner = owner
        self._coefficients = coefficients
        self._parts = parts
        self._constant = constant

    def _times(self, factor: int) -> Expression:
        if len(self._parts) >= WIDEST_NODE:
            return Sum(self._owner, (factor,), (self,), 0)
        coefficients = tuple([factor * coefficient for coefficient in self._coefficients])
        return Sum(self._owner, coefficients, self._parts, factor * self._constant)

    def _plus(self, other: Expression | int, sign: int) -> Expression:
        coefficients, parts, constant, owner = self._coefficients, self._parts, self._constant, self._owner
        if len(parts) >= WIDEST_NODE:
            coefficients, parts, constant = (1,), (self,), 0
        if isinstance(other, int):
            return Sum(owner, coefficients, parts, constant + sign * other)
        if other._owner is not owner:
            owner = owner_of((self, other))
        if type(other) is Sum and len(other._parts) < WIDEST_NODE:
            added = other._coefficients if sign > 0 else tuple([-c for c in other._coefficients])
            return Sum(owner, coefficients + added, parts + other._parts, constant + sign * other._constant)
        if type(other) is Scaled:
            return Scaled(self, 1, int)._plus(other, sign)
        return Sum(owner, (*coefficients, sign), (*parts, other), constant)


class Scaled(Expression):
    """An integer expression over a denominator, which is how decimal data stays exact.

    It is never a part of another expression: each operator moves the denominator to the outside. The style
    is the type in which its value is given back.
    """

    __slots__ = ("_denominator", "_style")

    def __init__(self, numerator: Expression, denominator: int, style: type) -> None:
        self._owner = numerator._owner
        self._parts = (numerator,)
        self._denominator = denominator
        self._style = style

    def _times(self, factor: int) -> Expression:
        shared = math.gcd(factor, self._denominator)
        return Scaled(self._parts[0]._times(factor // shared), self._denominator // shared, self._style)

    def _plus(self, other: Expression | int, sign: int) -> Expression:
        return in_common_units([self, other], lambda parts: parts[0]._plus(parts[1], sign))


class Function(Expression):
    """The kind names how it is lowered and evaluated. The parameters are its data, such as a shape."""

    __slots__ = ("_kind", "_parameters")

    def __init__(self, kind: str, parts: Iterable[Expression], *parameters: Any) -> None:
        self._parts = tuple(parts)
        self._owner = owner_of(self._parts)
        self._kind = kind
        self._parameters = parameters


class Comparison(Condition):
    """Its part against an integer, by `<=`, `>=`, `==` or `!=`."""

    __slots__ = ("_bound", "_relation")

    def __init__(self, left: Expression, relation: str, bound: int) -> None:
        self._owner = left._owner
        self._parts = (left,)
        if len(relation) == 1:
            relation, bound = ("<=", bound - 1) if relation == "<" else (">=", bound + 1)
        self._relation = relation
        self._bound = bound

    def __invert__(self) -> Condition:
        opposite = {"<=": ">", ">=": "<", "==": "!=", "!=": "=="}[self._relation]
        return Comparison(self._parts[0], opposite, self._bound)


class ScaledComparison(Comparison):
    """It remembers by what both sides were multiplied, to show them as they were written."""

    __slots__ = ("_denominator",)
    _denominator: int


class Membership(Condition):
    __slots__ = ("_values",)

    def __init__(self, subject: Expression, values: Collection[int]) -> None:
        self._owner = subject._owner
        self._parts = (subject,)
        self._values = values


class Negation(Condition):
    __slots__ = ()
    _parts: tuple[Condition]

    def __init__(self, negated: Condition) -> None:
        self._owner = negated._owner
        self._parts = (negated,)

    def __invert__(self) -> Condition:
        return self._parts[0]


class Connective(Condition):
    """`and`, `or` or `xor` of any number of conditions."""

    __slots__ = ("_kind",)
    _parts: tuple[Condition, ...]
    _kind: str

    def __init__(self, kind: str, parts: Iterable[Condition]) -> None:
        merged: list[Condition] = []
        for part in parts:
            is_like = type(part) is Connective and part._kind == kind and len(part._parts) < WIDEST_NODE
            merged += part._parts if is_like else [part]  # type: ignore[arg-type]
        self._kind = kind
        self._parts = tuple(merged)
        self._owner = owner_of(merged)


# Values as expressions.


def amount(value: Any) -> Expression:
    """It may be a fraction."""
    if isinstance(value, Expression):
        return value
    if type(value) is int:
        return Sum(None, (), (), value)
    fraction, style = exact(value)
    numerator = Sum(None, (), (), fraction.numerator)
    return numerator if style is int else Scaled(numerator, fraction.denominator, style)


def term(value: Any) -> Expression:
    """It must be an integer."""
    if not isinstance(value, Expression):
        return Sum(None, (), (), integer(value))
    if type(value) is not Scaled:
        return value
    if value._denominator > 1:
        raise TypeError(f"an integer is needed here, but `{value!r}` can be a fraction; scale it")
    return value._parts[0]


def condition(value: Any) -> Condition:
    if isinstance(value, Condition):
        return value
    if isinstance(value, bool | np.bool_) or (isinstance(value, int | np.integer) and value in (0, 1)):
        return Connective("and" if value else "or", [])
    raise TypeError(f"expected a condition, such as `x <= 3` or a Boolean variable, not {described(value)}")


def constant_of(expression: Expression) -> int | None:
    return expression._constant if type(expression) is Sum and not expression._parts else None


# Decimal data.


def fraction_of(expression: Expression) -> tuple[Expression, int, type]:
    """The numerator, the denominator and the style."""
    if type(expression) is Scaled:
        return expression._parts[0], expression._denominator, expression._style
    return expression, 1, int


def in_common_units(values: Iterable[Any], build: Callable[[list[Expression]], Expression]) -> Expression:
    """Apply a function that grows in proportion to its arguments, such as a sum or a maximum."""
    amounts = [*map(amount, values)]
    if Scaled not in map(type, amounts):
        return build(amounts)
    numerators, denominators, styles = zip(*map(fraction_of, amounts), strict=True)
    common = math.lcm(*denominators)
    parts = [
        n if d == common else n._times(common // d) for n, d in zip(numerators, denominators, strict=True)
    ]
    return Scaled(build(parts), common, widest(*styles))


def compared_exactly(left: Expression, relation: str, bound: Fraction) -> Condition:
    numerator, denominator, _ = fraction_of(left)
    bound *= denominator
    if relation in ("==", "!=") and bound.denominator > 1:
        never = Membership(numerator, set())
        return never if relation == "==" else ~never
    rounded = math.floor(bound) if relation in ("<=", ">") else math.ceil(bound)
    if denominator == 1:
        return Comparison(numerator, relation, rounded)
    comparison = ScaledComparison(numerator, relation, rounded)
    comparison._denominator = denominator
    return comparison


# The operators.


def combined(ufunc: np.ufunc, build: Callable[[Any, Any], Expression], left: Any, right: Any) -> Expression:
    if is_array(left) or is_array(right):
        return apply(ufunc, "__call__", (left, right), {})  # type: ignore[no-any-return]
    return build(amount(left), amount(right))


def product(left: Expression, right: Expression) -> Expression:
    (a, first, a_style), (b, second, b_style) = fraction_of(left), fraction_of(right)
    if (factor := constant_of(a)) is not None:
        whole = b._times(factor)
    elif (factor := constant_of(b)) is not None:
        whole = a._times(factor)
    else:
        whole = Function("times", [a, b])
    return whole if a_style is b_style is int else Scaled(whole, first * second, widest(a_style, b_style))


def function_of_two(kind: str, ufunc: np.ufunc, left: Any, right: Any) -> Expression:
    return combined(ufunc, lambda a, b: Function(kind, [term(a), term(b)]), left, right)


def connect(kind: str, ufunc: np.ufunc, left: Condition, right: Any) -> Condition:
    if is_array(right):
        return apply(ufunc, "__call__", (left, right), {})  # type: ignore[no-any-return]
    return Connective(kind, [left, condition(right)])


def entry(table: np.ndarray[Any, Any], indices: tuple[Any, ...]) -> Expression:
    if len(indices) != table.ndim:
        raise ValueError(f"element needs {table.ndim} indices for shape {table.shape}, not {len(indices)}")
    fixed = [slice(None) if isinstance(i, Expression) else integer(i, "an index") for i in indices]
    table, chosen = table[(*fixed, ...)], [term(i) for i in indices if isinstance(i, Expression)]
    if not chosen:
        return amount(table.item())
    if not table.size:
        raise ValueError("element of an empty list is undefined")
    if len(chosen) > 2:
        raise ValueError("element takes at most two indices that are expressions")
    return in_common_units(table.flat, lambda cells: Function("element", chosen + cells, table.shape))
