"""From the floats that HiGHS has read to a Formula, whose numbers are whole."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, floor, inf, isinf, lcm
from typing import Any

from highspy import HighsVarType, ObjSense

from lcg.errors import ModelError
from lcg.formats.digits import LARGEST_REACH, Digits, define_digits, polled, reach
from lcg.formats.formula import Formula, Row
from lcg.formats.programs.screening import Screened, revealed
from lcg.model.basics.stop import Stop
from lcg.model.decimals import common_step, meaning_of_float
from lcg.model.model import VALUE_LIMIT

LARGEST_TOTAL = 2**125  # the engine adds in 128 bits

Side = Fraction | float  # a float is infinite
Terms = list[tuple[int, int]]


def scaled(program: Any, screened: Screened, stop: Stop) -> Formula:
    """The program is a HighsLp. Its columns keep their numbers in the Model."""
    formula = Formula(screened.suffix, stop)
    for cause in screened.warnings:
        formula.warn(cause)
    add_columns(formula, program, screened.binaries)
    sides = zip(program.row_lower_, program.row_upper_, strict=True)
    for name, entries, (lower, upper) in zip(program.row_names_, rows_of(program, stop), sides, strict=True):
        stop.check()
        add_row(formula, name, entries, *widened(side(lower), side(upper), screened.ranges.get(name)))
    set_objective(formula, program)
    return formula


def side(number: float) -> Side:
    return number if isinf(number) else meaning_of_float(number)


def rounded_inwards(lower: Side, upper: Side) -> tuple[Any, Any]:
    return lower if lower == -inf else ceil(lower), upper if upper == inf else floor(upper)


def add_columns(formula: Formula, program: Any, binaries: set[str]) -> None:
    model, names = formula.model, program.col_names_
    kinds = program.integrality_ or [HighsVarType.kContinuous] * len(names)
    columns = list(zip(names, kinds, program.col_lower_, program.col_upper_, strict=True))
    continuous, gaps = [], []
    for disguise, kind, low, high in polled(columns, formula.stop):
        name, (lower, upper) = revealed(disguise), rounded_inwards(side(low), side(high))
        if disguise in binaries:
            lower, upper = max(lower, 0), min(upper, 1)
        if kind in (HighsVarType.kContinuous, HighsVarType.kSemiContinuous) and not low == high == lower:
            continuous.append(name)
        elif kind in (HighsVarType.kSemiInteger, HighsVarType.kSemiContinuous):
            gaps.append((len(formula.variables), lower, upper))
            lower, upper = min(lower, 0), max(upper, 0)
        elif lower > upper:
            formula.warn(
                f"`{name}` has no whole value from its lower bound {low:g} to its upper bound {high:g}"
            )
        if lower > VALUE_LIMIT or upper < -VALUE_LIMIT:
            raise ModelError(f"the values of `{name}` are outside the supported range ±{VALUE_LIMIT}")
        formula.variables[name] = model.add_variable(lower, upper)
        model.names[formula.variables[name]] = name
    if continuous:
        others = f", and so are {len(continuous) - 1} more" if len(continuous) > 1 else ""
        place = "between 'INTORG' and 'INTEND' markers" if formula.dialect == "mps" else "under `General`"
        raise ModelError(
            f"the variable `{continuous[0]}` is continuous{others}; only integer variables are supported, "
            f"which the file must list {place}"
        )
    for variable, lower, upper in polled(gaps, formula.stop):
        allow_zero_or(formula, variable, lower, upper)


def allow_zero_or(formula: Formula, variable: int, lower: Any, upper: Any) -> None:
    """For a semi-integer variable, whose bounds have been stretched to 0."""
    model = formula.model
    is_used = model.add_variable(0, 1, output=False)
    model.add("linear_ne", [1], [variable], 0, mode="reified", control=is_used)
    for sign, bound in ((-1, -lower), (1, upper)):
        if bound < 0:
            bound = max(bound, -VALUE_LIMIT)
            model.add("linear_le", [sign], [variable], bound, mode="implied", control=is_used)


def rows_of(program: Any, stop: Stop) -> list[list[tuple[float, int]]]:
    matrix = program.a_matrix_
    starts, indices, values = matrix.start_, matrix.index_, matrix.value_
    rows: list[list[tuple[float, int]]] = [[] for _ in range(program.num_row_)]
    for column in range(program.num_col_):
        stop.check()
        for entry in range(starts[column], starts[column + 1]):
            rows[indices[entry]].append((values[entry], column))
    return rows


def widened(lower: Side, upper: Side, width: float | None) -> tuple[Side, Side]:
    """By an entry of MPS's RANGES. Its sign counts only in an equation."""
    if width is None or (lower, upper) == (-inf, inf):
        return lower, upper
    if lower == -inf or (lower == upper and width < 0):
        return upper - side(abs(width)), upper
    return lower, lower + side(abs(width))


def in_steps(entries: list[tuple[float, int]], stop: Stop) -> tuple[Terms, Fraction]:
    """The least whole coefficients, and what they are multiplied by to give the true ones."""
    meanings = {number: meaning_of_float(number) for number in polled([*{c for c, _ in entries}], stop)}
    step = common_step(meanings.values())
    above, below = step.as_integer_ratio()
    whole = {number: c.numerator * (below // c.denominator) // above for number, c in meanings.items()}
    return [(whole[number], variable) for number, variable in entries], step


def add_row(formula: Formula, name: str, entries: list[tuple[float, int]], low: Side, high: Side) -> None:
    terms, step = in_steps(entries, formula.stop)
    lower, upper = rounded_inwards(low / step, high / step)
    if lower > upper:
        formula.model.add("clause", [], [])
    elif lower == upper:
        add_sum(formula, name, Row("linear_eq", terms, upper))
    else:
        if upper < inf:
            add_sum(formula, name, Row("linear_le", terms, upper))
        if lower > -inf:
            add_sum(formula, name, Row("linear_le", [(-c, v) for c, v in terms], -lower))


def add_sum(formula: Formula, name: str, row: Row) -> None:
    if fits(formula, row.terms) and abs(row.bound) <= VALUE_LIMIT:
        formula.model.add(row.kind, [c for c, _ in row.terms], [v for _, v in row.terms], row.bound)
    elif can_have_digits(formula, row.terms):
        formula.add_wide(row)
    else:
        raise too_fine(f"the row `{revealed(name)}`")


def fits(formula: Formula, terms: Terms) -> bool:
    """Whether the engine can take the sum as it is. An open side is the search's to keep in range."""
    sizes = [abs(coefficient) for coefficient, _ in terms]
    if sum(sizes) * VALUE_LIMIT < LARGEST_TOTAL:
        return True
    total = sum(size * reach(formula.model, v) for size, (_, v) in zip(sizes, terms, strict=True))
    return max(sizes) <= VALUE_LIMIT and total < LARGEST_TOTAL


def can_have_digits(formula: Formula, terms: Terms) -> bool:
    return sum(reach(formula.model, v) for _, v in polled(terms, formula.stop)) <= LARGEST_REACH


def too_fine(what: str) -> ModelError:
    return ModelError(
        f"{what} needs more than 18 digits to be exact; round its numbers to fewer decimals, "
        "or give its variables narrower bounds"
    )


def set_objective(formula: Formula, program: Any) -> None:
    model, stop, costs = formula.model, formula.stop, program.col_cost_.tolist()
    if isinf(program.offset_):
        raise ModelError("the objective's constant is infinite")
    if not any(costs) and not program.offset_:
        return
    sign = formula.sign = -1 if program.sense_ == ObjSense.kMaximize else 1
    entries = [(sign * cost, v) for v, cost in enumerate(costs) if cost]
    (terms, step), offset = in_steps(entries, stop), meaning_of_float(sign * program.offset_)
    formula.denominator = lcm(step.denominator, offset.denominator)
    formula.cost_unit, formula.offset = int(step * formula.denominator), int(offset * formula.denominator)
    formula.costs = {variable: formula.cost_unit * cost for cost, variable in terms}
    if can_have_digits(formula, terms):
        formula.set_cost_digits(define_digits(model, terms, 0, stop))
    elif fits(formula, terms):
        formula.set_cost_digits(Digits([define_total(formula, terms)]))
    else:
        raise too_fine("the objective")


def define_total(formula: Formula, terms: Terms) -> int:
    """The variables may be unbounded, and the total then is too."""
    model = formula.model
    ends = [sorted(cost * end for end in model.extent(v)) for cost, v in polled(terms, formula.stop)]
    total = model.add_variable(sum(low for low, _ in ends), sum(high for _, high in ends), output=False)
    model.names[total] = "the objective"
    model.add("linear_eq", [*(c for c, _ in terms), -1], [*(v for _, v in terms), total], 0)
    return total
