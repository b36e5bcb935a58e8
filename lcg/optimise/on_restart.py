"""The search of a model that steers itself at each restart, with MiniZinc's `on_restart`.

Such a model has variables that the solver sets: to a status, to a random number, or to a value from the past.
Each run assumes their values, so all that the engine learns holds whatever they are. A refuted run has
therefore proved nothing about the model, unless the refutation needs none of those values.
Dekker, Garcia de la Banda, Schutt, Stuckey and Tack: Solver-Independent Large Neighbourhood Search, CP 2018.
"""

from __future__ import annotations

from random import Random
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.engine.engine import CORE, PAUSED, SOLUTION, Engine
from lcg.engine.restarts import Restarts
from lcg.loading.loader import Loader
from lcg.model.hints import OnRestart, RestartHint
from lcg.optimise.method import Method
from lcg.search.free import ActivitySearch

if TYPE_CHECKING:
    from lcg.engine.handles import Atom
    from lcg.model.model import Solution
    from lcg.optimise.worker import Worker
    from lcg.options import SearchOptions

    Values = list[tuple[int, int]]  # (variable, value)

# MiniZinc's STATUS. It also has OPT, which is never due, because each solution ends its run.
START, UNKNOWN, UNSAT, SAT = 1, 2, 3, 4
STATUSES = {PAUSED: UNKNOWN, CORE: UNSAT, SOLUTION: SAT}
ENDLESS = 2**62  # conflicts


class SteeredSearch(Method):
    """A turn is one run, from a restart to the next."""

    def __init__(self, worker: Worker, options: SearchOptions) -> None:
        super().__init__(worker, options)
        hints = worker.loader.model.hints
        self.calls = hints.on_restart or OnRestart()
        self.restarts = hints.restart or RestartHint("luby", tuning.LUBY_UNIT)
        self.random = Random(options.seed)
        self.status = START
        self.runs = 0
        self.solution: Solution | None = None
        self.last_values: dict[int, int] = {}
        self.refuted: Values | None = None  # the values of the last run, if it was refuted
        self.may_be_exhausted = True  # until a solution is seen that only the steering keeps from being found
        self.outlook = Outlook(worker) if self.calls.markers or self.calls.last_values else None

    def take_turn(self, budget: int) -> None:
        worker, values, started = self.worker, self.steering_values(), self.worker.work
        is_complete = self.outlook is not None and self.outlook.completes(values)
        if self.outlook is not None:
            self.last_values |= self.outlook.consequences(values, self.calls.last_values)
        self.runs += 1
        worker.engine.go_to_root()
        limit = min(self.restarts.conflicts(self.runs) or ENDLESS, ENDLESS)
        answer = worker.engine.solve(atoms_of(worker.loader, values), conflicts=limit)
        if worker.stop.due and answer == PAUSED:
            return
        if answer != CORE:
            self.last_values |= fixed_values(worker.loader, self.calls.last_values)
        if answer == SOLUTION:
            self.solution, self.may_be_exhausted = worker.loader.solution(), True
            is_complete = self.outlook is not None and self.outlook.completes(values, self.solution)
            worker.accept_solution()
        is_stuck = answer == CORE and values == self.refuted and not self.calls.uniforms
        self.status, self.refuted = STATUSES[answer], values if answer == CORE else None
        if answer == CORE and self.may_be_exhausted:
            allowance = int(tuning.UNSTEERED_SHARE * (worker.work - started + tuning.LNS_WORK_PER_ATTEMPT))
            self.may_be_exhausted = worker.engine.solve(budget=None if is_stuck else allowance) != SOLUTION
        if is_complete and self.solution is not None:
            worker.bounds.close(worker.method)
        elif (is_complete or is_stuck) and not worker.is_closed:
            worker.stop.request()  # the search ends, but has not shown that there is nothing more to find

    def steering_values(self) -> Values:
        """A variable that asks for a value which does not exist yet is left free."""
        calls, solution, last = self.calls, self.solution, self.last_values
        values = [(target, self.status) for target in calls.statuses]
        values += [(target, last[source]) for source, target in calls.last_values if source in last]
        values += [(target, self.random.randint(low, high)) for low, high, target in calls.uniforms]
        if solution is not None:
            values += [(target, solution[source]) for source, target in calls.solution_values]
        return values


class Outlook:
    """Says what follows from a run's values by propagation.

    It has an engine of its own, since the searching one may refute the values before it has applied them all.
    """

    def __init__(self, worker: Worker) -> None:
        model = worker.loader.model
        self.engine = Engine(worker.seed, worker.stop)
        self.loader = Loader(model, self.engine)
        self.engine.set_search(ActivitySearch(self.engine), Restarts("none"))
        # As the last assumption, it keeps the engine from searching.
        self.impossible = self.engine.new_integer(0, 0).at_least(1)
        markers = (model.hints.on_restart or OnRestart()).markers
        self.markers = [self.loader.integer(marker) for marker in markers]
        self.decisions = sorted({*model.modelled_variables(), *model.output_variables()})

    def completes(self, values: Values, solution: Solution | None = None) -> bool:
        """Whether these values, and the modeller's variables in the solution, call `complete()`."""
        if not self.markers:
            return False
        if solution is not None:
            values = values + [(variable, solution[variable]) for variable in self.decisions]
        unmarked = [marker.at_most(0) for marker in self.markers]
        answer = self.engine.solve([*unmarked, *atoms_of(self.loader, values), self.impossible])
        return answer == CORE and any(atom.subject in self.markers for atom in self.engine.core())

    def consequences(self, values: Values, pairs: Values) -> dict[int, int]:
        self.engine.solve([*atoms_of(self.loader, values), self.impossible])
        return fixed_values(self.loader, pairs)


def atoms_of(loader: Loader, values: Values) -> list[Atom]:
    """Bounds, which unlike equations need no literals of their own."""
    integers = [(loader.integer(variable), value) for variable, value in values]
    return [atom for x, value in integers for atom in (x.at_least(value), x.at_most(value))]


def fixed_values(loader: Loader, pairs: Values) -> dict[int, int]:
    """Of the sources that are fixed where the engine has stopped."""
    lowest = loader.engine.value
    sources = [(source, loader.integer(source)) for source, _ in pairs]
    return {source: lowest(x) for source, x in sources if lowest(x) == -lowest(-x)}
