"""What the LP does in one turn, and how well that went."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Protocol

from lcg import tuning
from lcg.engine.engine import CORE, SOLUTION
from lcg.loading.profile import profile_of
from lcg.lp.relaxation.program import Program
from lcg.lp.relaxation.rows import relax
from lcg.lp.search import guidance
from lcg.lp.search.brancher import LpBrancher
from lcg.lp.search.budget import LpBudget
from lcg.lp.search.root import Root

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from lcg.engine.handles import Atom, Integer
    from lcg.loading.loader import Loader
    from lcg.model.model import Solution
    from lcg.options import LpOptions
    from lcg.search.valuation import Valuation


class Searcher(Protocol):
    """Whoever takes care of the solutions that the LP's searches find."""

    @property
    def is_open(self) -> bool: ...
    @property
    def incumbent(self) -> Valuation | None: ...
    def attempt(self, assumptions: Iterable[Atom], budget: int | None) -> str: ...


def start_branch_and_cut(
    loader: Loader, objective: Integer | None, options: LpOptions
) -> BranchAndCut | None:
    """None if there is no relaxation worth having."""
    if not loader.engine.propagate():
        return None
    most_nonzeros = tuning.LP_MOST_NONZEROS_IF_ON if options.lp == "on" else tuning.LP_MOST_NONZEROS
    matrix = relax(loader, objective, most_nonzeros, is_certified=True)
    if matrix is None or not (matrix.size[0] or matrix.subgraphs):
        return None
    return BranchAndCut(Program(loader.engine, matrix), options, profile_of(loader).lp_first_merit)


class BranchAndCut:
    def __init__(self, program: Program, options: LpOptions, merit: float) -> None:
        self.program = program
        self.engine = program.engine
        self.root = Root(program, options)
        self.brancher = LpBrancher(program, LpBudget(is_adaptive=options.lp == "auto"))
        self.merit = merit
        self.clean_ups = self.brancher.clean_ups
        self.solutions = 0
        self.kernel_size = tuning.FIRST_KERNEL
        self.root_cost = -inf

    def take_turn(self, search: Searcher, length: int, *, may_lead: bool) -> float:
        """Returns the LP's merit, from 0 to 1, for its part in the turn's conflicts and solutions."""
        end = self.engine.work + length
        self.clean_ups = self.brancher.clean_ups
        if not (
            self.root.solve(end)
            and self.root.tighten(self.engine.work + round(tuning.LP_CUTTING_PART * length))
        ):
            self.brancher.set_role("resting")
            self.merit *= tuning.LP_DOUBT
            return self.merit
        self.root_cost = self.program.cost
        if may_lead and search.is_open:
            before = self.results()
            self.lead(search, length)
            own, total = (now - then for now, then in zip(self.results(), before, strict=True))
            self.merit = min(own / (total + tuning.LP_PRIOR_CONFLICTS) / tuning.LP_FULL_MERIT, 1)
        self.brancher.set_role("assisting")
        return self.merit if may_lead else 0

    def results(self) -> tuple[int, int]:
        """The LP's own, and all, in conflicts."""
        found = tuning.LP_SOLUTION_WORTH * self.solutions
        return self.program.certificate.conflicts + found, self.brancher.failures + found

    def lead(self, search: Searcher, length: int) -> None:
        end = self.engine.work + length
        self.search_kernels(search, self.engine.work + round(tuning.LP_ROUNDING_PART * length))
        if search.is_open:
            self.brancher.set_role("diving")
            self.solutions += search.attempt((), round(tuning.LP_DIVING_PART * length)) == SOLUTION
        if search.incumbent and search.is_open and self.root.solve(end):
            agreement = guidance.agreement(self.program, search.incumbent)
            self.branch_and_cut(search, agreement, tuning.LP_ROUNDING_PART * length)
        self.branch_and_cut(search, (), end - self.engine.work)

    def search_kernels(self, search: Searcher, end: int) -> None:
        """Without the LP, whose every call would pay for all the columns that are kept."""
        while search.is_open and self.engine.work < end and self.root.solve(end):
            if not (atoms := guidance.kernel(self.program, self.kernel_size)):
                return
            self.brancher.set_role("resting")
            self.program.set_phases()
            while (answer := search.attempt(atoms, max(end - self.engine.work, 1))) == SOLUTION:
                self.solutions += 1
            if answer == CORE:
                self.kernel_size = tuning.KERNEL_GROWTH * max(self.kernel_size, 1)
            else:
                self.kernel_size //= 2
                return

    def branch_and_cut(self, search: Searcher, assumptions: Sequence[Atom], budget: float) -> None:
        end = self.engine.work + round(budget)
        while search.is_open and self.engine.work < end:
            self.brancher.set_role("leading")
            if search.attempt(assumptions, end - self.engine.work) != SOLUTION:
                return
            self.solutions += 1
            if not (search.is_open and self.root.solve(end + round(budget))):
                return

    def disputed(self, loader: Loader, solution: Solution) -> list[int]:
        return guidance.disputed(self.program, loader, solution)

    def visit_root_after_clean_up(self, budget: int) -> None:
        if (
            self.clean_ups < self.brancher.clean_ups
            and self.root.budget.failures_due <= self.brancher.failures
        ):
            self.clean_ups = self.brancher.clean_ups
            self.brancher.set_role("assisting" if self.root.tighten(self.engine.work + budget) else "resting")

    def statistics(self) -> dict[str, int]:
        return {
            "lpCalls": self.program.calls,
            "lpPivots": self.program.pivots,
            "lpConflicts": self.program.certificate.conflicts,
            "lpNarrowings": self.program.certificate.narrowings,
            "lpCuts": self.root.cuts,
        }
