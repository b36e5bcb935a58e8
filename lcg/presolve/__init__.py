"""Turns a model into a smaller one with the same variable numbers, and its solutions back again."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.exhaustion import guarded
from lcg.presolve.at_most_one import gather_cliques
from lcg.presolve.bounds import tighten_bounds
from lcg.presolve.cardinalities import gather_cardinalities
from lcg.presolve.coefficients import reduce_coefficients
from lcg.presolve.draft import Draft
from lcg.presolve.duplicates import remove_duplicates
from lcg.presolve.equalities import merge_equal_variables
from lcg.presolve.presolved import Presolved
from lcg.presolve.shortening import shorten_clauses
from lcg.presolve.substitution import substitute
from lcg.presolve.unused import remove_unused
from lcg.presolve.weakening import weaken_reifications

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

REDUCTIONS = (remove_unused, weaken_reifications, gather_cliques, gather_cardinalities, shorten_clauses)
CHOICES_BY_DEGREE = ("occurrence", "most_constrained")


def presolve(model: Model, stop: Stop, *, keep_all_solutions: bool, exact_search: bool) -> Presolved:
    """The optimum is always kept, and `model` is left as it is. Raises Stopped.

    `keep_all_solutions` keeps every assignment of the output variables that is part of a solution.
    The variables of the search annotations and the warm start always keep theirs, and `exact_search` also
    keeps what the annotations choose by.
    """
    draft = guarded(Draft, model, stop)
    if exact_search and model.hints.variable_choices().intersection(CHOICES_BY_DEGREE):
        guarded(tighten_bounds, draft)  # any other pass would change how many constraints a variable is in
        return Presolved(draft)
    simplify(draft)
    draft.protect(outputs=keep_all_solutions)
    for reduction in REDUCTIONS:
        if draft.may_go_on():
            guarded(reduction, draft)
    presolved = Presolved(draft)
    if presolved.model.constraints_by_kind(("disjunctive", "cumulative")):
        from lcg.presolve.energy import add_energy_rows

        presolved.statistics["energyRows"] = add_energy_rows(presolved.model, stop)
    return presolved


def simplify(draft: Draft) -> None:
    """The passes that lose no solution, for as long as they feed one another."""
    guarded(merge_equal_variables, draft)
    guarded(substitute, draft)
    for _ in range(tuning.MOST_PRESOLVE_ROUNDS):
        if not draft.may_go_on():
            return
        if guarded(tighten_bounds, draft):
            guarded(substitute, draft)
        guarded(reduce_coefficients, draft)
        guarded(remove_duplicates, draft)
        guarded(merge_equal_variables, draft)
        if not draft.needs_substitution:
            return
        guarded(substitute, draft)
