"""A Formula as VeriPB reads it from the same file, so that a proof can be checked against that file."""

from __future__ import annotations

from lcg.formats.standard import is_standard_opb, without_header
from lcg.formats.wide_statements import state_digits, state_wide_row
from lcg.proof.statement import UNSTATED, Statement

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.formats.formula import Formula


def is_standard(formula: Formula, text: bytes) -> bool:
    """Whether the checker reads the text as we do."""
    if formula.dialect == "opb":
        return is_standard_opb(text)
    if formula.dialect == "cnf":
        return formula.has_header and is_tidy(formula, text)
    return formula.dialect == "wcnf" and not formula.has_header and is_tidy(formula, text)


def is_tidy(formula: Formula, text: bytes) -> bool:
    """A DIMACS file that agrees with any header, and does not end with SATLIB's `%`."""
    if text[-100:].rstrip(b"0 \t\r\n").endswith(b"%") or (formula.has_header and formula.warnings):
        return False
    return formula.dialect == "cnf" or formula.has_clauses_by_line


def in_todays_form(formula: Formula, text: bytes) -> bytes | None:
    """For WCNF of the older kind, which has a `p` line. Otherwise None."""
    if not (formula.dialect == "wcnf" and formula.has_header and is_tidy(formula, text)):
        return None
    return without_header(text, None if formula.hard_weight is None else b"%d" % formula.hard_weight)


def state_formula(formula: Formula) -> Statement:
    statement = Statement(formula.model.copy())
    name_variables(formula, statement)
    cite_constraints(formula, statement)
    for row in formula.wide_rows:
        state_wide_row(statement, row)
    if formula.sign:
        statement.units = formula.cost_unit, formula.offset
        state_digits(statement, formula.cost_digits)
    return statement


def name_variables(formula: Formula, statement: Statement) -> None:
    """VeriPB names the control of a soft clause after the clause's place in the file."""
    names = {x: name if isinstance(name, str) else f"x{name}" for name, x in formula.variables.items()}
    names |= {control: f"_b{place}" for control, place in formula.soft_clauses.items()}
    statement.names = list(names.values())
    if formula.dialect == "opb":
        statement.choose_prefix()
    statement.views = [None] * formula.model.variable_count
    for base, x in enumerate(names, 1):
        statement.views[x] = base, 1, 0


def cite_constraints(formula: Formula, statement: Statement) -> None:
    """In the order of the file. The constraints on digits are left to their own statements."""
    model, citations = formula.model, statement.citations
    wide_rows = {row.digits.equations.start: row for row in formula.wide_rows}
    equations = set(model.constraints_by_kind(("linear_eq",)))
    end = formula.cost_digits.equations.start if formula.sign else model.constraint_count
    if not (wide_rows or equations - set(formula.cost_digits.equations) or formula.has_empty_soft_clause):
        citations += range(1, end + 1)
        statement.size = end
    while (number := len(citations)) < end:
        if row := wide_rows.get(number):
            row.citation = statement.size + 1
            citations += [UNSTATED] * (row.end - number)
            statement.size += 1 + (row.kind == "linear_eq")
        elif (control := model.control_of(number)) >= 0 and model.constraint(number)[1] == [[], []]:
            statement.views[control] = 0, 0, 0  # the checker has an empty soft clause as a constant
            citations.append(UNSTATED)
        else:
            citations.append(statement.size + 1)
            statement.size += 1 + (number in equations)
    citations += [UNSTATED] * (model.constraint_count - end)
    statement.given = statement.size
