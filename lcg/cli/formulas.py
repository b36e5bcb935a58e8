"""Solves a Formula, and reports its objective in the units of the file."""

from __future__ import annotations

from lcg.portfolio.digits import minimise_digits
from lcg.portfolio.solving import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.formats.formula import Formula
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run


def solve_formula(
    formula: Formula,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """Report each solution, or each improving one. The last run says whether the search is complete."""
    digits = formula.cost_digits.variables
    if len(digits) <= 1:
        return solve(formula.model, options, stop, on_solution, log, formula.units())
    best: list[Solution] = []

    def remember(solution: Solution) -> None:
        best[:] = [solution]
        on_solution(solution)

    run = minimise_digits(formula.model, digits, options, stop, remember, log)
    run.statistics |= {"objective": formula.objective(best[0])} if best else {}
    return run
