"""Turns in which the engine simplifies its clauses, and looks for failed literals."""

from __future__ import annotations

from lcg.inprocessing.probing import probe
from lcg.inprocessing.vivification import subsume, vivify
from lcg.optimise.method import Method


class Inprocessing(Method):
    next_literal = 0

    def take_turn(self, budget: int) -> None:
        worker = self.worker
        worker.count("subsumedClauses", subsume(worker.engine))
        worker.count("vivifiedLiterals", vivify(worker.engine, budget))
        failed, self.next_literal = probe(worker.engine, budget // 4, self.next_literal)
        worker.count("lateFailedLiterals", failed)
