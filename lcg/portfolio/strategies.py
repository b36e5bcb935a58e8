"""Starts the strategy that the options name. Only that one is imported, for the sake of start-up."""

from __future__ import annotations

from lcg.optimise.branch_and_bound import branch_and_bound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.portfolio.worker import Problem


def run_strategy(problem: Problem, *, is_free: bool, uses_lp: bool) -> None:
    has_helpers = problem.options.threads > 1
    if uses_lp and not has_helpers:
        problem.use_lp(may_lead=is_free)
    if has_helpers:
        from lcg.portfolio.team import solve_together

        solve_together(problem, lambda: run_alone(problem, is_free), uses_lp=uses_lp)
    else:
        run_alone(problem, is_free)


def run_alone(problem: Problem, is_free: bool) -> None:
    options = problem.options
    if options.strategy == "auto" and is_free:
        from lcg.portfolio.scheduler import ALL_METHODS, LEADING_METHODS, portfolio

        portfolio(problem, LEADING_METHODS if options.threads > 1 else ALL_METHODS)
    elif options.strategy == "auto" and problem.loader.model.hints.retained and options.neighbourhoods:
        from lcg.portfolio.scheduler import ANNOTATED_METHODS, portfolio

        portfolio(problem, ANNOTATED_METHODS)
    elif options.strategy == "core":
        from lcg.optimise.cores.core_guided import core_guided

        core_guided(problem, options)
    elif options.strategy == "hybrid":
        from lcg.portfolio.hybrid import hybrid

        hybrid(problem)
    elif options.strategy == "ihs":
        from lcg.optimise.hitting_sets.search import implicit_hitting_sets

        implicit_hitting_sets(problem, options)
    elif options.strategy == "boost":
        from lcg.portfolio.boosting import boost

        boost(problem, options)
    else:
        branch_and_bound(problem, probing=options.probing and options.strategy == "bnb")
