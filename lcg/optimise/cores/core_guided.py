"""Core-guided search: assume that every term is at its floor, and relax whatever core refutes that.

Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 3.
"""

from __future__ import annotations

from lcg import tuning
from lcg.engine.engine import CORE, SOLUTION
from lcg.optimise.cores.rounding import largest_increase, shortest_clause
from lcg.optimise.cores.shrinking import Shrinker
from lcg.optimise.cores.slices import SliceReformulation
from lcg.optimise.cores.variables import VariableReformulation
from lcg.optimise.probing import probe_lower_bound
from lcg.optimise.recovery import recover_terms
from lcg.pb.cores import inequality_cores
from lcg.propagators.linear.expressions import withdraw

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Atom, Integer
    from lcg.optimise.cores.reformulation import Core
    from lcg.optimise.worker import Worker
    from lcg.options import CoreOptions


class CoreGuidedSearch:
    def __init__(self, worker: Worker, options: CoreOptions) -> None:
        self.worker = worker
        self.engine = worker.engine
        self.options = options
        self.ledger = None
        if self.engine.tracer is not None:
            from lcg.optimise.cores.ledger import Ledger

            self.ledger = Ledger(worker.loader, worker.objective)
        terms, constant = recover_terms(worker.loader, worker.objective, self.ledger)
        worker.counts["objectiveTerms"] = len(terms)
        profile = worker.profile
        self.core_form = profile.core_form if options.core_form == "auto" else options.core_form
        reformulation = profile.reformulation if options.reformulation == "auto" else options.reformulation
        kind = SliceReformulation if reformulation == "slice" else VariableReformulation
        threshold = options.elimination_threshold if options.weights == "eliminate" else 1
        self.objective = kind(self.engine, terms, constant, threshold, options.counters, self.ledger)
        self.shrinker = Shrinker(worker)
        # Terms lighter than the stratum are left free for now.
        self.stratum = max((weight for weight, _ in terms), default=0) if options.stratification else 0
        self.assumptions: dict[Integer, Atom] = {}
        self.has_new_cores = False  # since the last hand-over
        self.receipt = range(0)  # for the bound that it posted
        self.reformulate()

    def run(self, until: Callable[[], bool]) -> None:
        while self.worker.is_open and not until():
            self.step()

    def step(self) -> None:
        answer = self.worker.solve(self.assumptions.values(), tuning.CORE_PATIENCE)
        self.worker.bookkeeping += len(self.assumptions)
        if not self.worker.is_open:
            return
        if answer == CORE:
            self.spend(*self.best_core())
        elif self.objective.penalties or self.widen_stratum() or answer == SOLUTION:
            self.reformulate()

    def best_core(self) -> tuple[Core, int]:
        """With the number of its members that must fail."""
        form, cores = self.core_form, [(self.engine.core(), 1)]
        if form not in ("cardinality", "shortest"):
            return cores[0]
        # One without members shows that no solution is left, which the search will soon find too.
        inequalities = [inequality for inequality in inequality_cores(self.engine) if inequality[0]]
        if form == "shortest":
            cores += [shortest_clause(terms, degree) for terms, degree, _ in inequalities]
            return min(cores, key=lambda core: len(core[0]))
        cores += [largest_increase(terms, degree, self.weight_of) for terms, degree, _ in inequalities]
        best = max(cores, key=lambda core: (core[1] * min(map(self.weight_of, core[0])), -len(core[0])))
        if self.ledger is not None and best[1] > 1:
            terms, _, citation = inequalities[cores.index(best) - 1]
            self.ledger.note_count(*best, terms, citation)
        return best

    def weight_of(self, atom: Atom) -> int:
        return self.objective.terms[atom.subject].residual

    def spend(self, core: Core, count: int = 1) -> None:
        self.worker.bookkeeping += tuning.WORK_TO_REWRITE * (10 + 2 * len(core))
        if self.options.core_minimisation and count == 1:
            core = self.shrinker.shrink(core, tuning.WORK_TO_ASSUME * len(self.assumptions))
        self.worker.counts["cores"] += 1
        if len(core) == 1:
            self.spend_unit(core[0])
        else:
            self.objective.relax(core, count)
            self.has_new_cores = True
        for atom in core:
            self.assume(atom.subject)
        self.worker.raise_lower(self.objective.constant)
        if not self.options.independent_cores:
            self.reformulate()

    def spend_unit(self, atom: Atom) -> None:
        self.worker.counts["unitCores"] += 1
        self.engine.add_clause([~atom])
        if self.options.probing:
            probe_lower_bound(self.worker, atom.subject)
        self.objective.catch_up(self.objective.terms[atom.subject])

    def assume(self, x: Integer) -> None:
        term = self.objective.terms.get(x)
        if term is not None and term.residual >= self.stratum:
            self.objective.count_first_step(term)
            self.assumptions[x] = x.at_most(term.floor)
        else:
            self.assumptions.pop(x, None)

    def widen_stratum(self) -> bool:
        """Take in the next lighter terms, down to half their weight. False if all are in."""
        lighter = [term.residual for term in self.objective.terms.values() if term.residual < self.stratum]
        self.stratum = (max(lighter, default=0) + 1) // 2
        return bool(lighter)

    def reformulate(self) -> None:
        upper = self.worker.upper
        self.worker.bookkeeping += tuning.WORK_TO_REWRITE * len(self.objective.terms)
        self.objective.introduce_penalties(upper)
        self.objective.catch_up_all()
        self.worker.raise_lower(self.objective.constant)
        if self.options.hardening and upper is not None and not self.worker.is_closed:
            self.objective.harden(upper)
        self.assumptions.clear()
        for term in sorted(self.objective.terms.values(), key=lambda term: -term.residual):
            self.objective.check_stop()
            self.assume(term.x)

    def hand_over(self, *, clipped: bool) -> None:
        """Let branch and bound work on the objective as it has been reformulated."""
        self.reformulate()
        if self.has_new_cores and not self.worker.is_closed:
            withdraw(self.engine, self.receipt)
            self.receipt = self.objective.bound_objective(
                self.worker.objective, clipped=clipped and not self.ledger
            )
            self.has_new_cores = False
