"""Chooses the branching and the restarts for a model."""

from __future__ import annotations

from lcg.engine.restarts import Restarts
from lcg.search.free import ActivitySearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.engine.hooks import Brancher
    from lcg.propagators.loader import Loader

LUBY_SCALE = 100
ZERO_ONE_LUBY_SCALE = 25  # conflicts over long sums are slow


def plan_search(
    loader: Loader, objective: Integer | None, *, free: bool, solution_guided: bool
) -> ActivitySearch:
    """Unless the search is free, the model's annotations rule, and activity fixes what they leave open."""
    hints = loader.model.hints
    activity = ActivitySearch(loader.engine, objective, solution_guided and objective is not None)
    brancher: Brancher = activity
    if hints.steps or hints.warm_start:
        from lcg.search.annotated import AnnotatedSearch
        from lcg.search.combined import CombinedSearch

        brancher = CombinedSearch(AnnotatedSearch(loader), brancher, alternate=free)
    if hints.restart is not None and not free:
        restarts = Restarts(hints.restart.kind, hints.restart.scale, hints.restart.base)
    elif hints.steps and not free:
        restarts = Restarts("none")
    else:
        restarts = Restarts("luby", ZERO_ONE_LUBY_SCALE if loader.is_zero_one else LUBY_SCALE)
    loader.engine.set_search(brancher, restarts)
    return activity
