"""How the workers of a parallel run differ. The first runs the user's strategy, and the others these rows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.engine.restarts import Restarts
from lcg.loading.loader import Loader
from lcg.optimise.worker import Worker
from lcg.options import OPTIONS
from lcg.portfolio.scheduler import Scheduler, Slot, Stage
from lcg.portfolio.strategies import (
    CORES,
    HITTING_SETS,
    INPROCESSING,
    JUMP,
    LEADING_CORES,
    LNS,
    LOCAL_SEARCHES,
    LP,
    LP_ON,
    PROBING,
    SEARCH,
)

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.optimise.bounds import SharedBounds
    from lcg.options import Options


class Configuration:
    """With `restarts` of its own, a worker branches by activity alone and ignores the model's search.

    `changes` are options. Each gives way to a value that the user has chosen.
    """

    def __init__(self, *slots: Slot, restarts: tuple[str, int] | None = None, **changes: object) -> None:
        self.strategy = (Stage(*slots),)
        self.restarts = restarts
        self.changes = changes

    def start(self, model: Model, options: Options, stop: Stop, bounds: SharedBounds) -> Scheduler:
        is_open = {name for name in self.changes if getattr(options, name) == OPTIONS[name].default}
        options = options.replaced(**{name: self.changes[name] for name in is_open})
        if options.strategy == "ihs" and options.lp == "auto":
            options = options.replaced(lp="off")
        loader = Loader(model, Engine(options.seed, stop))
        worker = Worker(loader, options, stop, bounds, free=True)
        if self.restarts is not None:
            loader.engine.set_search(worker.activity, Restarts(*self.restarts))
        return Scheduler(worker, options)


def weighted(slot: Slot, least: float, most: float) -> Slot:
    return Slot(slot.name, slot.path, slot.floor, (least, most), slot.when, **slot.settings)


ANY_CORES = (CORES, LEADING_CORES)
MUCH_CORES = (weighted(CORES, 3, 6), weighted(LEADING_CORES, 3, 6))
MUCH_LNS, MOSTLY_LNS = weighted(LNS, 0.6, 4), weighted(LNS, 6, 12)
LUBY, QUICK_LUBY, SLOW_LUBY = ("luby", tuning.PORTFOLIO_LUBY_UNIT), ("luby", 8), ("luby", 1000)
BY_GLUE = ("adaptive", 20)

# Each row has SEARCH, so that no model leaves a worker idle. The first rows are the most general.
CONFIGURATIONS = (
    Configuration(
        LP_ON, LP, SEARCH, *LOCAL_SEARCHES, MUCH_LNS, PROBING, HITTING_SETS, *ANY_CORES, restarts=LUBY
    ),
    Configuration(SEARCH, INPROCESSING),
    Configuration(SEARCH, MUCH_LNS, restarts=LUBY),
    Configuration(SEARCH, *ANY_CORES, PROBING),
    Configuration(LP_ON, weighted(LP, 4, 22), SEARCH, restarts=LUBY),
    Configuration(SEARCH, INPROCESSING, restarts=BY_GLUE, learning="clauses", solution_guided=False),
    Configuration(SEARCH, *LOCAL_SEARCHES, MOSTLY_LNS),
    Configuration(SEARCH, *MUCH_CORES, restarts=LUBY, reformulation="slice", core_form="traced"),
    Configuration(SEARCH, INPROCESSING, restarts=LUBY, learning="cutting-planes"),
    Configuration(SEARCH, weighted(PROBING, 3, 6), INPROCESSING, solution_guided=False),
    Configuration(SEARCH, weighted(HITTING_SETS, 3, 6), *ANY_CORES, restarts=BY_GLUE),
    Configuration(SEARCH, MUCH_LNS, restarts=QUICK_LUBY, learning="clauses"),
    Configuration(LP_ON, weighted(LP, 1, 4), SEARCH, MOSTLY_LNS, gomory_cuts=False),
    Configuration(SEARCH, *MUCH_CORES, INPROCESSING, reformulation="variable", weights="eliminate"),
    Configuration(SEARCH, weighted(JUMP, 2, 6), INPROCESSING, restarts=SLOW_LUBY),
)


def start_assistant(
    number: int, model: Model, options: Options, stop: Stop, bounds: SharedBounds
) -> tuple[Scheduler, tuple[Stage, ...]]:
    """Worker `number`, from 1, and its strategy. Beyond the table, rows repeat with other seeds."""
    configuration = CONFIGURATIONS[(number - 1) % len(CONFIGURATIONS)]
    options = options.replaced(seed=(options.seed + 2 * number) % 2**64)
    return configuration.start(model, options, stop, bounds), configuration.strategy
