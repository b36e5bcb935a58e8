"""MiniZinc's `assume`. Assumptions are solved as constraints, and only a refutation looks for a core."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.cli.flatzinc_output import write
from lcg.errors import Stopped
from lcg.portfolio.incremental import Incremental
from lcg.portfolio.solving import solve

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run

SHRINKING_BUDGET = 20_000_000  # for each member, beyond the work that the core took


def solve_assuming(
    model: Model,
    names: dict[int, str],
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """`names` has the assumed variables."""
    strict = model.copy()
    strict.add("conjunction", list(names))
    run = solve(strict, options, stop, on_solution, log)
    if run.complete and run.solutions == 0:
        core = find_core(model, list(names), options, stop)
        write(f"%%%mzn-core: [{', '.join(names[variable] for variable in core)}]\n".encode())
    return run


def find_core(model: Model, assumed: list[int], options: Options, stop: Stop) -> list[int]:
    """If the stop comes first, all the assumptions are one."""
    try:
        incremental = Incremental(model, options.seed, stop)
    except Stopped:
        return assumed
    atoms = {incremental.loader.integer(variable).at_least(1): variable for variable in assumed}
    incremental.plan(options.replaced(free_search=True))
    incremental.find_first(list(atoms))
    if incremental.core is None:
        return assumed
    core, _ = incremental.shrink(incremental.core, SHRINKING_BUDGET + incremental.engine.work)
    return [atoms[atom] for atom in core]
