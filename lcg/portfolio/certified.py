"""A run that writes a proof."""

from __future__ import annotations

import os

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.errors import ModelError
from lcg.inprocessing.probing import probe
from lcg.loading.loader import Loader
from lcg.model.model import INFINITY
from lcg.portfolio.run import Run, enumerates, run_once
from lcg.proof.file import ProofFile
from lcg.proof.views import shortened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.proof.statement import Statement


class CertifiedRun(Run):
    def __init__(self, file: ProofFile, *arguments: Any) -> None:
        self.file = file
        super().__init__(*arguments)

    def load(self, model: Model) -> Loader:
        """Of presolve, only the probing of literals is certified."""
        loader = self.file.load(self.engine)
        self.restore = lambda solution: shortened(solution, model.variable_count)
        if self.presolves(model):
            self.statistics["failedLiterals"], _ = probe(self.engine, tuning.FAILED_LITERAL_BUDGET)
        return loader

    def report(self, solution: Solution) -> bool:
        self.file.log(solution)
        return super().report(solution)


def certifiable(options: Options) -> Options:
    """Without the techniques that a proof cannot follow. Threads and hitting sets see to themselves."""
    strategy = "auto" if options.strategy == "ihs" else options.strategy
    return options.replaced(strategy=strategy, counters="lazy-reified", cover_cuts=False)


def solve_certified(
    model: Model,
    state: Callable[[], Statement],
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    units: tuple[int, int] = (1, 0),
    on_bound: Callable[[int], None] | None = None,
) -> Run:
    """As `run_once`. `state` gives the model as the checker has it, and is called once the file is open."""
    if enumerates(model, options):
        raise ModelError("a proof cannot cover the enumeration of solutions")
    assert options.proof is not None
    with open(options.proof, "wb") as file:
        proof = ProofFile(file, state())

        def start(*arguments: Any) -> Run:
            return CertifiedRun(proof, *arguments)

        try:
            return run_once(model, certifiable(options), stop, on_solution, log, units, on_bound, start=start)
        finally:
            proof.conclude()


def encode(model: Model, options: Options, stop: Stop, sample: Callable[[], Solution | None]) -> Statement:
    """Writes the OPB file beside the proof. `sample` looks for any solution."""
    from lcg.proof.encoding.decomposition import decompose
    from lcg.proof.encoding.opb import OpbWriter

    assert options.proof is not None
    if model.hints.on_restart is not None:
        raise ModelError("a proof cannot cover a model with `on_restart`")
    model = with_bounds(model, stop, sample)
    Loader(model, Engine(0, stop))  # which names what is wrong with a malformed constraint
    encoder = decompose(model, stop)
    with open(f"{os.fspath(options.proof)}.opb", "w", encoding="ascii", newline="") as file:
        return OpbWriter(encoder, stop).write(file)


def with_bounds(model: Model, stop: Stop, sample: Callable[[], Solution | None]) -> Model:
    """A variable that lacks a bound gets one from the constraints, which the proof takes on trust.

    If that is not enough, the bounds need only keep the solutions that are as good as some first one.
    """
    if not model.wide_variables(tuning.WIDE_SPAN):
        return model
    from lcg.presolve.unbounded.bounds import open_variables

    bounded = closed(model, stop)
    if open_variables(bounded) and model.objective >= 0 and (solution := sample()) is not None:
        value = solution[model.objective]
        bounded.narrow(model.objective, *((value, INFINITY) if model.maximise else (-INFINITY, value)))
        bounded = closed(bounded, stop)
    for x in open_variables(bounded)[:1]:
        raise ModelError(
            f"a proof needs bounds on every variable, and {model.names.get(x, 'one')} lacks them"
        )
    return bounded


def closed(model: Model, stop: Stop) -> Model:
    """A copy in which only the variables with an open side are narrower."""
    from lcg.presolve.unbounded.bounds import Refuted, close_sides, open_variables

    lacking, copy = open_variables(model), model.copy()
    try:
        narrow = close_sides(model, stop) if lacking else model
    except Refuted:
        return copy
    for x in lacking:
        copy.narrow(x, *narrow.extent(x))
    return copy
