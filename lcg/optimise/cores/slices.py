"""Slice-based reformulation: OLL for integers (Gange et al., 2020, Algorithms 1 and 2)."""

from __future__ import annotations

from lcg.optimise.cores.reformulation import Reformulation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.cores.reformulation import Core


class SliceReformulation(Reformulation):
    """A core cuts one step off each of its terms. How far it was lifted is kept only as a clause."""

    def relax(self, core: Core, count: int = 1) -> None:
        shares = self.shares(core)
        parts = [(share, term.x, term.floor) for share, term in shares]
        self.charge(core, parts, sorted(share for share, _ in shares)[:count], is_sliced=True)
        for share, term in shares:
            term.residual -= share
            if term.residual == 0:
                term.floor, term.residual = term.floor + 1, term.weight
                self.catch_up(term)
