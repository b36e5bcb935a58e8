"""CPMpy's interface for solvers, on a pylcg model."""

from __future__ import annotations

import time
from contextlib import closing
from typing import TYPE_CHECKING, Any

from cpmpy.expressions.globalconstraints import DirectConstraint
from cpmpy.expressions.globalfunctions import FloatSum
from cpmpy.expressions.utils import flatlist
from cpmpy.expressions.variables import NegBoolView
from cpmpy.solvers.solver_interface import ExitStatus, SolverInterface, SolverStatus
from cpmpy.tools.explain.utils import make_assump_model
from cpmpy.transformations.decompose_global import decompose_in_tree, decompose_objective
from cpmpy.transformations.get_variables import get_variables
from cpmpy.transformations.normalize import toplevel_list
from cpmpy.transformations.safening import no_partial_functions, safen_objective

import lcg
from lcg.api.language.constants import exact
from lcg.integrations.cpmpy.global_constraints import DECOMPOSITIONS, GLOBAL_CONSTRAINTS
from lcg.integrations.cpmpy.machines import with_machines
from lcg.integrations.cpmpy.model import HostedModel
from lcg.integrations.cpmpy.operations import CONDITIONS, FUNCTIONS, weighted_sum
from lcg.integrations.cpmpy.translation import Translator

if TYPE_CHECKING:
    from collections.abc import Iterable

NAME = "pylcg"
EXIT_STATUSES = {
    lcg.Status.OPTIMAL: ExitStatus.OPTIMAL,
    lcg.Status.FEASIBLE: ExitStatus.FEASIBLE,
    lcg.Status.INFEASIBLE: ExitStatus.UNSATISFIABLE,
    lcg.Status.UNKNOWN: ExitStatus.UNKNOWN,
}


class CPM_pylcg(SolverInterface):  # type: ignore[misc]
    """The further keywords of `solve` and `solveAll` are pylcg's options, such as `threads` and `seed`.

    `native_result` is pylcg's own result of the latest search, with its bound and statistics.
    """

    supported_global_constraints = frozenset({*GLOBAL_CONSTRAINTS, *CONDITIONS, *FUNCTIONS})
    supported_reified_global_constraints = frozenset(CONDITIONS)

    def __init__(self, cpm_model: Any = None, subsolver: str | None = None) -> None:
        if subsolver is not None:
            raise ValueError(f"pylcg has no subsolvers, so there is no `{NAME}:{subsolver}`")
        self.native_result: lcg.Result | None = None
        self.objective_: Any = None
        self._model = HostedModel()
        self._incremental = lcg.Solver(self._model)
        self._translator = Translator(self._model, self._variable)
        self._goal: Any = None  # the objective in pylcg's terms
        self._minimizes = True
        self._core: list[Any] | None = None
        super().__init__(name=NAME, cpm_model=cpm_model)

    @staticmethod
    def supported() -> bool:
        return True

    @staticmethod
    def version() -> str:
        return lcg.__version__

    @property
    def native_model(self) -> lcg.Model:
        return self._model

    # Variables.

    def solver_var(self, cpm_var: Any) -> Any:
        self._declare(cpm_var)
        return self._translator.translate(cpm_var)

    def _declare(self, expressions: Any) -> None:
        """Make the user's variables. Any that is first met later comes from one of CPMpy's decompositions."""
        for x in get_variables(expressions):
            self.user_vars.add(x)
            if x.name not in self._varmap:
                model = self._model
                self._varmap[x.name] = (
                    model.bool_var(x.name) if x.is_bool() else model.int_var(x.lb, x.ub, x.name)
                )

    def _variable(self, x: Any) -> Any:
        if x.name not in self._varmap:
            if isinstance(x, NegBoolView):
                self._varmap[x.name] = ~self._variable(x._bv)
            else:
                self._varmap[x.name] = self._model.auxiliary_var(x.lb, x.ub, is_bool=x.is_bool())
        return self._varmap[x.name]

    # Constraints and the objective.

    def transform(self, cpm_expr: Any) -> list[Any]:
        """pylcg needs functions that are defined wherever they are nested, and no globals but its own."""
        return list(decompose_in_tree(no_partial_functions(toplevel_list(cpm_expr)), **self._natives()))

    def _natives(self) -> dict[str, Any]:
        return {
            "supported": self.supported_global_constraints,
            "supported_reified": self.supported_reified_global_constraints,
            "decompose_custom": DECOMPOSITIONS,
            "csemap": self._csemap,
        }

    def add(self, cpm_expr: Any) -> CPM_pylcg:
        constraints = toplevel_list(cpm_expr)
        self._declare(constraints)
        self._post(with_machines(constraints))
        return self

    def _post(self, constraints: list[Any]) -> None:
        for constraint in self.transform(constraints):
            if isinstance(constraint, DirectConstraint):
                self._model.add(constraint.callSolver(self, lcg))
            else:
                self._translator.post(constraint)

    def objective(self, expr: Any, minimize: bool) -> None:
        if isinstance(expr, FloatSum):
            weights, xs, constant = expr.components(allow_negbool=True)
            # As fractions, so that `solveAll` gets the optimum back without rounding.
            fractions = [exact(weight)[0] for weight in (*weights, constant)]
            goal = weighted_sum(fractions, [*self.solver_vars(xs), 1])
        else:
            self._declare(expr)
            total, guards = safen_objective(expr)
            decomposed, definitions = decompose_objective(total, **self._natives())
            self._post([*guards, *definitions])
            goal = self._translator.translate(decomposed)
        self._aim(goal, minimize)
        self.objective_ = expr

    def _aim(self, goal: Any, minimize: bool) -> None:
        (self._model.minimize if minimize else self._model.maximize)(goal)
        self._goal, self._minimizes = goal, minimize

    def has_objective(self) -> bool:
        return self.objective_ is not None

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """Values to try first. They replace those of an earlier call."""
        xs = self.solver_vars(flatlist([cpm_vars]))
        self._model.clear_hints()
        self._model.hint(xs, flatlist([vals]))

    # Solving.

    def solve(
        self,
        time_limit: float | None = None,
        assumptions: Iterable[Any] | None = None,
        display: Any = None,
        **options: Any,
    ) -> bool:
        """`display` is shown, or called, for each solution on the way to the best."""
        stopwatch = Stopwatch(time_limit)
        literals = [] if assumptions is None else list(assumptions)
        conditions = self.solver_vars(literals)
        # Most models are solved only once, and that is quicker without an engine to keep.
        solver = self._incremental if literals or self.native_result is not None else self._model
        on_solution = None if display is None else lambda solution: self._show(solution, display)
        result = solver.solve(
            time_limit=time_limit, assumptions=conditions, on_solution=on_solution, **options
        )
        self._conclude(result, EXIT_STATUSES[result.status], stopwatch)
        self._take(result or None)
        if result.status == lcg.Status.INFEASIBLE:
            literal_of = dict(zip(map(id, conditions), literals, strict=True))
            self._core = [literal_of[id(condition)] for condition in result.core or ()]
        return bool(result)

    def solveAll(
        self,
        display: Any = None,
        time_limit: float | None = None,
        solution_limit: int | None = None,
        call_from_model: bool = False,
        **options: Any,
    ) -> int:
        """Count the solutions, or with an objective the optimal ones. The solver can be used again."""
        stopwatch = Stopwatch(time_limit)
        if not self.has_objective():
            return self._enumerate(display, stopwatch, solution_limit, options)
        if not self.solve(time_limit, **options):
            return 0
        best = self.native_result
        if best is None or not best.complete:
            self.cpm_status.exitstatus = ExitStatus.UNKNOWN  # no solution is known to be optimal
            self._take(None)
            return 0
        is_optimal = self._goal == best.objective
        self._model.clear_objective()
        try:
            return self._enumerate(
                display, stopwatch, solution_limit, options | {"assumptions": [is_optimal]}
            )
        finally:
            self._aim(self._goal, self._minimizes)

    def _enumerate(
        self, display: Any, stopwatch: Stopwatch, limit: int | None, options: dict[str, Any]
    ) -> int:
        count = 0
        with closing(self._model.solutions(time_limit=stopwatch.remaining(), **options)) as solutions:
            for count, solution in enumerate(solutions, 1):
                if display is not None:
                    self._show(solution, display)
                if count == limit:
                    break
        result = self._model.result
        has_all = result.complete and count > 0
        self._conclude(result, ExitStatus.OPTIMAL if has_all else EXIT_STATUSES[result.status], stopwatch)
        self._take(result or None)
        return count

    def _show(self, solution: lcg.Solution, display: Any) -> None:
        self._take(solution)
        self.print_display(display)

    def _take(self, solution: lcg.Solution | None) -> None:
        """Give CPMpy's variables their values."""
        for x in self.user_vars:
            x._value = None if solution is None else solution[self._varmap[x.name]]
        is_integer = self.has_objective() and not isinstance(self.objective_, FloatSum)
        self.objective_value_ = int(solution[self._goal]) if solution is not None and is_integer else None

    def _conclude(self, result: lcg.Result, exit_status: Any, stopwatch: Stopwatch) -> None:
        self.native_result, self._core = result, None
        self.cpm_status = SolverStatus(NAME)
        self.cpm_status.exitstatus, self.cpm_status.solve_time = exit_status, stopwatch.elapsed()

    # Cores.

    def get_core(self) -> list[Any]:
        """Some of the latest assumptions that cannot all hold; none if the model itself has no solution."""
        if self._core is None:
            raise LookupError("there is a core only after `solve` has proved that there is no solution")
        return list(self._core)

    @classmethod
    def mus_native(cls, soft: Any, hard: Any = ()) -> list[Any]:
        model, constraints, indicators = make_assump_model(soft, list(flatlist([hard])))
        solver = cls(model)
        conditions = solver.solver_vars(indicators)
        if (core := solver._incremental.minimal_core(conditions)) is None:
            raise ValueError("the constraints can all hold, so they have no unsatisfiable subset")
        constraint_of = dict(zip(map(id, conditions), constraints, strict=True))
        return [constraint_of[id(condition)] for condition in core]


class Stopwatch:
    def __init__(self, limit: float | None) -> None:
        if limit is not None and limit <= 0:
            raise ValueError(f"the time limit must be positive, not {limit}")
        self.limit = limit
        self.started = time.monotonic()

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def remaining(self) -> float | None:
        return None if self.limit is None else max(self.limit - self.elapsed(), 0.0)
