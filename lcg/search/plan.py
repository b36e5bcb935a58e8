"""Chooses the branching, the restarts and the learning for a model."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.restarts import Restarts
from lcg.loading.profile import profile_of
from lcg.pb.extension import pseudo_boolean
from lcg.search.free import ActivitySearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Integer
    from lcg.engine.hooks import Brancher
    from lcg.loading.loader import Loader
    from lcg.model.model import Model


def is_free(model: Model, free_search: bool) -> bool:
    """Whether the solver chooses how to search."""
    return free_search or not (model.hints.steps or model.hints.restart)


def objective_of(loader: Loader) -> Integer:
    """To be minimised. A model without one has a constant, so its first solution is optimal."""
    if loader.model.objective < 0:
        return loader.engine.new_integer(0, 0)
    objective = loader.integer(loader.model.objective)
    return -objective if loader.model.maximise else objective


def plan_search(
    loader: Loader,
    objective: Integer | None,
    *,
    free: bool,
    solution_guided: bool,
    adaptive: bool = False,
    learning: str | None = None,
) -> ActivitySearch:
    """Unless the search is free, the model's annotations rule, and activity fixes what they leave open.

    An adaptive one leaves more and more to activity while the annotations find no better solution.
    """
    hints, profile = loader.model.hints, profile_of(loader)
    if learning is not None:
        pseudo_boolean(loader.engine).set_learning(learning, profile.favours_cutting_planes)
    activity = ActivitySearch(loader.engine, objective, solution_guided and objective is not None)
    if profile.branches_on_precedences:
        activity.branch_on_precedences()
    brancher: Brancher = activity
    if hints.steps or hints.warm_start:
        from lcg.search.annotated import AnnotatedSearch
        from lcg.search.combined import CombinedSearch

        is_ruled = not free or hints.on_restart is not None
        longest_rest = 0 if is_ruled else tuning.LONGEST_REST if adaptive else 1
        brancher = CombinedSearch(AnnotatedSearch(loader), brancher, longest_rest)
    if hints.on_restart is not None:
        restarts = Restarts("none")  # each run is a call of its own
    elif hints.restart is not None and not free:
        restarts = Restarts(hints.restart.kind, hints.restart.scale, hints.restart.base)
    elif hints.steps and not free:
        restarts = Restarts("none")
    else:
        restarts = Restarts("luby", profile.portfolio_luby_unit if adaptive else profile.luby_unit)
    loader.engine.set_search(brancher, restarts)
    return activity
