"""Solves a Formula with a proof: against its own file if VeriPB can read that, and otherwise against ours."""

from __future__ import annotations

import os

from lcg.cli.formulas import solve_formula
from lcg.errors import ModelError, Stopped
from lcg.formats.formula import Row
from lcg.formats.statements import in_todays_form, is_standard, state_formula
from lcg.formats.wide_statements import state_wide_row
from lcg.portfolio.certified import solve_certified
from lcg.proof.file import ProofFile
from lcg.proof.statement import UNSTATED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.formats.formula import Formula
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run
    from lcg.proof.statement import Statement


def certify_formula(
    formula: Formula,
    text: bytes,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
    warn: Callable[[str], None],
) -> Run:
    assert options.proof is not None
    path, is_wide = os.fspath(options.proof), len(formula.cost_digits.variables) > 1
    if (clauses := in_todays_form(formula, text)) is not None:
        with open(f"{path}.wcnf", "wb") as file:
            file.write(clauses)
        warn(f"VeriPB reads only WCNF without a `p` line, so check the proof against {path}.wcnf")
    elif not is_standard(formula, text):
        if is_wide:
            raise ModelError("a proof for an objective this wide needs a file that VeriPB can read")
        warn(f"VeriPB cannot read this file, so check the proof against {path}.opb")
        return solve_formula(formula, options, stop, on_solution, log)
    if is_wide:
        return certify_in_hindsight(formula, options, stop, on_solution, log)
    model, units = formula.model, formula.units()
    return solve_certified(model, lambda: state_formula(formula), options, stop, on_solution, log, units)


def certify_in_hindsight(
    formula: Formula,
    options: Options,
    stop: Stop,
    on_solution: Callable[[Solution], None],
    log: Callable[[str], None],
) -> Run:
    """An objective of several digits is minimised without a proof. A second run refutes anything better."""
    assert options.proof is not None
    best: list[Solution] = []

    def remember(solution: Solution) -> None:
        best[:] = [solution]
        on_solution(solution)

    with open(options.proof, "wb") as file:
        run = solve_formula(formula, options.replaced(proof=None), stop, remember, log)
        statement = state_improvement(formula, best[0] if best else None)
        if not run.complete:
            ProofFile(file, statement).conclude()
            return run
    options = options.replaced(all_solutions=False, solution_limit=0)
    try:
        run.complete = solve_certified(
            statement.model, lambda: statement, options, stop, on_solution, log
        ).complete
    except Stopped:
        run.complete = False
    return run


def state_improvement(formula: Formula, best: Solution | None) -> Statement:
    """The problem of finding any better solution. The formula gains the constraint that says so."""
    costs = [(cost, x) for x, cost in formula.costs.items() if cost]
    statement = state_formula(formula)
    statement.model.objective = -1
    drop_rewards(statement)
    statement.units = 1, formula.offset + sum(min(cost, 0) for cost, _ in costs)
    if best is None:
        return statement
    views = [(x, view[0]) for x, view in enumerate(statement.views) if view is not None and view[0] > 0]
    row = Row("linear_le", costs, sum(cost * best[x] for cost, x in costs) - 1)
    values = " ".join("~" * (1 - best[x]) + statement.names[base - 1] for x, base in views)
    statement.best, row.citation = row.bound + 1 + formula.offset, statement.add_step(f"soli {values};")
    formula.model = statement.model
    formula.add_wide(row)
    statement.views += [None] * (statement.model.variable_count - len(statement.views))
    statement.citations += [UNSTATED] * (statement.model.constraint_count - len(statement.citations))
    state_wide_row(statement, row)
    return statement


def drop_rewards(statement: Statement) -> None:
    """A refutation needs no soft clause to imply its control, and the cost's digits would hinder that."""
    model, citations = statement.model, statement.citations
    for number in model.constraints_by_kind(("clause",)):
        _, literals, mode, control = model.constraint(number)
        if mode == "reified" and citations[number] != UNSTATED:
            model.add("clause", *literals, mode="implied", control=control)
            citations.append(citations[number])
            citations[number] = UNSTATED
