"""Reads and solves a Formula. An objective of several digits is minimised one digit after another."""

from __future__ import annotations

from lcg.formats.dimacs import read_dimacs
from lcg.formats.opb import read_opb
from lcg.solver import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.stop import Stop
    from lcg.formats.formula import Formula
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.solver import Run


def read_formula(file_format: str, text: bytes, stop: Stop) -> Formula:
    """Raises ModelError or Stopped."""
    return read_opb(text, stop) if file_format == "opb" else read_dimacs(text, stop, file_format)


def solve_formula(
    formula: Formula,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """Report each solution, or each improving one. The last run says whether the search is complete."""
    if not formula.cost_digits:
        return solve(formula.model, options, stop, on_solution, log)
    if len(formula.cost_digits) == 1:
        unit, formula.model.objective = formula.cost_digits[0]
        units = (formula.sign * unit, formula.sign * formula.offset)
        return solve(formula.model, options, stop, on_solution, log, units)
    best: list[Solution] = []

    def remember(solution: Solution) -> None:
        best[:] = [solution]
        on_solution(solution)

    run = minimise_digits(formula.model, [d for _, d in formula.cost_digits], options, stop, remember, log)
    run.statistics |= {"objective": formula.sign * formula.cost(best[0])} if best else {}
    return run


def minimise_digits(
    model: Model,
    digits: list[int],
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """The most significant first."""
    best: list[int] = []

    def improve(solution: Solution) -> None:
        values = [solution[digit] for digit in digits]
        if not best or values < best:
            best[:] = values
            on_solution(solution)

    model = model.copy()
    for place, digit in enumerate(digits):
        model.objective = digit
        run = solve(model, options, stop, improve, log)
        for name in ("objective", "objectiveBound"):  # which speak of one digit
            run.statistics.pop(name, None)
        if not (run.complete and best):
            break
        model.add("linear_eq", [1], [digit], best[place])
    return run
