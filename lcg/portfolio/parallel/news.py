"""What one worker tells others that do not share its bounds."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lcg.optimise.bounds import Incumbent, SharedBounds
    from lcg.portfolio.parallel.batches import ClauseBatch


class News:
    """Bounds and clauses hold only for solutions that beat the sender's best, so they travel with it.

    The best is read last, and passed on first. So nobody has a fact without the solution that it rests on.
    """

    def __init__(self, bounds: SharedBounds, batches: list[ClauseBatch]) -> None:
        self.batches = batches
        self.is_closed = bounds.is_closed
        self.proved = bounds.proved
        self.prover = bounds.prover
        self.best: Incumbent | None = bounds.best

    def tell(self, bounds: SharedBounds) -> None:
        if self.best is not None:
            bounds.offer(self.best)
        if not bounds.wants_more:  # then it may have declined the solution
            return
        bounds.raise_lower(self.proved, self.prover)
        if self.is_closed:
            bounds.close(self.prover)
