"""An objective of several digits is minimised one digit after another."""

from __future__ import annotations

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
    best: list[int] = []

    def improve(solution: Solution) -> None:
        values = [solution[digit] for digit in digits]
        if not best or values < best:
            best[:] = values
            on_solution(solution)

    model, options = model.copy(), options.replaced(absolute_gap=0, relative_gap=0)
    for place, digit in enumerate(digits):
        model.objective = digit
        run = solve(model, options, stop, improve, log)
        for name in ("objective", "objectiveBound"):  # which speak of one digit
            run.statistics.pop(name, None)
        if not (run.complete and best):
            break
        model.add("linear_eq", [1], [digit], best[place])
    return run
