"""A proof from its first line to its conclusion."""

from __future__ import annotations

from lcg.loading.loader import Loader
from lcg.proof.expressions import Claims
from lcg.proof.loading import load_statement
from lcg.proof.proof import Proof
from lcg.proof.views import log_solution

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from lcg.engine.engine import Engine
    from lcg.engine.handles import Integer
    from lcg.model.model import Solution
    from lcg.proof.statement import Statement


class ProofFile:
    def __init__(self, file: BinaryIO, statement: Statement) -> None:
        self.file = file
        self.statement = statement
        self.best = statement.best
        self.proof: Proof | None = None
        self.loader: Loader | None = None
        self.write("pseudo-Boolean proof version 3.0", f"f {statement.given};", *statement.opening)

    def write(self, *lines: str) -> None:
        self.file.write("".join(f"{line}\n" for line in lines).encode())

    def load(self, engine: Engine) -> Loader:
        """If the file fails, the engine's stop does too."""
        statement = self.statement
        self.proof = Proof(engine, statement, self.file, engine.stop.fail)
        self.loader = Loader(statement.model, engine, lambda loader: load_statement(statement, loader))
        return self.loader

    def log(self, solution: Solution) -> None:
        """It is better than all before it."""
        assert self.proof is not None
        assert self.loader is not None
        model, (scale, offset) = self.statement.model, self.statement.units or (0, 0)
        value = 0 if model.objective < 0 else solution[model.objective] * (-1 if model.maximise else 1)
        log_solution(self.proof, self.loader, solution, self.objective(self.loader), value)
        self.best = scale * value + offset
        if self.statement.units is None:
            self.proof.end()

    def objective(self, loader: Loader) -> Integer:
        if loader.model.objective < 0:
            return loader.engine.new_integer(0, 0)
        objective = loader.integer(loader.model.objective)
        return -objective if loader.model.maximise else objective

    def conclude(self) -> None:
        """With whatever has been shown by now."""
        steps, conclusion = [], "NONE"
        is_refuted = self.proof is not None and self.proof.is_refuted
        best = "INF" if self.best is None else self.best
        if self.statement.units is None:
            conclusion = "UNSAT" if is_refuted else "NONE" if self.best is None else "SAT"
        elif is_refuted:
            conclusion = f"BOUNDS {best} {best}"
        elif self.statement.model.objective < 0:  # it is the checker's alone, and has only its trivial bound
            conclusion = f"BOUNDS {self.statement.units[1]} {best}"
        elif self.proof is not None and self.loader is not None:
            scale, offset = self.statement.units
            lower, citation = self.prove_lower_bound(self.proof, self.loader)
            steps = [f"pol {citation} {scale} *;"]
            lower = scale * lower + offset
            conclusion = f"BOUNDS {lower if self.best is None else min(lower, self.best)} : -1 {best}"
        if self.proof is not None:
            self.proof.end()
        self.write(*steps, "output NONE;", f"conclusion {conclusion};", "end pseudo-Boolean proof;")

    def prove_lower_bound(self, proof: Proof, loader: Loader) -> tuple[int, int]:
        """By the root or by cores, whichever says more. Gives the bound and its citation."""
        claims, objective = Claims(proof, loader.engine), self.objective(loader)
        ledger = max([[], *proof.ledgers], key=lambda ledger: claims.least(objective, ledger))
        lower = claims.least(objective, ledger)
        return lower, claims.citation_of(claims.derive([(-1, objective)], lower, ledger))
