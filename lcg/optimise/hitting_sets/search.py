"""Implicit hitting sets: a cheapest way to hit the known cores is either a solution, or shows more cores.

Smirnov, Berg and Järvisalo, Pseudo-Boolean Optimization by Implicit Hitting Sets (2021), sections 3 and 4.
"""

from __future__ import annotations

from math import inf
from random import Random
from typing import TYPE_CHECKING

from lcg.engine.engine import CORE
from lcg.errors import Stopped
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.optimise.hitting_sets.abstraction import Abstraction
from lcg.optimise.hitting_sets.master import FIXING_BUDGET, Master
from lcg.optimise.probing import probe_lower_bound

if TYPE_CHECKING:
    from lcg.engine.handles import Atom
    from lcg.optimise.cores.reformulation import Core
    from lcg.options import Options
    from lcg.portfolio.worker import Problem

PATIENCE = 3_000_000  # with each further core of one hitting set
SHUFFLES = 20
SHUFFLING_WORK = 300_000  # for one core
ROUNDS_BETWEEN_SUMS = 3
GROWTH_BETWEEN_FIXINGS = 1.2  # of the number of cores, unless there is a better solution


def implicit_hitting_sets(problem: Problem, options: Options) -> None:
    problem.solve()
    problem.method = "hitting sets"
    if problem.is_open and problem.engine.propagate():
        try:
            HittingSetSearch(problem, options).run()
        except Stopped:  # in the midst of work on the hitting sets
            return


class HittingSetSearch:
    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem = problem
        self.engine = problem.engine
        self.options = options
        self.random = Random(options.seed)
        self.master = Master(problem, options)
        self.abstraction = Abstraction(self.master)
        self.whole_lp = (
            start_branch_and_cut(problem.loader, problem.objective, options)
            if options.problem_fixing
            else None
        )
        self.fixed_at: tuple[int | None, int] = (None, 0)  # the upper bound and the number of rows
        problem.counts |= {"objectiveTerms": len(self.master.terms), "hittingSets": 0}
        if options.seeding:
            self.master.seed()

    def run(self, budget: int | None = None) -> None:
        problem = self.problem
        is_over = problem.after(inf if budget is None else budget)
        while problem.is_open and problem.upper is not None and not is_over():
            self.fix(problem.upper)
            if self.options.abstract_cores and problem.counts["hittingSets"] % ROUNDS_BETWEEN_SUMS == 0:
                self.abstraction.form_sums()
            if not problem.is_open or (values := self.master.hitting_set(problem.upper, budget)) is None:
                return
            problem.counts["hittingSets"] += 1
            self.extract_cores(values, budget)

    def fix(self, upper: int) -> None:
        has_improved = upper != self.fixed_at[0]
        if not has_improved and len(self.master.rows) <= GROWTH_BETWEEN_FIXINGS * self.fixed_at[1]:
            return
        self.fixed_at = (upper, len(self.master.rows))
        if self.whole_lp and has_improved:
            self.whole_lp.root.solve(self.engine.work + FIXING_BUDGET)
        if self.options.hitting_set_fixing and self.problem.is_open:
            self.master.fix_by_reduced_costs(upper)

    def extract_cores(self, values: list[int], budget: int | None = None) -> None:
        """Until what is still assumed allows a solution. Progress needs the first answer."""
        weights = dict(self.abstraction.weights)
        atoms = [x.at_most(values[self.master.columns[x]]) for x in weights]
        atoms = [atom for atom in atoms if atom.value < self.engine.upper(atom.subject)]
        is_over = self.problem.after(inf if budget is None else budget)
        while self.problem.solve(atoms, budget) == CORE and self.problem.is_open:
            core = self.shuffled(self.engine.core(), atoms)
            if not self.problem.is_open:
                return
            self.add_core(core)
            least = min(weights[atom.subject] for atom in core)
            for atom in core:
                weights[atom.subject] -= least if self.options.weight_aware_cores else weights[atom.subject]
            atoms = [atom for atom in atoms if weights[atom.subject] > 0]
            if is_over():
                return
            budget = PATIENCE

    def shuffled(self, core: Core, atoms: list[Atom]) -> Core:
        """The smallest core that other orders of the assumptions give."""
        is_over = self.problem.after(SHUFFLING_WORK)
        for _ in range(SHUFFLES if self.options.core_shuffling else 0):
            if len(core) <= 2 or is_over():
                break
            self.problem.bookkeeping += 20 * len(atoms)
            if self.problem.refutes(self.random.sample(atoms, len(atoms)), SHUFFLING_WORK):
                core = min(core, self.engine.core(), key=len)
        return core

    def add_core(self, core: Core) -> None:
        self.problem.counts["cores"] += 1
        if len(core) > 1:
            self.master.add_core(core)
            self.abstraction.notice(core)
            return
        self.problem.counts["unitCores"] += 1
        self.engine.add_clause([~core[0]])
        if self.options.probing:
            probe_lower_bound(self.problem, core[0].subject)
