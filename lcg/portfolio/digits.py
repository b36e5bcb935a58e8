"""An objective of several digits is minimised one digit after another."""

from __future__ import annotations

from lcg.errors import ModelError
from lcg.portfolio.solving import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run


def minimise_digits(
    model: Model,
    digits: list[int],
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """The most significant first."""
    if options.proof is not None:
        raise ModelError("a proof cannot cover several objectives, or one beyond 64 bits")
    best: list[int] = []
    wanted = options.solution_limit or None  # a run on one digit cannot know which of its solutions count
    model, own_stop = model.copy(), stop.child()
    options = options.replaced(absolute_gap=0, relative_gap=0, solution_limit=0)

    def improve(solution: Solution) -> None:
        nonlocal wanted
        values = [solution[digit] for digit in digits]
        if wanted != 0 and (not best or values < best):
            best[:] = values
            on_solution(solution)
            wanted = wanted and wanted - 1
        if wanted == 0:
            own_stop.request()

    for place, digit in enumerate(digits):
        model.objective = digit
        try:
            run = solve(model, options, own_stop, improve, log)
        finally:
            stop.raise_failure()
        for name in ("objective", "objectiveBound"):  # which speak of one digit
            run.statistics.pop(name, None)
        run.complete = run.complete and wanted != 0
        if not (run.complete and best):
            break
        model.add("linear_eq", [1], [digit], best[place])
    return run
