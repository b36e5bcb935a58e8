"""Solves a growing model again and again on one engine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.solvable import Solvable
from lcg.model.basics.stop import Stop
from lcg.portfolio.session import Session

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.api.model import Model
    from lcg.api.search_thread import Snapshot


class Solver(Solvable):
    """Keeps what it learns from one search to the next, and sees what is added to the model in between."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model = model
        self._lowering = model._lowering
        self._kept = Session(Stop(), keeps_engine=True)

    def minimal_core(self, assumptions: Iterable[Any], **options: Any) -> list[Any] | None:
        """Assumptions that cannot hold together, but can without any one of them. None if all can hold.

        If the search is stopped, the core may not be minimal, which `result.statistics["minimalCore"]` tells.
        TimeoutError means that it was stopped before any answer.
        """
        self._wants_minimal_core = True
        try:
            result = self.solve(assumptions=assumptions, **options)
        finally:
            self._wants_minimal_core = False
        if not result and result.core is None:
            raise TimeoutError("the search was stopped before it found a solution or a core")
        return result.core

    def _session(self) -> Session:
        return self._kept

    def _snapshot(self, debug: bool) -> Snapshot:
        return self.model._snapshot(debug)
