"""From a Model to its solutions: presolve, load, and run the strategy that the options ask for."""

from __future__ import annotations

from lcg.engine.engine import Engine
from lcg.pb.extension import pseudo_boolean
from lcg.propagators.loader import Loader
from lcg.search.plan import plan_search
from lcg.search.satisfaction import Satisfaction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Integer
    from lcg.engine.stop import Stop
    from lcg.lp.turns import Turns
    from lcg.model.model import Model, Solution
    from lcg.options import Options

FEWEST_CONSTRAINTS_TO_PRESOLVE = 16  # a smaller model is solved before the passes could be imported
PROBING_BUDGET = 2_000_000


def solve(
    model: Model,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """Report each solution, or each improving one. Raises `Stopped` if the stop comes before the search."""
    run = Run(model, options, stop, on_solution, log)
    started = stop.elapsed
    run.complete = run.satisfy() if model.objective < 0 else run.optimise()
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
        self.stop = stop
        self.on_solution = on_solution
        self.log = log
        self.complete = False
        self.solutions = 0
        self.statistics: dict[str, int | float] = {}
        self.enumerates = model.objective < 0 and (options.all_solutions or options.solution_limit > 1)
        hints = model.hints
        self.is_free = options.free_search or not (hints.steps or hints.restart)
        self.engine = Engine(options.seed, stop)
        self.restore: Callable[[Solution], Solution] = lambda solution: solution
        self.log_size("read", model)
        if options.presolve and model.constraint_count >= FEWEST_CONSTRAINTS_TO_PRESOLVE:
            self.loader = self.load_presolved(model)
        else:
            self.loader = Loader(model, self.engine)
        pseudo_boolean(self.engine).set_learning(options.learning, self.engine.is_zero_one)
        self.log_size("loaded", self.loader.model)

    def log_size(self, event: str, model: Model) -> None:
        size = f"{model.variable_count} variables, {model.constraint_count} constraints"
        self.log(f"{self.stop.elapsed:8.2f} s  {event} {size}")

    def load_presolved(self, model: Model) -> Loader:
        started = self.stop.elapsed
        from lcg.presolve import presolve
        from lcg.presolve.probing import probe

        presolved = presolve(
            model, self.stop, keep_all_solutions=self.enumerates, exact_search=not self.is_free
        )
        self.restore = presolved.restore
        self.statistics |= presolved.statistics
        before_loading = self.stop.elapsed
        loader = Loader(presolved.model, self.engine)
        loading = self.stop.elapsed - before_loading
        self.statistics["failedLiterals"] = probe(self.engine, PROBING_BUDGET)
        self.statistics["presolveTime"] = self.stop.elapsed - started - loading
        return loader

    def report(self) -> bool:
        """Hand over the engine's solution, and say whether more are wanted."""
        self.on_solution(self.restore(self.loader.solution()))
        self.solutions += 1
        return self.solutions != self.options.solution_limit

    def satisfy(self) -> bool:
        plan_search(self.loader, None, free=self.is_free, solution_guided=False)
        search = Satisfaction(self.loader, self.stop, self.report, enumerates=self.enumerates)
        turns = self.plan_lp(None)
        while search.is_open:
            if turns:
                turns.solve(search, (), None)
            else:
                search.attempt()
        self.statistics |= turns.statistics() if turns else {}
        return self.engine.is_infeasible

    def plan_lp(self, objective: Integer | None) -> Turns | None:
        """`auto` leaves out the LP where the model's search rules, and where another method is the point."""
        options = self.options
        suits = self.is_free and not self.enumerates and (objective is None or options.strategy != "ihs")
        if options.lp == "off" or (options.lp == "auto" and not suits):
            return None
        from lcg.lp.turns import Turns

        return Turns(self.loader, objective, options, may_lead=self.is_free)

    def optimise(self) -> bool:
        from lcg.optimise.problem import Problem
        from lcg.optimise.progress import ProgressLog

        model, options = self.loader.model, self.options
        sign = -1 if model.maximise else 1
        objective = self.loader.integer(model.objective)
        objective = -objective if model.maximise else objective
        activity = plan_search(
            self.loader, objective, free=self.is_free, solution_guided=options.solution_guided
        )
        progress = ProgressLog(self.log, sign) if options.verbose else lambda problem: None
        problem = Problem(self.loader, objective, self.stop, self.report, progress, self.plan_lp(objective))

        if options.strategy == "core":
            from lcg.optimise.core_guided import core_guided

            core_guided(problem, options)
        elif options.strategy == "hybrid":
            from lcg.optimise.hybrid import hybrid

            hybrid(problem, options, activity)
        elif options.strategy == "ihs":
            from lcg.optimise.hitting_sets import implicit_hitting_sets

            implicit_hitting_sets(problem, options)
        elif options.strategy == "boost" or (options.strategy == "auto" and self.is_free):
            from lcg.optimise.boosting import boost

            boost(problem, options)
        else:
            from lcg.optimise.branch_and_bound import branch_and_bound

            branch_and_bound(problem, probing=options.probing and (self.is_free or options.strategy == "bnb"))

        progress(problem)
        self.statistics |= problem.counts
        self.statistics |= problem.turns.statistics() if problem.turns else {}
        if problem.upper is not None:
            self.statistics["objective"] = sign * problem.upper
        if problem.upper is not None or not problem.is_closed:
            self.statistics["objectiveBound"] = sign * problem.lower
        return problem.is_closed
