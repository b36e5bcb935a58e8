"""Variable-based reformulation (Gange et al., 2020, section 3.2)."""

from __future__ import annotations

from lcg.optimise.cores.reformulation import Reformulation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.cores.reformulation import Core


class VariableReformulation(Reformulation):
    """A core merges its variables into their sum, which is at least the cheapest way out of the core."""

    def relax(self, core: Core, count: int = 1) -> None:
        shares = self.shares(core)
        ways_out = [
            share * (atom.value + 1 - term.floor) for atom, (share, term) in zip(core, shares, strict=True)
        ]
        parts = [(share, term.x, term.floor) for share, term in shares]
        self.charge(core, parts, sorted(ways_out)[:count], is_sliced=False)
        for share, term in shares:
            term.residual = term.weight = term.weight - share
            if term.weight == 0:
                del self.terms[term.x]
