"""The one way from a Model to its solutions, for every front door."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.exhaustion import guarded
from lcg.options import Options
from lcg.portfolio.run import enumerates, run_contradiction, run_once
from lcg.search.plan import is_free

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.portfolio.run import Run
    from lcg.presolve.arcs import Successors
    from lcg.proof.statement import Statement


def solve(
    model: Model,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    units: tuple[int, int] = (1, 0),
    on_bound: Callable[[int], None] | None = None,
) -> Run:
    """Report each solution, or each improving one. Raises `Stopped` if the stop comes before the search.

    A user knows the objective as the first of the units times the model's, plus the second.
    Raises `LimitError` if the answer would rest on the limit of our numbers.
    """
    if options.proof is not None:
        from lcg.portfolio.certified import encode, solve_certified

        def state() -> Statement:
            return encode(model, options, stop, lambda: any_solution(model, stop))

        return solve_certified(model, state, options, stop, on_solution, log, units, on_bound)
    if (tour := without_arcs(model, options, stop)) is not None:
        restore, report = tour.restore, on_solution
        model, on_solution = tour.model, lambda solution: report(restore(solution))
    if model.wide_variables(tuning.WIDE_SPAN):
        from lcg.presolve.unbounded.bounds import Refuted, close_sides, is_loose

        try:
            declared, model = model, close_sides(model, stop)
        except Refuted:
            return run_contradiction(options, stop)
        if is_loose(model, stop):
            from lcg.portfolio.widening.search import Widening

            return Widening(declared, model, options, stop, on_solution, log, units, on_bound).run()
    return run_once(model, options, stop, on_solution, log, units, on_bound)


def any_solution(model: Model, stop: Stop) -> Solution | None:
    found: list[Solution] = []
    solve(model, Options(solution_limit=1, free_search=True), stop, found.append, lambda line: None)
    stop.check()
    return found[0] if found else None


def without_arcs(model: Model, options: Options, stop: Stop) -> Successors | None:
    """For a tour so large that all later steps would be slow with a Boolean for each arc."""
    is_large = model.constraint_count >= tuning.FEWEST_ARCS_TO_DROP
    is_wanted = is_large and options.presolve and is_free(model, options.free_search)
    if not is_wanted or enumerates(model, options):
        return None
    from lcg.presolve.arcs import keep_successors

    tour: Successors | None = guarded(keep_successors, model, stop)
    return tour


def reaches_limit(model: Model, stop: Stop) -> bool:
    """Whether an engine that loads the model as it is might lose solutions beyond ±VALUE_LIMIT."""
    if not model.wide_variables(tuning.WIDE_SPAN):
        return False
    from lcg.presolve.unbounded.bounds import Refuted, close_sides, open_variables

    try:
        return bool(open_variables(close_sides(model, stop)))
    except Refuted:
        return False
