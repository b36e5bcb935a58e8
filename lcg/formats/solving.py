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
    from lcg.model.model import Solution
    from lcg.options import Options
    from lcg.solver import Run

# What `auto` means for these formats.
DEFAULTS = {"strategy": "hybrid", "reformulation": "slice", "core_form": "cardinality"}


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
    options = options.replaced(
        **{name: v for name, v in DEFAULTS.items() if getattr(options, name) == "auto"}
    )
    model = formula.model
    if not formula.cost_digits:
        return solve(model, options, stop, on_solution, log)
    best: list[Solution] = []

    def improve(solution: Solution) -> None:
        if not best or formula.cost(solution) < formula.cost(best[0]):
            best[:] = [solution]
            on_solution(solution)

    for place, digit in formula.cost_digits:
        model.objective = digit
        run = solve(model, options, stop, improve, log)
        state_exactly(run, formula, best, place if len(formula.cost_digits) == 1 else None)
        if not (run.complete and best):
            break
        model.add("linear_eq", [1], [digit], best[0][digit])
    return run


def state_exactly(run: Run, formula: Formula, best: list[Solution], unit: int | None) -> None:
    """Put the statistics in terms of the file's objective. Of several digits, a run bounds only one."""
    bound = run.statistics.pop("objectiveBound", None)
    if best:
        run.statistics["objective"] = formula.sign * formula.cost(best[0])
    if bound is not None and unit is not None:
        run.statistics["objectiveBound"] = formula.sign * (formula.offset + unit * bound)
