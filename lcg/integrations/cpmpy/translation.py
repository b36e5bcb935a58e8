"""Turns CPMpy's expression trees into pylcg's. Nothing is flattened, since pylcg takes nested expressions."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

import numpy as np
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import BoolVal, Expression
from cpmpy.expressions.utils import get_bounds
from cpmpy.expressions.variables import _NumVarImpl

import lcg
from lcg.api.language.constants import integer
from lcg.integrations.cpmpy.global_constraints import GLOBAL_CONSTRAINTS
from lcg.integrations.cpmpy.operations import COMMUTATIVE, OPERATIONS, UNSIGNED, negation

if TYPE_CHECKING:
    from collections.abc import Callable, Hashable


class Translator:
    """Equal expressions get one translation, and so share their variable in the model."""

    def __init__(self, model: lcg.Model, variable: Callable[[Any], Any]) -> None:
        self.model = model
        self.variable = variable
        self.known: dict[Hashable, Any] = {}

    def post(self, constraint: Any, unless: tuple[Any, ...] = ()) -> None:
        """Make it hold, unless one of the given conditions does."""
        name = constraint.name if is_compound(constraint) else None
        if name == "and":
            for part in constraint.args:
                self.post(part, unless)
        elif name == "->":
            premise, conclusion = constraint.args
            self.post(conclusion, (*unless, negation(self.translate(premise))))
        elif unless:
            self.model.add(lcg.any_of(unless, self.translate(constraint)))
        elif name in GLOBAL_CONSTRAINTS:
            self.model.add(GLOBAL_CONSTRAINTS[name](constraint, self.translate))
        else:
            self.model.add(self.translate(constraint))

    def translate(self, item: Any) -> Any:
        """An expression or an integer for each of CPMpy's, in nested lists like those given."""
        if isinstance(item, _NumVarImpl):
            return self.variable(item)
        if isinstance(item, list | tuple | np.ndarray):
            return [self.translate(part) for part in item]
        if isinstance(item, BoolVal):
            return int(item.value())
        if not isinstance(item, Expression):
            return integer(item)
        arguments = self.translate(item.args)
        key = item.name, unordered(arguments) if item.name in COMMUTATIVE else identity(arguments)
        if key not in self.known:
            self.known[key] = operation_of(item)(*arguments)
        return self.known[key]


def is_compound(item: Any) -> bool:
    return isinstance(item, Expression) and not isinstance(item, _NumVarImpl | BoolVal)


def operation_of(expression: Any) -> Callable[..., Any]:
    if expression.name in UNSIGNED and all(get_bounds(argument)[0] >= 0 for argument in expression.args):
        return UNSIGNED[expression.name]
    if expression.name not in OPERATIONS:
        raise NotSupportedError(f"pylcg cannot use {expression} inside an expression")
    return OPERATIONS[expression.name]


def unordered(arguments: list[Any]) -> Hashable:
    return frozenset(Counter(map(identity, arguments)).items())


def identity(translated: Any) -> Hashable:
    """A key for translations, whose own `==` gives a condition. They all stay alive in the translator."""
    if isinstance(translated, list):
        return tuple(map(identity, translated))
    return translated if isinstance(translated, int) else ("id", id(translated))
