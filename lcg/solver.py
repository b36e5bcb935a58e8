from __future__ import annotations
from lcg.engine.engine import SOLUTION, CORE, Engine
from lcg.propagators.loader import Loader
from lcg.search.plan import plan_search
class Outcome:
    def __init__(self, complete, statistics):
        self.complete = complete; self.statistics = statistics
def solve(model, options, stop, on_solution, log):
    engine = Engine(options.seed, stop)
    loader = Loader(model, engine)
    t=stop.elapsed
    objective = None
    if model.objective >= 0:
        objective = loader.integer(model.objective)
        if model.maximise: objective = -objective
    plan_search(loader, objective, free=options.free_search, solution_guided=True)
    blocker=None; n=0
    while (answer := engine.solve()) == SOLUTION:
        on_solution(loader.solution()); n+=1
        if n == options.solution_limit: break
        if objective is not None:
            engine.add_clause([objective.at_most(engine.value(objective)-1)])
        elif options.all_solutions or options.solution_limit:
            if blocker is None:
                from lcg.search.blocking import Blocker
                blocker=Blocker(loader)
            blocker.block()
        else: break
    return Outcome(answer == CORE, engine.statistics()|{'loaded':t})
