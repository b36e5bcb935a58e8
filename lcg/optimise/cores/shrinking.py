"""Makes cores smaller, while that takes no more than a share of the work."""

from __future__ import annotations

from lcg import tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.cores.reformulation import Core
    from lcg.optimise.worker import Worker


class Shrinker:
    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.engine = worker.engine
        self.spent = -tuning.SHRINKING_ALLOWANCE

    def shrink(self, core: Core, displaced: int) -> Core:
        """`displaced` is the work of propagating the assumptions anew, which shrinking makes necessary."""
        if len(core) > 1 and self.can_afford():
            self.spent += displaced
            core = self.minimise(self.trim(core))
        return core

    def can_afford(self) -> bool:
        return self.spent < tuning.SHRINKING_SHARE * self.worker.work and self.worker.is_open

    def attempt(self, assumptions: Core) -> Core | None:
        started = self.worker.work
        refuted = self.worker.refutes(assumptions, tuning.SHRINKING_ATTEMPT)
        self.spent += self.worker.work - started
        return self.engine.core() if refuted else None

    def trim(self, core: Core) -> Core:
        """Solve under the core alone. The engine lists it last assumption first, which is a new order."""
        for _ in range(tuning.TRIMMING_ROUNDS):
            trimmed = self.attempt(core)
            if trimmed is None or len(trimmed) == len(core):
                return trimmed or core
            core = trimmed
        return core

    def minimise(self, core: Core) -> Core:
        """Try to do without each member in turn."""
        for subject in [atom.subject for atom in reversed(core)]:
            if len(core) == 1 or not self.can_afford():
                break
            rest = [atom for atom in core if atom.subject is not subject]
            if len(rest) < len(core) and (smaller := self.attempt(rest)):
                core = smaller[::-1]  # in the order just assumed, which the engine then need not redo
        return core
