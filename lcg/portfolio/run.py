"""One run on one Model: presolve, load, and let the scheduler play the strategy that the options ask for."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.model.model import INFINITY, Model
from lcg.optimise.bounds import SharedBounds
from lcg.optimise.worker import Worker
from lcg.portfolio.scheduler import Scheduler
from lcg.portfolio.strategies import strategy_for
from lcg.search.plan import is_free

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution
    from lcg.options import Options

# The other statistics are added up over the threads.
SIZES = ("peakDepth", "intVariables", "boolVariables", "propagators", "objectiveTerms")


def run_once(
    model: Model,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    units: tuple[int, int] = (1, 0),
    on_bound: Callable[[int], None] | None = None,
    budget: float = INFINITY,
    start: Callable[..., Run] | None = None,
) -> Run:
    """Report each solution, or each improving one. Raises `Stopped` if the stop comes before the search.

    A user knows the objective as the first of the units times the model's, plus the second.
    The run ends soon after its first thread has done the work of the budget. `start` makes the Run.
    """
    if budget != INFINITY and (options.cluster or options.deterministic):
        options = options.replaced(threads=1, cluster=None)  # the budget is one local worker's
    watch = None
    if options.memory_limit:
        from lcg.portfolio.memory import MemoryWatch

        watch = MemoryWatch(options.memory_limit, stop)
    try:
        run = (start or Run)(model, options, stop, on_solution, log)
        started = stop.elapsed
        run.budget = budget
        run.search(units, on_bound)
    except Stopped:
        stop.raise_failure()
        raise
    finally:
        if watch is not None:
            watch.end_and_warn()
    stop.raise_failure()
    run.statistics |= {"initTime": started, "solveTime": stop.elapsed - started, "solutions": run.solutions}
    return run


def run_contradiction(options: Options, stop: Stop) -> Run:
    """For a model that was refuted without a search, a run that says so in the usual way."""
    model = Model()
    model.add("clause", [], [])
    return run_once(model, options, stop, lambda solution: None, lambda line: None)


def enumerates(model: Model, options: Options) -> bool:
    return model.objective < 0 and (options.all_solutions or options.solution_limit > 1)


def why_one_thread(model: Model, options: Options) -> str | None:
    """None if the run uses the threads or the cluster that were asked for."""
    if options.threads <= 1 and not options.cluster:
        return None
    if options.proof is not None:
        return "one thread writes the proof"
    if model.hints.on_restart is not None:
        return "one thread follows the model's `on_restart`"
    if enumerates(model, options):
        return "solutions are enumerated by one thread"
    if model.objective < 0 and not is_free(model, options.free_search):
        return "one thread follows the model's search; free search (-f) would use them all"
    return None


class Run:
    """Afterwards `complete` says whether the search space was exhausted."""

    def __init__(
        self,
        model: Model,
        options: Options,
        stop: Stop,
        on_solution: Callable[[Solution], None],
        log: Callable[[str], None],
    ) -> None:
        self.options = (
            options.replaced(threads=1, cluster=None) if why_one_thread(model, options) else options
        )
        self.stop = stop.child()
        self.on_solution = on_solution
        self.log = log
        self.budget = INFINITY
        self.complete = False
        self.is_unbounded = False
        self.solutions = 0
        self.statistics: dict[str, int | float] = {}
        self.enumerates = enumerates(model, options)
        self.is_free = is_free(model, options.free_search)
        self.engine = Engine(options.seed, self.stop)
        self.restore: Callable[[Solution], Solution] = lambda solution: solution
        self.log_size("read", model)
        self.loader = self.load(model)
        self.log_size("loaded", self.loader.model)

    def presolves(self, model: Model) -> bool:
        return self.options.presolve and model.constraint_count >= tuning.FEWEST_CONSTRAINTS_TO_PRESOLVE

    def load(self, model: Model) -> Loader:
        return self.load_presolved(model) if self.presolves(model) else Loader(model, self.engine)

    def log_size(self, event: str, model: Model) -> None:
        size = f"{model.variable_count} variables, {model.constraint_count} constraints"
        self.log(f"{self.stop.elapsed:8.2f} s  {event} {size}")

    def load_presolved(self, model: Model) -> Loader:
        started = self.stop.elapsed
        from lcg.inprocessing.probing import probe
        from lcg.presolve import presolve

        presolved = presolve(
            model, self.stop, keep_all_solutions=self.enumerates, exact_search=not self.is_free
        )
        self.restore = presolved.restore
        self.statistics |= presolved.statistics
        before_loading = self.stop.elapsed
        loader = Loader(presolved.model, self.engine)
        loading = self.stop.elapsed - before_loading
        self.statistics["failedLiterals"], _ = probe(self.engine, tuning.FAILED_LITERAL_BUDGET)
        self.statistics["presolveTime"] = self.stop.elapsed - started - loading
        if self.stop.due:
            raise Stopped
        return loader

    def report(self, solution: Solution) -> bool:
        """Hand over a solution, and say whether more are wanted."""
        self.on_solution(self.restore(solution))
        self.solutions += 1
        return self.solutions != self.options.solution_limit

    def search(self, units: tuple[int, int], on_bound: Callable[[int], None] | None) -> None:
        model, bounds = self.loader.model, SharedBounds(self.report)
        scale, offset = -units[0] if model.maximise else units[0], units[1]
        if model.objective >= 0:
            self.watch(bounds, lambda value: scale * value + offset, on_bound)
        reports = self.search_on_cluster(bounds) if self.options.cluster else self.search_here(bounds)
        bounds.on_solution = lambda solution: False  # a cycle of references would hold the engine
        for name, count in (item for report in reports for item in report.items()):
            earlier = self.statistics.get(name, 0)
            self.statistics[name] = max(earlier, count) if name in SIZES else earlier + count
        self.complete = bounds.is_closed and (model.objective >= 0 or bounds.best is None)
        if model.objective >= 0 and bounds.best is not None:
            self.statistics["objective"] = scale * bounds.best.value + offset
        if model.objective >= 0 and (bounds.best is not None or not bounds.is_closed):
            self.statistics["objectiveBound"] = scale * bounds.lower + offset

    def watch(
        self, bounds: SharedBounds, in_units: Callable[[int], int], on_bound: Callable[[int], None] | None
    ) -> None:
        options = self.options
        if on_bound is not None:
            bounds.watchers.append(lambda bounds, finder: on_bound(in_units(bounds.lower)))
        if options.verbose:
            from lcg.portfolio.progress import ProgressLog

            bounds.watchers.append(ProgressLog(self.log, self.stop, in_units))
        if options.absolute_gap or options.relative_gap:
            from lcg.portfolio.progress import GapLimit

            bounds.watchers.append(GapLimit(options.absolute_gap, options.relative_gap, self.stop, in_units))

    def search_on_cluster(self, bounds: SharedBounds) -> list[dict[str, int]]:
        from lcg.portfolio.parallel.cluster.client import run_cluster

        local = self.first_worker(Worker, bounds)  # gives the first bound, and searches nothing
        seats = [] if bounds.is_closed else run_cluster(self.loader.model, self.options, self.stop, bounds)
        self.statistics["threads"] = len(seats)
        return [local.statistics(), *seats]

    def search_here(self, bounds: SharedBounds) -> list[dict[str, int]]:
        # Held on to, since freeing their engines takes time that a process about to end can save.
        self.schedulers = self.schedule_threads(bounds) if self.options.threads > 1 else self.schedule(bounds)
        self.statistics |= self.schedulers[0].statistics() | {"threads": len(self.schedulers)}
        return [scheduler.worker.statistics() for scheduler in self.schedulers]

    def schedule_threads(self, bounds: SharedBounds) -> list[Scheduler]:
        from lcg.portfolio.parallel.lockstep import LockstepTeam
        from lcg.portfolio.parallel.threads import Team, run_threads

        options = self.options
        team = (LockstepTeam if options.deterministic else Team)(bounds, options.threads, self.stop)
        first = self.first_worker(Worker, team.bounds_of(0))
        return run_threads(first, options, team)

    def schedule(self, bounds: SharedBounds) -> list[Scheduler]:
        kind = Worker
        if self.enumerates:
            from lcg.optimise.enumeration import Enumerator

            kind = Enumerator
        worker = self.first_worker(kind, bounds)
        scheduler = Scheduler(worker, self.options)
        scheduler.run(strategy_for(worker, self.options, self.enumerates))
        return [scheduler]

    def first_worker(self, kind: type[Worker], bounds: SharedBounds) -> Worker:
        worker = kind(self.loader, self.options, self.stop, bounds, free=self.is_free)
        if self.budget != INFINITY:
            is_spent, stop = worker.after(self.budget), self.stop
            worker.chores.append(lambda: stop.request() if is_spent() else None)
        return worker
