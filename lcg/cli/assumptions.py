"""MiniZinc's `assume` and `goal_hierarchy`, which both need a Session."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.cli.flatzinc_output import write
from lcg.portfolio.query import Query
from lcg.portfolio.session import Session

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.query import Outcome


def solve_assuming(
    model: Model,
    names: dict[int, str],
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    units: tuple[int, int] = (1, 0),
    digits: Sequence[int] = (),
) -> Outcome:
    """`names` has the assumed variables. They count as constraints, and only a refutation seeks a core."""
    session = Session(stop, keeps_engine=False)
    assumptions = [(variable, 0, 1) for variable in names]
    query = Query(model, assumptions, options, on_solution, log, units, digits)
    outcome = session.answer(query)
    if names and outcome.core is not None:
        session.minimise_core(query, tuning.CORE_SHRINKING + int(outcome.statistics.get("work", 0)))
        write(f"%%%mzn-core: [{', '.join(names[variable] for variable, _, _ in outcome.core)}]\n".encode())
    return outcome
