"""Solves a FlatZinc model with what only that format asks for: assumptions, several goals, all optima."""

from __future__ import annotations

from lcg.portfolio.solving import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from lcg.cli.flatzinc_output import SolutionPrinter
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.query import Outcome
    from lcg.portfolio.run import Run


def solve_and_print(
    printer: SolutionPrinter, options: Options, stop: Stop, log: Callable[[str], None]
) -> Run | Outcome:
    """The printer has the model. It may still hold back the best solution afterwards."""
    model, output = printer.model, printer.output
    outcome: Run | Outcome
    units: Any = tuple(unit if isinstance(unit, int) else float(unit) for unit in output.units)  # for show
    digits = as_digits(model, output.goals)
    if output.assumptions or digits:
        from lcg.cli.assumptions import solve_assuming

        outcome = solve_assuming(model, output.assumptions, options, stop, printer.accept, log, units, digits)
    else:
        outcome = solve(model, options, stop, printer.accept, log, units)
    wants_other_optima = options.optimal_limit > 1 or (options.all_optimal and options.optimal_limit == 0)
    if wants_other_optima and model.objective >= 0 and outcome.complete and not outcome.is_unbounded:
        outcome.complete = print_other_optima(printer, options, stop, log)
    return outcome


def as_digits(model: Model, goals: list[tuple[int, bool]]) -> list[int]:
    """Variables to minimise one after another. The model gains the negations of the goals to maximise."""
    digits = []
    for goal, maximise in goals:
        lower, upper = model.extent(goal)
        digits.append(model.add_variable(-upper, -lower, output=False) if maximise else goal)
        if maximise:
            model.add("linear_eq", [1, 1], [goal, digits[-1]], 0)
    if digits:
        model.objective, model.maximise = digits[0], False
    return digits


def print_other_optima(
    printer: SolutionPrinter, options: Options, stop: Stop, log: Callable[[str], None]
) -> bool:
    """After the first has been proved optimal. Says whether all have been printed."""
    model, output, best = printer.model.copy(), printer.output, printer.latest
    if best is None:
        return True
    for goal in {model.objective, *(goal for goal, _ in output.goals)}:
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

    run = solve(model, options.replaced(all_solutions=True, solution_limit=0, proof=None), stop, accept, log)
    return run.complete and printed != options.optimal_limit
