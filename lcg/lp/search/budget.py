"""How often the LP is called, and for how long (Devriendt, Gleixner and Nordström, section 3.2)."""

from lcg import tuning


class LpBudget:
    """Root calls and deep calls each have their own.

    An adaptive one follows the part of its calls that found a conflict, in place of the pivot ratio.
    """

    def __init__(self, *, is_adaptive: bool) -> None:
        self.is_adaptive = is_adaptive
        self.pivot_budget = tuning.FIRST_PIVOT_BUDGET
        self.pivots = 0
        self.success = 0.3
        self.failures_due = 0  # the number of conflicts that the next call waits for
        self.pause = 0  # and the work

    def double(self) -> None:
        self.pivot_budget = min(2 * self.pivot_budget, 2**30)

    def charge(self, pivots: int, work: int, has_failed: bool) -> None:
        self.pivots += pivots + tuning.PIVOTS_PER_CALL
        self.success += (has_failed - self.success) / tuning.LP_ASSISTANCE_MEMORY
        if self.is_adaptive:
            share = max(tuning.LP_LEAST_ASSISTANCE, tuning.LP_GREATEST_ASSISTANCE * self.success)
            self.pause = round(work * (1 - share) / share)
        else:
            self.failures_due = self.pivots // tuning.PIVOTS_PER_CONFLICT
