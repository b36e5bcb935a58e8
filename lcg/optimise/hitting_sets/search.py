"""Implicit hitting sets: a cheapest way to hit the known cores is either a solution, or shows more cores.

Smirnov, Berg and Järvisalo, Pseudo-Boolean Optimization by Implicit Hitting Sets (2021), sections 3 and 4.
"""

from __future__ import annotations

from math import inf
from random import Random
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.engine.engine import CORE
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.optimise.hitting_sets.abstraction import Abstraction
from lcg.optimise.hitting_sets.master import FIXING_LP, Master
from lcg.optimise.probing import probe_lower_bound

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Atom
    from lcg.optimise.cores.reformulation import Core
    from lcg.optimise.hitting_sets.master import Subsolver
    from lcg.optimise.worker import Worker
    from lcg.options import HittingSetOptions


class HittingSetSearch:
    def __init__(self, worker: Worker, options: HittingSetOptions, subsolver: Subsolver) -> None:
        self.worker = worker
        self.engine = worker.engine
        self.options = options
        self.random = Random(worker.seed)
        self.master = Master(worker, options, subsolver)
        self.abstraction = Abstraction(self.master)
        self.whole_lp = (
            start_branch_and_cut(worker.loader, worker.objective, FIXING_LP)
            if options.problem_fixing
            else None
        )
        self.fixed_at: tuple[int | None, int] = (None, 0)  # the upper bound and the number of rows
        worker.counts |= {"objectiveTerms": len(self.master.terms), "hittingSets": 0}
        if options.seeding:
            self.master.seed()

    def run(self, until: Callable[[], bool], patience: int | None = None) -> None:
        """`patience` is the work after which one hitting set, or the search for its cores, is given up."""
        worker = self.worker
        while worker.is_open and worker.upper is not None and not until():
            self.fix(worker.upper)
            if self.options.abstract_cores and worker.counts["hittingSets"] % tuning.ROUNDS_BETWEEN_SUMS == 0:
                self.abstraction.form_sums()
            if not worker.is_open or (values := self.master.hitting_set(worker.upper, patience)) is None:
                return
            worker.counts["hittingSets"] += 1
            self.extract_cores(values, patience)

    def fix(self, upper: int) -> None:
        has_improved = upper != self.fixed_at[0]
        if not has_improved and len(self.master.rows) <= tuning.GROWTH_BETWEEN_FIXINGS * self.fixed_at[1]:
            return
        self.fixed_at = (upper, len(self.master.rows))
        if self.whole_lp and has_improved:
            self.whole_lp.root.solve(self.engine.work + tuning.FIXING_BUDGET)
        if self.options.hitting_set_fixing and self.worker.is_open:
            self.master.fix_by_reduced_costs(upper)

    def extract_cores(self, values: list[int], budget: int | None = None) -> None:
        """Until what is still assumed allows a solution. Progress needs the first answer."""
        weights = dict(self.abstraction.weights)
        atoms = [x.at_most(values[self.master.columns[x]]) for x in weights]
        atoms = [atom for atom in atoms if atom.value < self.engine.upper(atom.subject)]
        is_over = self.worker.after(inf if budget is None else budget)
        while self.worker.solve(atoms, budget) == CORE and self.worker.is_open:
            core = self.shuffled(self.engine.core(), atoms)
            if not self.worker.is_open:
                return
            self.add_core(core)
            least = min(weights[atom.subject] for atom in core)
            for atom in core:
                weights[atom.subject] -= least if self.options.weight_aware_cores else weights[atom.subject]
            atoms = [atom for atom in atoms if weights[atom.subject] > 0]
            if is_over():
                return
            budget = tuning.HITTING_SET_PATIENCE

    def shuffled(self, core: Core, atoms: list[Atom]) -> Core:
        """The smallest core that other orders of the assumptions give."""
        is_over = self.worker.after(tuning.SHUFFLING_WORK)
        for _ in range(tuning.CORE_SHUFFLES if self.options.core_shuffling else 0):
            if len(core) <= 2 or is_over():
                break
            self.worker.bookkeeping += 20 * len(atoms)
            if self.worker.refutes(self.random.sample(atoms, len(atoms)), tuning.SHUFFLING_WORK):
                core = min(core, self.engine.core(), key=len)
        return core

    def add_core(self, core: Core) -> None:
        self.worker.counts["cores"] += 1
        if len(core) > 1:
            self.master.add_core(core)
            self.abstraction.notice(core)
            return
        self.worker.counts["unitCores"] += 1
        self.engine.add_clause([~core[0]])
        if self.options.probing:
            probe_lower_bound(self.worker, core[0].subject)
