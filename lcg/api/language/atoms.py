"""Recognises the conditions of the Python API that the engine has atoms for."""

from __future__ import annotations

from lcg.api.language.expressions import Comparison, Negation
from lcg.api.language.variables import BoolVar, IntVar
from lcg.model.model import VALUE_LIMIT

AT_LEAST, AT_MOST, EQUAL, NOT_EQUAL = range(4)  # as `Relation` in the engine's handles.pxd
RELATIONS = {">=": AT_LEAST, "<=": AT_MOST, "==": EQUAL, "!=": NOT_EQUAL}


def as_atom(condition: object) -> tuple[IntVar, int, int] | None:
    """The variable, the relation and a value that fits a machine word."""
    if isinstance(condition, Comparison) and isinstance(condition._parts[0], IntVar):
        value = max(-VALUE_LIMIT - 1, min(condition._bound, VALUE_LIMIT + 1))
        return condition._parts[0], RELATIONS[condition._relation], value
    if isinstance(condition, BoolVar):
        return condition, AT_LEAST, 1
    if isinstance(condition, Negation) and isinstance(condition._parts[0], BoolVar):
        return condition._parts[0], AT_MOST, 0
    return None
