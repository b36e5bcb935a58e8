"""Gives the LP its turns beside whatever strategy is running.

In a turn the root is tightened, and then the LP leads the search: a dive, searches that keep what its
solution has whole, and branch and cut. Between turns it only assists. HiGHS is imported in the first turn.
"""

from __future__ import annotations

from lcg.engine.engine import PAUSED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Protocol

    from lcg.engine.handles import Atom, Integer
    from lcg.loading.loader import Loader
    from lcg.lp.search.branch_and_cut import BranchAndCut
    from lcg.options import Options
    from lcg.search.valuation import Valuation

    class Search(Protocol):
        @property
        def is_open(self) -> bool: ...
        @property
        def incumbent(self) -> Valuation | None: ...
        def attempt(self, assumptions: Iterable[Atom], budget: int | None) -> str:
            """`Engine.solve`, which also takes care of the solution that it finds."""


NEVER = 2**62
# Under `auto`, the first turn waits for about as long as importing HiGHS takes, or several times that.
ZERO_ONE_DELAY = 6_000_000
DELAY = 70_000_000
HELPER_DELAY = 20_000_000  # while another thread goes on searching
FIRST_TURN = 20_000_000
FIRST_ZERO_ONE_TURN = 50_000_000
GROWTH = 1.5
CLEAN_UP_POLL = 5_000_000

FIXED_SHARE = 0.5
LEAST_SHARE = 0.02
GREATEST_SHARE = 0.9
NARROW_GAP, WIDE_GAP = 0.03, 0.3
MERIT_OF_THE_BOUND = 0.7
NEAR_THE_BOUND = 0.05  # of the gap
LEAST_PROSPECT = 0.4


class Turns:
    def __init__(
        self, loader: Loader, objective: Integer | None, options: Options, *, may_lead: bool
    ) -> None:
        self.loader = loader
        self.engine = loader.engine
        self.objective = objective
        self.options = options
        self.may_lead = may_lead and options.lp_branching
        self.is_adaptive = options.lp == "auto"
        self.leader: BranchAndCut | None = None
        self.length = FIRST_ZERO_ONE_TURN if self.loader.is_zero_one else FIRST_TURN
        self.due_at = self.engine.work
        if self.is_adaptive:
            delay = HELPER_DELAY if options.threads > 1 else DELAY
            self.due_at += ZERO_ONE_DELAY if loader.is_zero_one else delay
        self.spent = 0
        self.is_leading = False

    def solve(self, search: Search, assumptions: Iterable[Atom], budget: int | None) -> str:
        """`search.attempt`, with the turns that fall due. They do not count against the budget."""
        atoms, left = list(assumptions), NEVER if budget is None else budget
        while True:
            self.take_if_due(search)
            if not search.is_open:
                return search.attempt(atoms, 1) if self.engine.is_infeasible else PAUSED
            room = min(left, self.due_at - self.engine.work, NEVER if self.is_adaptive else CLEAN_UP_POLL)
            left += self.engine.work
            answer = search.attempt(atoms, max(room, 1))
            left -= self.engine.work
            if answer != PAUSED or left <= 0:
                return answer

    def take_if_due(self, search: Search) -> None:
        started = self.engine.work
        if started >= self.due_at and search.is_open:
            self.is_leading = True
            self.take(search)
            self.is_leading = False
        elif self.leader is not None and not self.is_adaptive:
            self.leader.visit_root_after_clean_up(self.length)
        self.spent += self.engine.work - started

    def take(self, search: Search) -> None:
        from lcg.lp.search.branch_and_cut import start_branch_and_cut

        started = self.engine.work
        self.leader = self.leader or start_branch_and_cut(self.loader, self.objective, self.options)
        if self.leader is None:
            self.due_at = NEVER
            return
        merit = self.leader.take_turn(search, self.length, may_lead=self.may_lead)
        if self.may_lead and self.loader.is_zero_one and self.holds_bound(self.leader.root_cost):
            merit = max(merit, MERIT_OF_THE_BOUND)
        merit *= self.prospect() if search.incumbent else 1
        share = max(LEAST_SHARE, GREATEST_SHARE * merit) if self.is_adaptive else FIXED_SHARE
        self.due_at = self.engine.work + round(
            max(self.engine.work - started, self.length) * (1 - share) / share
        )
        self.length = round(self.length * GROWTH)

    def holds_bound(self, root_cost: float) -> bool:
        """Whether the other methods have added little to the LP's bound."""
        if self.objective is None:
            return False
        lower, upper = self.engine.lower(self.objective), self.engine.upper(self.objective)
        return lower - root_cost <= 1 + NEAR_THE_BOUND * (upper - lower)

    def prospect(self) -> float:
        """Branch and cut wins its conflicts whatever the gap, but closes only a narrow one."""
        if self.objective is None:
            return 1
        lower, upper = self.engine.lower(self.objective), self.engine.upper(self.objective)
        gap = (upper - lower) / max(abs(upper), abs(lower), 1)
        return max(min(1 - (gap - NARROW_GAP) / WIDE_GAP, 1), LEAST_PROSPECT)

    def statistics(self) -> dict[str, int]:
        return self.leader.statistics() if self.leader else {}
