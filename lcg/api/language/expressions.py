"""The expressions of the Python API, and their operators. Each knows its value in a solution.

An expression belongs to the model of its variables. Nothing is added to that model until it is used.
"""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy as np

from lcg.api.language.arrays import Symbolic
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable, Sequence

    from lcg.model.model import Solution

Term: TypeAlias = "Expression | SupportsIndex"
Truth: TypeAlias = "Condition | bool"

LONG_SUM = 16
RELATIONS = {"<=": operator.le, ">=": operator.ge, "==": operator.eq, "!=": operator.ne}


def integer(value: Any, role: str = "a coefficient or constant") -> int:
    try:
        return operator.index(bool(value) if isinstance(value, np.bool_) else value)
    except TypeError:
        advice = "; scale and round it" if isinstance(value, float | np.floating) else ""
        raise TypeError(
            f"{role} must be an integer, not the {type(value).__name__} {value!r}{advice}"
        ) from None


def term(value: Any) -> Expression:
    if isinstance(value, Expression):
        return value
    if isinstance(value, Constraint):
        return value._as_condition()
    return Sum(None, [], [], integer(value))


def condition(value: Any) -> Condition:
    if isinstance(value, Condition):
        return value
    if isinstance(value, Constraint):
        return value._as_condition()
    if isinstance(value, bool | np.bool_) or (isinstance(value, int | np.integer) and value in (0, 1)):
        return Connective("and" if value else "or", [])
    raise TypeError(f"expected a condition, such as `x <= 3` or a Boolean variable, not {value!r}")


def owner_of(parts: Iterable[Expression]) -> object | None:
    owner = None
    for part in parts:
        if part._owner is not owner and part._owner is not None:
            if owner is not None:
                raise foreign(part)
            owner = part._owner
    return owner


def foreign(expression: Expression) -> ModelError:
    return ModelError(f"{expression!r} belongs to another model")


class Expression(Symbolic):
    """An integer that depends on variables. Python's arithmetic and comparisons build further ones."""

    __slots__ = ("_owner", "_variable")
    _owner: object | None
    _variable: int  # of the model, which equals this expression; or -1 while there is none

    def _value(self, solution: Solution) -> int:
        raise NotImplementedError

    def _sum(self) -> Sum:
        return Sum(self._owner, [1], [self], 0)

    def __add__(self, other: Term) -> Expression:
        return self._sum()._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: Term) -> Expression:
        return self._sum()._plus(other, -1)

    def __rsub__(self, other: Term) -> Expression:
        return self._times(-1)._plus(other, 1)

    def __neg__(self) -> Expression:
        return self._times(-1)

    def __pos__(self) -> Expression:
        return self

    def _times(self, factor: int) -> Sum:
        return Sum(self._owner, [factor], [self], 0)

    def __mul__(self, other: Term) -> Expression:
        if type(other) is int:
            return self._times(other)
        if isinstance(other, np.ndarray):
            return NotImplemented
        factor = term(other)
        if type(factor) is Sum and factor._length == 0:
            return self._times(factor._constant)
        return Function("times", operator.mul, [self, factor])

    __rmul__ = __mul__

    def __floordiv__(self, other: Term) -> Expression:
        return function_of_two("div", operator.floordiv, self, other)

    def __rfloordiv__(self, other: Term) -> Expression:
        return function_of_two("div", operator.floordiv, other, self)

    def __mod__(self, other: Term) -> Expression:
        return function_of_two("mod", operator.mod, self, other)

    def __rmod__(self, other: Term) -> Expression:
        return function_of_two("mod", operator.mod, other, self)

    def __pow__(self, other: Term) -> Expression:
        return function_of_two("pow", operator.pow, self, other)

    def __rpow__(self, other: Term) -> Expression:
        return function_of_two("pow", operator.pow, other, self)

    def __truediv__(self, other: object) -> Expression:
        raise TypeError("`/` would give a fraction; use `//`, or multiply the other side")

    __rtruediv__ = __truediv__

    def __abs__(self) -> Expression:
        return Function("abs", abs, [self])

    def _compare(self, relation: str, other: Any, margin: int = 0) -> Condition:
        if type(other) is int:
            return Comparison(self, relation, other + margin)
        if isinstance(other, np.ndarray):
            return NotImplemented  # type: ignore[no-any-return]
        if isinstance(other, Expression | Constraint):
            return Comparison(self - term(other), relation, margin)
        return Comparison(self, relation, integer(other) + margin)

    def __le__(self, other: Term) -> Condition:
        return self._compare("<=", other)

    def __ge__(self, other: Term) -> Condition:
        return self._compare(">=", other)

    def __lt__(self, other: Term) -> Condition:
        return self._compare("<=", other, -1)

    def __gt__(self, other: Term) -> Condition:
        return self._compare(">=", other, 1)

    def __eq__(self, other: Term) -> Condition:  # type: ignore[override]
        return self._compare("==", other)

    def __ne__(self, other: Term) -> Condition:  # type: ignore[override]
        return self._compare("!=", other)

    __hash__ = object.__hash__

    def is_in(self, values: Iterable[int]) -> Condition:
        """The condition that this has one of the values."""
        return Membership(self, integer_set(values))

    def __bool__(self) -> bool:
        raise TypeError(
            f"`{self!r}` has no truth value while the model is unsolved. Write `&`, `|` and `~` for `and`, "
            "`or` and `not`, lcg.minimum and lcg.maximum for min and max, and `a <= x <= b` as two conditions"
        )

    def __index__(self) -> int:
        raise TypeError(f"`{self!r}` is no number yet; to index with it, write lcg.element(array, index)")

    def _select(self, array: Any, key: Any) -> Expression:
        return element(array, key)

    def _extreme(self, kind: str, other: Any) -> Expression:
        return Function(kind, max if kind == "maximum" else min, [self, term(other)])


def integer_set(values: Iterable[int]) -> Collection[int]:
    if isinstance(values, range) and values.step == 1:
        return values
    return {integer(value, "a value") for value in values}


class Condition(Expression):
    """An expression that is true or false, and counts as 1 or 0."""

    __slots__ = ()

    def __and__(self, other: Truth) -> Condition:
        return connect("and", self, other)

    def __or__(self, other: Truth) -> Condition:
        return connect("or", self, other)

    def __xor__(self, other: Truth) -> Condition:
        return connect("xor", self, other)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __invert__(self) -> Condition:
        return Negation(self)

    def implies(self, other: Truth | Constraint) -> Condition:
        """The condition that `other` holds if this one does."""
        return Connective("or", [~self, condition(other)])


class IntVar(Expression):
    """An integer variable, made by `Model.int_var`."""

    __slots__ = ("name",)

    def __init__(self, owner: object, variable: int, name: str | None) -> None:
        self._owner = owner
        self._variable = variable
        self.name = name

    def _value(self, solution: Solution) -> int:
        if self._variable >= len(solution):
            raise ModelError(f"{self!r} was made after this solution was found")
        return solution[self._variable]

    def __repr__(self) -> str:
        return self.name or f"_{self._variable}"


class BoolVar(IntVar, Condition):
    """A Boolean variable, made by `Model.bool_var`."""

    __slots__ = ()


class Sum(Expression):
    """Only the first `_length` entries of the lists are its own.

    A longer sum appends to the lists of the one that it extends, so that `sum` takes linear time.
    """

    __slots__ = ("_coefficients", "_constant", "_length", "_terms")

    def __init__(
        self, owner: object | None, coefficients: list[int], terms: list[Expression], constant: int
    ) -> None:
        self._owner = owner
        self._variable = -1
        self._coefficients = coefficients
        self._terms = terms
        self._length = len(terms)
        self._constant = constant

    def _pairs(self) -> Iterable[tuple[int, Expression]]:
        return zip(self._coefficients[: self._length], self._terms, strict=False)

    def _value(self, solution: Solution) -> int:
        return self._constant + sum(coefficient * x._value(solution) for coefficient, x in self._pairs())

    def _sum(self) -> Sum:
        return self

    def _times(self, factor: int) -> Sum:
        coefficients = [factor * coefficient for coefficient in self._coefficients[: self._length]]
        return Sum(self._owner, coefficients, self._terms[: self._length], factor * self._constant)

    def __add__(self, other: Term) -> Expression:
        return self._plus(other, 1)

    __radd__ = __add__

    def _plus(self, other: Any, sign: int) -> Sum:
        coefficients, terms, constant, owner = self._coefficients, self._terms, self._constant, self._owner
        if len(terms) != self._length:
            coefficients, terms = coefficients[: self._length], terms[: self._length]
        if not isinstance(other, Expression):
            if type(other) is int:
                return Sum(owner, coefficients, terms, constant + sign * other)
            return NotImplemented if isinstance(other, np.ndarray) else self._plus(term(other), sign)
        if other._owner is not owner:
            owner = owner_of((self, other))
        if type(other) is not Sum:
            coefficients.append(sign)
            terms.append(other)
        elif other._length == 1:
            coefficients.append(sign * other._coefficients[0])
            terms.append(other._terms[0])
            constant += sign * other._constant
        elif other._length > LONG_SUM and 4 * other._length > self._length > 0:
            return self._merged(other._times(sign), owner)
        else:
            coefficients += [sign * coefficient for coefficient in other._coefficients[: other._length]]
            terms += other._terms[: other._length]
            constant += sign * other._constant
        return Sum(owner, coefficients, terms, constant)

    def _merged(self, other: Sum, owner: object | None) -> Sum:
        """With each term once. Otherwise sums of sums that share terms could double at each step."""
        weights: dict[Expression, int] = {}
        for coefficient, x in (*self._pairs(), *other._pairs()):
            weights[x] = weights.get(x, 0) + coefficient
        return Sum(owner, list(weights.values()), list(weights), self._constant + other._constant)

    def __repr__(self) -> str:
        words = [{1: "", -1: "-"}.get(c, f"{c}*") + bracketed(x) for c, x in self._pairs()]
        words += [str(self._constant)] if self._constant or not words else []
        return " + ".join(words).replace("+ -", "- ")


class Function(Expression):
    """`kind` names how it is lowered, and `evaluate` takes the values of the arguments."""

    __slots__ = ("_arguments", "_evaluate", "_kind", "_parameters")

    def __init__(
        self, kind: str, evaluate: Callable[..., int], arguments: Sequence[Expression], *parameters: Any
    ) -> None:
        self._owner = owner_of(arguments)
        self._variable = -1
        self._kind = kind
        self._evaluate = evaluate
        self._arguments = arguments
        self._parameters = parameters

    def _value(self, solution: Solution) -> int:
        if 0 <= self._variable < len(solution):
            return solution[self._variable]
        return self._evaluate(*(argument._value(solution) for argument in self._arguments))

    def __repr__(self) -> str:
        return f"{self._kind}({', '.join(map(repr, self._arguments))})"


def function_of_two(kind: str, evaluate: Callable[..., int], left: Any, right: Any) -> Expression:
    if isinstance(left, np.ndarray) or isinstance(right, np.ndarray):
        return NotImplemented  # type: ignore[no-any-return]
    return Function(kind, evaluate, [term(left), term(right)])


def element(array: Any, index: Term | tuple[Term, ...]) -> Expression:
    """`array[index]`, with one index for each dimension. A model that uses it keeps the index in range."""
    table, indices = np.asarray(array, dtype=object), index if isinstance(index, tuple) else (index,)
    if len(indices) != table.ndim:
        raise ValueError(f"element needs {table.ndim} indices for shape {table.shape}, not {len(indices)}")
    table = table[
        (*(slice(None) if isinstance(i, Expression) else integer(i, "an index") for i in indices), ...)
    ]
    chosen, shape = [term(i) for i in indices if isinstance(i, Expression)], table.shape
    if not chosen:
        return term(table.item())
    if not table.size:
        raise ValueError("element of an empty list is undefined")
    if len(chosen) > 2:
        raise ValueError("element takes at most two indices that are expressions")

    def evaluate(*values: int) -> int:
        return values[len(shape) + int(np.ravel_multi_index(values[: len(shape)], shape))]

    return Function("element", evaluate, [*chosen, *map(term, table.flat)], shape)


class Comparison(Condition):
    __slots__ = ("_bound", "_left", "_relation")

    def __init__(self, left: Expression, relation: str, bound: int) -> None:
        self._owner = left._owner
        self._variable = -1
        self._left = left
        self._relation = relation
        self._bound = bound

    def _value(self, solution: Solution) -> int:
        return int(RELATIONS[self._relation](self._left._value(solution), self._bound))

    def __invert__(self) -> Condition:
        opposite, step = {"<=": (">=", 1), ">=": ("<=", -1), "==": ("!=", 0), "!=": ("==", 0)}[self._relation]
        return Comparison(self._left, opposite, self._bound + step)

    def __repr__(self) -> str:
        return f"{bracketed(self._left)} {self._relation} {self._bound}"


class Membership(Condition):
    __slots__ = ("_subject", "_values")

    def __init__(self, subject: Expression, values: Collection[int]) -> None:
        self._owner = subject._owner
        self._variable = -1
        self._subject = subject
        self._values = values

    def _value(self, solution: Solution) -> int:
        return int(self._subject._value(solution) in self._values)

    def __repr__(self) -> str:
        return f"({self._subject!r}).is_in({self._values})"


class Negation(Condition):
    __slots__ = ("_negated",)

    def __init__(self, negated: Condition) -> None:
        self._owner = negated._owner
        self._variable = -1
        self._negated = negated

    def _value(self, solution: Solution) -> int:
        return 1 - self._negated._value(solution)

    def __invert__(self) -> Condition:
        return self._negated

    def __repr__(self) -> str:
        return f"~{bracketed(self._negated)}"


class Connective(Condition):
    """`and`, `or` or `xor` of any number of conditions."""

    __slots__ = ("_kind", "_parts")

    def __init__(self, kind: str, parts: Iterable[Condition]) -> None:
        self._kind = kind
        self._parts: list[Condition] = []
        for part in parts:
            self._parts += part._parts if type(part) is Connective and part._kind == kind else [part]
        self._owner = owner_of(self._parts)
        self._variable = -1

    def _value(self, solution: Solution) -> int:
        count = sum(part._value(solution) for part in self._parts)
        return int({"and": count == len(self._parts), "or": count > 0, "xor": count % 2}[self._kind])

    def __repr__(self) -> str:
        sign = {"and": " & ", "or": " | ", "xor": " ^ "}[self._kind]
        return sign.join(map(bracketed, self._parts)) or str(self._kind == "and")


def connect(kind: str, left: Condition, right: Any) -> Condition:
    if isinstance(right, np.ndarray):
        return NotImplemented  # type: ignore[no-any-return]
    return Connective(kind, [left, condition(right)])


def bracketed(expression: Expression) -> str:
    return f"({expression!r})" if isinstance(expression, Comparison | Connective) else repr(expression)


class Constraint:
    """A global constraint. Those that have a `meaning` in simpler conditions can also be used as one."""

    def __init__(
        self, name: str, kind: str, *arguments: Any, meaning: Callable[[], Condition] | None = None
    ) -> None:
        self._name = name
        self._kind = kind
        self._arguments = arguments
        self._meaning = meaning
        self._condition: Condition | None = None

    def _as_condition(self) -> Condition:
        if self._meaning is None:
            raise TypeError(f"{self._name} can only be added to a model, and not be used as a condition")
        if self._condition is None:
            self._condition = self._meaning()
        return self._condition

    def __invert__(self) -> Condition:
        return ~self._as_condition()

    def __and__(self, other: Truth | Constraint) -> Condition:
        return connect("and", self._as_condition(), other)

    def __or__(self, other: Truth | Constraint) -> Condition:
        return connect("or", self._as_condition(), other)

    def __bool__(self) -> bool:
        raise TypeError(f"{self!r} has no truth value; add it to a model")

    def __repr__(self) -> str:
        return f"{self._name}(...)"
