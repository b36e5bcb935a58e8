"""The one way from a Model to its solutions, for every front door."""

from __future__ import annotations

from lcg.portfolio.run import run_once

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run


def solve(
    model: Model,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    units: tuple[int, int] = (1, 0),
) -> Run:
    """Report each solution, or each improving one. Raises `Stopped` if the stop comes before the search.

    The log and the statistics multiply the objective by the first of the units, and add the second.
    """
    return run_once(model, options, stop, on_solution, log, units)
