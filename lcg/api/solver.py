"""Solves a growing model again and again on one engine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.atoms import AT_LEAST, as_atom
from lcg.api.language.expressions import condition
from lcg.api.search import Search, log
from lcg.api.solvable import Solvable
from lcg.errors import ModelError
from lcg.model.basics.stop import Stop
from lcg.options import OPTIONS
from lcg.portfolio.incremental import Incremental
from lcg.portfolio.worker import objective_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.api.model import Model
    from lcg.api.search import Task
    from lcg.engine.handles import Atom
    from lcg.model import model as flat
    from lcg.options import Options

# The others would change the engine's problem for good.
KNOWN_OPTIONS = (
    *("all_solutions", "solution_limit", "intermediate", "free_search", "statistics", "verbose", "seed"),
    *("time_limit", "learning", "solution_guided"),
)


class Solver(Solvable):
    """Keeps what it learns from one search to the next, and sees what is added to the model in between."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model = model
        self._stop = Stop()
        self._incremental: Incremental | None = None
        self._shrinks = False

    def minimal_core(self, assumptions: Iterable[Any], **options: Any) -> list[Any] | None:
        """Assumptions that cannot hold together, but can without any one of them. None if all can hold.

        If the search is stopped, the core may not be minimal, which `result.statistics["minimalCore"]` tells.
        TimeoutError means that it was stopped before any answer.
        """
        self._shrinks = True
        try:
            result = self.solve(assumptions=assumptions, **options)
        finally:
            self._shrinks = False
        if not result and result.core is None:
            raise TimeoutError("the search was stopped before it found a solution or a core")
        return result.core

    def _prepare(self, options: Options, assumptions: list[Any], debug: bool) -> tuple[Search, Task]:
        for name, option in OPTIONS.items():
            if name not in KNOWN_OPTIONS and getattr(options, name) != option.default:
                raise ValueError(
                    f"`{name}` applies neither to a Solver nor under assumptions; use Model.solve"
                )
        if self.model._digits:
            raise ModelError("an objective beyond 2^58 needs Model.solve, without assumptions")
        self._stop.restart(options.time_limit)
        lowered = [self._lower(assumption) for assumption in assumptions]
        model, shrinks, units = self.model._snapshot(debug), self._shrinks, self.model._units
        model.objective = -1 if shrinks else model.objective

        def task(report: Callable[[flat.Solution], None]) -> dict[str, Any]:
            # An engine that an error has left half loaded or half grown is not used again.
            incremental, self._incremental = self._incremental, None
            if incremental is None:
                incremental = Incremental(model, options.seed, self._stop)
            else:
                incremental.loader.extend(model)
            atoms = {
                atom_of(incremental, *atom): given for atom, given in zip(lowered, assumptions, strict=True)
            }
            outcome = search(incremental, list(atoms), options, self._stop, report, units)
            if shrinks and incremental.core is not None:
                incremental.core, outcome["statistics"]["minimalCore"] = incremental.shrink(incremental.core)
            self._incremental = incremental
            self._stop.raise_failure()
            return outcome | {
                "core": None if incremental.core is None else [atoms[a] for a in incremental.core]
            }

        objective = None if shrinks else self.model._objective
        return Search(self.model._lowering, model, objective, options, self._stop), task

    def _lower(self, assumption: Any) -> tuple[int, int, int]:
        wanted = condition(assumption)
        x, relation, value = as_atom(wanted) or (wanted, AT_LEAST, 1)
        return self.model._lowering.variable(x), relation, value


def atom_of(incremental: Incremental, variable: int, relation: int, value: int) -> Atom:
    x = incremental.loader.integer(variable)
    return (x.at_least, x.at_most, x.equals, x.differs_from)[relation](value)


def search(
    incremental: Incremental,
    atoms: list[Atom],
    options: Options,
    stop: Stop,
    report: Callable[[flat.Solution], None],
    units: tuple[int, int],
) -> dict[str, Any]:
    """Returns the keywords of the Result."""
    model, started, count = incremental.loader.model, stop.elapsed, 0
    wants_all = options.all_solutions or model.objective >= 0
    limit = options.solution_limit or (None if wants_all else 1)
    scale, offset = units

    def accept(solution: flat.Solution) -> bool:
        nonlocal count
        count += 1
        if options.verbose and model.objective >= 0:
            log(f"{stop.elapsed:8.2f} s  best {scale * solution[model.objective] + offset}")
        report(solution)
        return count != limit

    if model.objective < 0:
        incremental.plan(options)
        complete = incremental.satisfy(atoms, accept)
    else:
        incremental.plan(options, objective := objective_of(incremental.loader))
        complete = incremental.minimise(atoms, objective, accept)
    lower, sign = incremental.lower, -1 if model.maximise else 1
    times = {"initTime": started, "solveTime": stop.elapsed - started, "solutions": count}
    return {
        "complete": complete,
        "bound": None if lower is None else scale * sign * lower + offset,
        "statistics": incremental.engine.statistics() | times,
    }
