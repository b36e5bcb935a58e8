"""From a Model to its solutions: presolve, load, and run the strategy that the options ask for."""

from __future__ import annotations

from lcg.engine.engine import Engine
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.pb.extension import pseudo_boolean
from lcg.search.plan import plan_search
from lcg.search.satisfaction import Satisfaction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options

FEWEST_CONSTRAINTS_TO_PRESOLVE = 16  # a smaller model is solved before the passes could be imported
PROBING_BUDGET = 2_000_000
ZERO_ONE_DEFAULTS = {"reformulation": "slice", "core_form": "cardinality"}


def run_once(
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
    try:
        run = Run(model, options, stop, on_solution, log)
    except Stopped:
        stop.raise_failure()
        raise
    started = stop.elapsed
    is_one_search = run.enumerates or not run.is_free or options.strategy != "auto"
    run.complete = run.satisfy() if model.objective < 0 and is_one_search else run.optimise(*units)
    stop.raise_failure()
    run.statistics |= run.engine.statistics() | pseudo_boolean(run.engine).statistics()
    run.statistics |= {"initTime": started, "solveTime": stop.elapsed - started, "solutions": run.solutions}
    return run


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
        self.options = options
        self.stop = stop.child()
        self.on_solution = on_solution
        self.log = log
        self.complete = False
        self.is_unbounded = False
        self.solutions = 0
        self.statistics: dict[str, int | float] = {}
        self.enumerates = model.objective < 0 and (options.all_solutions or options.solution_limit > 1)
        hints = model.hints
        self.is_free = options.free_search or not (hints.steps or hints.restart)
        self.engine = Engine(options.seed, self.stop)
        self.restore: Callable[[Solution], Solution] = lambda solution: solution
        self.log_size("read", model)
        if options.presolve and model.constraint_count >= FEWEST_CONSTRAINTS_TO_PRESOLVE:
            self.loader = self.load_presolved(model)
        else:
            self.loader = Loader(model, self.engine)
        pseudo_boolean(self.engine).set_learning(options.learning, self.loader.is_zero_one)
        if self.loader.is_zero_one:
            self.options = options.replaced(
                **{
                    name: value
                    for name, value in ZERO_ONE_DEFAULTS.items()
                    if getattr(options, name) == "auto"
                }
            )
        self.log_size("loaded", self.loader.model)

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
        self.statistics["failedLiterals"], _ = probe(self.engine, PROBING_BUDGET)
        self.statistics["presolveTime"] = self.stop.elapsed - started - loading
        if self.stop.due:
            raise Stopped
        return loader

    def report(self, solution: Solution) -> bool:
        """Hand over a solution, and say whether more are wanted."""
        self.on_solution(self.restore(solution))
        self.solutions += 1
        return self.solutions != self.options.solution_limit

    @property
    def uses_lp(self) -> bool:
        """`auto` leaves out the LP where the model's search rules, and where another method is the point."""
        has_own_lp = self.options.strategy == "ihs" and self.loader.model.objective >= 0
        suits = self.is_free and not self.enumerates and not has_own_lp
        return self.options.lp == "on" or (self.options.lp == "auto" and suits)

    def satisfy(self) -> bool:
        plan_search(self.loader, None, free=self.is_free, solution_guided=False)
        search = Satisfaction(self.loader, self.stop, self.report, enumerates=self.enumerates)
        if self.uses_lp:
            from lcg.lp.search.turns import Turns

            turns = Turns(self.loader, None, self.options, may_lead=self.is_free)
            while search.is_open:
                turns.solve(search, (), None)
            self.statistics |= turns.statistics()
        while search.is_open:
            search.attempt()
        return self.engine.is_infeasible

    def optimise(self, scale: int, offset: int) -> bool:
        from lcg.portfolio.bounds import SharedBounds
        from lcg.portfolio.strategies import run_strategy
        from lcg.portfolio.worker import Problem

        model, board = self.loader.model, SharedBounds(self.report)
        scale *= -1 if model.maximise else 1
        if self.options.verbose and model.objective >= 0:
            from lcg.portfolio.progress import ProgressLog

            board.on_progress = ProgressLog(self.log, self.stop, scale, offset)
        # Held on to, since freeing its engines takes time that a process about to end can save.
        self.problem = Problem(self.loader, self.options, self.stop, board, free=self.is_free)
        run_strategy(self.problem, is_free=self.is_free, uses_lp=self.uses_lp)
        board.on_solution = lambda solution: False  # a cycle of references would hold the engine
        self.statistics |= self.problem.statistics()
        if model.objective < 0:
            return self.problem.is_closed and board.best is None
        if board.best is not None:
            self.statistics["objective"] = scale * board.best.value + offset
        if board.best is not None or not self.problem.is_closed:
            self.statistics["objectiveBound"] = scale * self.problem.lower + offset
        return self.problem.is_closed
