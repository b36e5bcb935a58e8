"""The hitting-set problem: minimise the objective's terms under the cores that are known.

HiGHS proposes hitting sets. That none is cheaper than the best solution, only an engine of ours may say.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.loading.loader import Loader
from lcg.lp.highs import Mip
from lcg.lp.relaxation.rows import relax
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.model.model import VALUE_LIMIT, Model
from lcg.optimise.bounds import SharedBounds
from lcg.optimise.recovery import recover_terms
from lcg.options import LpOptions
from lcg.search.plan import plan_search

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Integer
    from lcg.model.basics.stop import Stop
    from lcg.optimise.cores.reformulation import Core
    from lcg.optimise.worker import Worker
    from lcg.options import HittingSetOptions

    Entries = list[tuple[int, int]]  # coefficients and columns
    # Minimises a loaded model within a budget, or to the end, and returns the work that it took.
    Subsolver = Callable[[Loader, Stop, SharedBounds, int | None], int]

FIXING_LP = LpOptions()
MOST_NODES = 10**6


class Master:
    """A column stands for a variable of the engine, and has its root bounds, or is a 0-1 indicator."""

    def __init__(self, worker: Worker, options: HittingSetOptions, subsolver: Subsolver) -> None:
        self.worker = worker
        self.engine = worker.engine
        self.require_time = worker.stop.check
        self.is_optimal = options.optimal_hitting_sets
        self.subsolver = subsolver
        self.subjects: list[Integer | None] = []
        self.weights: list[int] = []
        self.columns: dict[Integer, int] = {}
        self.indicators: dict[tuple[int, int], int] = {}  # by a column and a value that it exceeds
        self.rows: list[tuple[Entries, int, bool]] = []  # Σ entries ≤ bound, or =
        self.terms, self.constant = recover_terms(worker.loader, worker.objective)
        for weight, x in self.terms:
            self.require_time()
            self.add_column(x, weight)

    def add_column(self, subject: Integer | None, weight: int = 0) -> int:
        if subject is not None:
            self.columns[subject] = len(self.subjects)
        self.subjects.append(subject)
        self.weights.append(weight)
        return len(self.subjects) - 1

    def bounds(self) -> list[tuple[int, int]]:
        self.require_time()
        return [(0, 1) if x is None else (self.engine.lower(x), self.engine.upper(x)) for x in self.subjects]

    def seed(self) -> None:
        """Take each row of the model's relaxation that has only terms."""
        matrix = (
            relax(self.worker.loader, None, tuning.LP_MOST_NONZEROS_IF_ON)
            if self.engine.propagate()
            else None
        )
        if matrix is None:
            return
        terms = {}
        for _, x in self.terms:
            self.require_time()
            factor, column, shift = matrix.express(x)
            if abs(factor) == 1:
                terms[column] = (factor, self.columns[x], shift)
        for entries, bound, is_equation in map(matrix.row, range(matrix.size[0])):
            self.require_time()
            if all(column in terms for _, column in entries):
                parts = [(coefficient * terms[c][0], *terms[c][1:]) for coefficient, c in entries]
                bound += sum(coefficient * shift for coefficient, _, shift in parts)
                self.add_row([(coefficient, column) for coefficient, column, _ in parts], bound, is_equation)

    def add_row(self, entries: Entries, bound: int, is_equation: bool = False) -> None:
        if abs(bound) <= VALUE_LIMIT:
            self.rows.append((entries, bound, is_equation))

    def add_core(self, core: Core) -> None:
        excesses = [self.excess(atom.subject, atom.value) for atom in core]
        self.add_row([(-1, column) for column, _ in excesses], -1 - sum(floor for _, floor in excesses))

    def excess(self, x: Integer, value: int) -> tuple[int, int]:
        """A column and its floor, which it can leave only if x exceeds the value."""
        column, lower = self.columns[x], self.engine.lower(x)
        if value <= lower:
            return column, value
        if (column, value) not in self.indicators:
            indicator = self.indicators[column, value] = self.add_column(None)
            self.add_row([(value + 1 - lower, indicator), (-1, column)], -lower)
        return self.indicators[column, value], 0

    def cost(self, values: list[int]) -> int:
        return self.constant + sum(weight * value for weight, value in zip(self.weights, values, strict=True))

    def accepts(self, values: list[int], upper: int) -> bool:
        if any(not low <= value <= high for value, (low, high) in zip(values, self.bounds(), strict=True)):
            return False
        for entries, bound, is_equation in self.rows:
            self.require_time()
            total = sum(coefficient * values[column] for coefficient, column in entries)
            if total > bound or (is_equation and total < bound):
                return False
        return self.cost(values) < upper

    def hitting_set(self, upper: int, budget: int | None = None) -> list[int] | None:
        """One that costs less than `upper`. Raises Stopped.

        None closes the worker, unless the stop is due or the budget is spent.
        """
        cheapest = [low for low, _ in self.bounds()]
        if self.accepts(cheapest, upper):
            return cheapest
        values = self.propose(upper, budget)
        self.require_time()
        if values is not None and self.accepts(values, upper):
            return values
        return self.solve_exactly(upper, budget)

    def propose(self, upper: int, budget: int | None) -> list[int] | None:
        bounds = self.bounds()
        mip = Mip(self.weights, [low for low, _ in bounds], [high for _, high in bounds])
        starts: list[int] = []
        columns: list[int] = []
        coefficients: list[int] = []
        for entries, _, _ in self.rows:
            self.require_time()
            starts.append(len(columns))
            columns += [column for _, column in entries]
            coefficients += [coefficient for coefficient, _ in entries]
        mip.add_rows(
            starts, columns, coefficients, [row[1] for row in self.rows], [row[2] for row in self.rows]
        )
        pivot_work = tuning.MIP_PIVOT_WORK + 10 * len(bounds) + len(columns)
        if budget is not None:
            mip.limit_effort(nodes=1 + min(budget // (tuning.MIP_PIVOTS_PER_NODE * pivot_work), MOST_NODES))
        cutoff = upper - self.constant - 0.5
        values = mip.propose(cutoff, self.worker.stop, optimal=self.is_optimal)
        self.worker.bookkeeping += (
            tuning.MIP_WORK_TO_START + tuning.MIP_WORK_PER_NONZERO * len(columns) + mip.pivots * pivot_work
        )
        return values

    def load(self, upper: int) -> Loader:
        """Into an engine of its own. The variables are the columns, and then the cost."""
        model = Model()
        variables = [model.add_variable(low, high) for low, high in self.bounds()]
        model.objective = model.add_variable(self.worker.lower, upper - 1)
        model.add("linear_eq", [*self.weights, -1], [*variables, model.objective], -self.constant)
        for entries, bound, is_equation in self.rows:
            self.require_time()
            kind = "linear_eq" if is_equation else "linear_le"
            model.add(kind, [coefficient for coefficient, _ in entries], [c for _, c in entries], bound)
        return Loader(model, Engine(self.worker.seed, self.worker.stop))

    def solve_exactly(self, upper: int, budget: int | None) -> list[int] | None:
        bounds = SharedBounds(lambda solution: self.is_optimal)
        self.worker.bookkeeping += self.subsolver(self.load(upper), self.worker.stop, bounds, budget)
        self.worker.raise_lower(upper if bounds.best is None and bounds.is_closed else bounds.lower)
        return None if bounds.best is None else [bounds.best.solution[c] for c in range(len(self.subjects))]

    def fix_by_reduced_costs(self, upper: int) -> None:
        """Also raises the lower bound to that of the LP."""
        loader = self.load(upper)
        cost, scratch = loader.integer(loader.model.objective), loader.engine
        plan_search(loader, cost, free=True, solution_guided=False)
        if lp := start_branch_and_cut(loader, cost, FIXING_LP):
            lp.root.solve(scratch.work + tuning.FIXING_BUDGET)
        self.worker.bookkeeping += scratch.work + tuning.MIP_WORK_TO_START
        if scratch.is_infeasible:
            self.worker.raise_lower(upper)
            return
        self.worker.raise_lower(scratch.lower(cost))
        for x, column in self.columns.items():
            self.require_time()
            self.engine.add_clause([x.at_least(scratch.lower(loader.integer(column)))])
            self.engine.add_clause([x.at_most(scratch.upper(loader.integer(column)))])
