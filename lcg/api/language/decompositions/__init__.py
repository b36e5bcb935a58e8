"""What each global constraint means, as conditions that must all hold.

They stand in where the constraint is used as a condition, and where the engine has no kind for it. Each has
a value whatever its arguments are, so that it can be negated.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.api.language.decompositions import subgraphs, tasks, tours, values, words  # noqa: F401
from lcg.api.language.decompositions.registry import DECOMPOSITIONS

if TYPE_CHECKING:
    from lcg.api.language.decompositions.registry import Conditions
    from lcg.api.language.global_constraint import Constraint


def decomposed(constraint: Constraint) -> Conditions:
    return DECOMPOSITIONS[constraint._kind](*constraint._arguments)
