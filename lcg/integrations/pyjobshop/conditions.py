"""Conditions that may be Python's True or False, so that what is certain leaves no trace in the model."""

from __future__ import annotations

from typing import Any

import lcg


def negation(condition: Any) -> Any:
    return not condition if isinstance(condition, bool) else ~condition


def either(conditions: list[Any]) -> Any:
    if any(condition is True for condition in conditions):
        return True
    undecided = [condition for condition in conditions if condition is not False]
    return lcg.any_of(undecided) if len(undecided) > 1 else undecided[0] if undecided else False


def implied(conclusion: Any, *premises: Any) -> Any:
    """The condition that the conclusion holds if all the premises do."""
    return either([*map(negation, premises), conclusion])


def zero_unless(condition: Any, amount: Any) -> Any:
    return amount if condition is True else condition * amount
