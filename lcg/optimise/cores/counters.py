"""The sum encodings of the number of failed slices in a core (Devriendt et al., 2021, section 4).

The counting literals zₖ are the bounds [total ≥ k] of an integer, so they are ordered from the start. The
paper's lazy reified encoding needs no code: it is what the equation total = Σ literals gives as its reasons.
"""

from __future__ import annotations

from lcg.propagators.linear.expressions import indicator, require_at_most

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.engine import Engine
    from lcg.engine.handles import Integer


class SumCounter:
    def __init__(self, engine: Engine, literals: list[Integer], total: Integer) -> None:
        self.engine = engine
        self.literals = literals
        self.total = total
        self.reached = -1

    def count_up_to(self, limit: int) -> None:
        """Equation 6, which is equation 3 once the limit is the total's upper bound."""
        engine = self.engine
        least, greatest = engine.lower(self.total), engine.upper(self.total)
        limit = max(min(limit, greatest), least)
        if limit <= self.reached:
            return
        self.reached = limit
        steps = [indicator(engine, self.total.at_least(k)) for k in range(least + 1, limit + 1)]
        self.require([(1, z) for z in steps] + [(1, -x) for x in self.literals], -least)
        last_step = [(greatest - limit, -z) for z in steps[-1:] if greatest > limit]
        ceiling = least if steps else greatest
        self.require([(1, x) for x in self.literals] + [(1, -z) for z in steps] + last_step, ceiling)

    def require(self, terms: list[tuple[int, Integer]], limit: int) -> None:
        require_at_most(self.engine, [(c, x, self.engine.lower(x)) for c, x in terms], limit)
