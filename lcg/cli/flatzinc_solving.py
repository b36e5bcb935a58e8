"""Solves a FlatZinc model with what only that format asks for: assumptions, several goals, all optima."""

from __future__ import annotations

from lcg.portfolio.solving import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.cli.flatzinc_output import SolutionPrinter
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution
    from lcg.options import Options
    from lcg.portfolio.query import Outcome
    from lcg.portfolio.run import Run


def solve_and_print(
    printer: SolutionPrinter, options: Options, stop: Stop, log: Callable[[str], None]
) -> Run | Outcome:
    """The printer has the model. It may still hold back the best solution afterwards."""
    model, output = printer.model, printer.output
    outcome: Run | Outcome
    if output.assumptions or output.goals:
        from lcg.cli.assumptions import solve_assuming

        outcome = solve_assuming(
            model, output.assumptions, options, stop, printer.accept, log, output.units, output.goals
        )
    else:
        outcome = solve(model, options, stop, printer.accept, log, output.units)
    wants_other_optima = options.optimal_limit > 1 or (options.all_optimal and options.optimal_limit == 0)
    if wants_other_optima and model.objective >= 0 and outcome.complete and not outcome.is_unbounded:
        outcome.complete = print_other_optima(printer, options, stop, log)
    return outcome


def print_other_optima(
    printer: SolutionPrinter, options: Options, stop: Stop, log: Callable[[str], None]
) -> bool:
    """After the first has been proved optimal. Says whether all have been printed."""
    model, output, best = printer.model.copy(), printer.output, printer.latest
    if best is None:
        return True
    for goal in output.goals or [model.objective]:
        model.add("linear_eq", [1], [goal], best[goal])
    for assumed in output.assumptions:
        model.add("clause", [assumed], [])
    model.objective, first, printed, stop = -1, output.format(best), 1, stop.child()
    printer.holds_back = False
    if printer.held is not None:
        printer.accept(printer.held)  # which, unlike `release`, the watchdog never cuts short

    def accept(solution: Solution) -> None:
        nonlocal printed
        if printed != options.optimal_limit and output.format(solution) != first:
            printer.accept(solution)
            printed += 1
        if printed == options.optimal_limit:
            stop.request()

    run = solve(model, options.replaced(all_solutions=True, solution_limit=0), stop, accept, log)
    return run.complete and printed != options.optimal_limit
