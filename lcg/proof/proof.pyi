from collections.abc import Callable
from typing import BinaryIO

from lcg.engine.engine import Engine
from lcg.engine.tracer import Tracer
from lcg.proof.justification.claims import Claim, Justification
from lcg.proof.statement import Statement

class Proof(Tracer):
    def __init__(
        self, engine: Engine, statement: Statement, file: BinaryIO, on_failure: Callable[[OSError], None]
    ) -> None: ...
    @property
    def statement(self) -> Statement: ...
    @property
    def ledgers(self) -> list[list[tuple[int, Claim]]]: ...
    @property
    def is_refuted(self) -> bool: ...
    def justify_by(self, justification: Justification | None) -> None: ...
    def end(self) -> None: ...
