"""Chooses the branching and the restarts for a model."""

from __future__ import annotations

from lcg.engine.restarts import Restarts
from lcg.search.free import ActivitySearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.engine.hooks import Brancher
    from lcg.loading.loader import Loader

LUBY_SCALE = 100
ZERO_ONE_LUBY_SCALE = 25  # conflicts over long sums are slow
ADAPTIVE_LUBY_SCALE = 50
LONGEST_REST = 8  # restarts


def plan_search(
    loader: Loader, objective: Integer | None, *, free: bool, solution_guided: bool, adaptive: bool = False
) -> ActivitySearch:
    """Unless the search is free, the model's annotations rule, and activity fixes what they leave open.

    An adaptive one leaves more and more to activity while the annotations find no better solution.
    """
    hints = loader.model.hints
    activity = ActivitySearch(loader.engine, objective, solution_guided and objective is not None)
    brancher: Brancher = activity
    if hints.steps or hints.warm_start:
        from lcg.search.annotated import AnnotatedSearch
        from lcg.search.combined import CombinedSearch

        longest_rest = 0 if not free else LONGEST_REST if adaptive else 1
        brancher = CombinedSearch(AnnotatedSearch(loader), brancher, longest_rest)
    if hints.restart is not None and not free:
        restarts = Restarts(hints.restart.kind, hints.restart.scale, hints.restart.base)
    elif hints.steps and not free:
        restarts = Restarts("none")
    else:
        scale = ADAPTIVE_LUBY_SCALE if adaptive else LUBY_SCALE
        restarts = Restarts("luby", ZERO_ONE_LUBY_SCALE if loader.is_zero_one else scale)
    loader.engine.set_search(brancher, restarts)
    return activity
