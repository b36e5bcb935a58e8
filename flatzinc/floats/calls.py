"""FlatZinc's float builtins, each as one of three forms: a comparison, a function or a range."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import isfinite
from typing import TYPE_CHECKING, Any

from flatzinc.floats.arithmetic import ONE, ZERO, Control, Scaled
from flatzinc.floats.literals import doubt, exact
from flatzinc.on_restart import add_restart_call
from flatzinc.predicates import SUFFIX_MODES
from flatzinc.terms import FloatSet, FloatVariable, VariableNumber, as_variable
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Callable

    from flatzinc.floats.arithmetic import Arithmetic, Ranges
    from flatzinc.floats.ratios import RatioArithmetic, Value

Float = FloatVariable | float
RANDOM_STEPS = 10**6  # between the ends of a range that a float is drawn from
HIGHEST_POWER = 64

# The letters are those of predicates.py, with f for a float, w for a var float and T for a set of floats.
SIGNATURES = {
    **{f"float_{relation}": "ww" for relation in ("eq", "ne", "le", "lt", "ge", "gt")},
    **{f"float_lin_{relation}": "FWf" for relation in ("eq", "ne", "le", "lt")},
    **{f"float_{operation}": "www" for operation in ("plus", "times", "div", "max", "min")},
    "float_in": "wff",
    "float_dom": "wF",
    "float_set_in": "wT",
    "float_abs": "ww",
    "float_pow": "www",
    "int2float": "vw",
    "array_float_maximum": "wW",
    "array_float_minimum": "wW",
    "array_float_element": "vFw",
    "array_var_float_element": "vWw",
    "array_var_float_element_nonshifted": "vWw",
    "fzn_on_restart_sol_float": "ww",
    "fzn_on_restart_last_val_float": "ww",
    "fzn_on_restart_uniform_float": "ffw",
}
PARAMETERS: dict[str, tuple[str, tuple[type, ...]]] = {
    "f": ("float", (float, int)),
    "w": ("var float", (float, int, FloatVariable)),
    "v": ("var int", (int, VariableNumber)),
    "b": ("var bool", (int, VariableNumber)),
    "T": ("set of float", (FloatSet,)),
}


@dataclass(eq=False)
class Comparison:
    """Σ coefficient·variable, against a bound. No coefficient is 0."""

    coefficients: dict[FloatVariable, Fraction]
    relation: str
    bound: Fraction
    doubt: Fraction
    control: Control


@dataclass(eq=False)
class Function:
    compute: Callable[[list[Value]], Value]
    operands: list[Float]
    result: Float
    index: int | None = None  # the variable that picks one of the operands, in an element constraint


@dataclass(eq=False)
class Within:
    term: Float
    ranges: Ranges
    control: Control


Form = Comparison | Function | Within


def form_of(name: str, arguments: list[Any], arithmetic: RatioArithmetic) -> Form:
    stem, _, suffix = name.rpartition("_")
    stem, mode = (stem, SUFFIX_MODES[suffix]) if suffix in SUFFIX_MODES else (name, "always")
    if stem not in SIGNATURES:
        raise ModelError(f"pylcg keeps floats exact, and has no exact form of `{name}`")
    arguments = checked(name, SIGNATURES[stem] + "b" * (mode != "always"), arguments)
    control = Control() if mode == "always" else control_of(name, mode, arguments.pop(), arithmetic)
    form = predicate_form(stem, arguments, control)
    if form is None and control != Control():
        raise ModelError(f"`{stem}` cannot be reified")
    return form or function_form(stem, arguments, arithmetic)


def checked(name: str, signature: str, arguments: list[Any]) -> list[Any]:
    """The arguments, in which an integer in a float's place has become a float."""
    if len(arguments) != len(signature):
        raise ModelError(f"`{name}` takes {len(signature)} arguments, not {len(arguments)}")
    converted = []
    for place, (letter, argument) in enumerate(zip(signature, arguments, strict=True), 1):
        is_array = letter not in PARAMETERS
        type_name, types = PARAMETERS[letter.lower() if is_array else letter]
        terms = argument if isinstance(argument, list) else [argument]
        if isinstance(argument, list) != is_array or any(type(term) not in types for term in terms):
            raise ModelError(f"argument {place} of `{name}` must be {'array of ' * is_array}{type_name}")
        terms = [float(term) if type(term) is int and float in types else term for term in terms]
        converted.append(terms if is_array else terms[0])
    return converted


def control_of(name: str, mode: str, term: int, arithmetic: RatioArithmetic) -> Control:
    variable = as_variable(arithmetic.model, term)
    lower, upper = arithmetic.model.bounds(variable)
    if lower < 0 or upper > 1:
        raise ModelError(f"the last argument of `{name}` must be var bool")
    return Control() if lower == 1 else Control(mode, variable)


def predicate_form(name: str, arguments: list[Any], control: Control) -> Form | None:
    """None for a function that is not linear."""
    match name.split("_")[1:], arguments:
        case ["eq" | "ne" | "le" | "lt" as relation], [left, right]:
            return comparison([1.0, -1.0], [left, right], relation, 0.0, control)
        case ["ge" | "gt" as relation], [left, right]:
            return comparison([1.0, -1.0], [right, left], relation.replace("g", "l"), 0.0, control)
        case ["lin", relation], [coefficients, terms, bound]:
            if len(coefficients) != len(terms):
                raise ModelError(f"`{name}` has {len(coefficients)} coefficients for {len(terms)} variables")
            return comparison(coefficients, terms, relation, bound, control)
        case ["plus"], terms:
            return comparison([1.0, 1.0, -1.0], terms, "eq", 0.0, control)
        case ["times"], [float(factor), term, product] | [term, float(factor), product]:
            return comparison([factor, -1.0], [term, product], "eq", 0.0, control)
        case ["div"], [dividend, float(divisor), quotient] if divisor:
            return comparison([divisor, -1.0], [quotient, dividend], "eq", 0.0, control)
        case ["in"], [term, low, high]:
            return within(term, [(low, high)], control)
        case ["dom"], [term, ends]:
            if len(ends) % 2:
                raise ModelError("`float_dom` needs both ends of each range")
            return within(term, list(zip(ends[::2], ends[1::2], strict=True)), control)
        case ["set", "in"], [term, floats]:
            return within(term, floats.ranges, control)
    return None


def function_form(name: str, arguments: list[Any], arithmetic: RatioArithmetic) -> Function:
    model = arithmetic.model
    *operands, result = arguments
    match name.removeprefix("float_"), operands:
        case "int2float", [integer]:
            return Function(lambda _: arithmetic.plain.of_integer(as_variable(model, integer)), [], result)
        case "abs", _:
            return Function(lambda xs: arithmetic.absolute(*xs), operands, result)
        case "times", _:
            return Function(lambda xs: arithmetic.product(*xs), operands, result)
        case "div", _:
            return Function(lambda xs: arithmetic.quotient(*xs), operands, result)
        case "pow", _:
            return Function(lambda xs: power(arithmetic, *xs), operands, result)
        case "max" | "min" as sense, _:
            return Function(lambda xs: arithmetic.extremum(f"{sense}imum", xs), operands, result)
        case "array_float_maximum" | "array_float_minimum", [extremum]:
            return Function(lambda xs: arithmetic.extremum(name.split("_")[-1], xs), result, extremum)
        case "fzn_on_restart_uniform_float", [low, high]:
            return Function(lambda _: drawn(arithmetic.plain, exact(low), exact(high)), [], result)
        case "fzn_on_restart_sol_float" | "fzn_on_restart_last_val_float", _:
            return Function(lambda xs: remembered(arithmetic, name, *xs), operands, result)
    index, array = as_variable(model, operands[0]), operands[1]
    return Function(lambda xs: arithmetic.element(index, 1, xs), array, result, index)


def comparison(
    coefficients: list[float], terms: list[Float], relation: str, bound: float, control: Control
) -> Comparison:
    merged: dict[FloatVariable, Fraction] = {}
    size = max(map(abs, coefficients), default=1)
    rest, unsure = exact(bound), doubt(bound, size)
    for coefficient, term in zip(coefficients, terms, strict=True):
        if isinstance(term, FloatVariable):
            merged[term] = merged.get(term, ZERO) + exact(coefficient)
        else:
            rest -= exact(coefficient) * exact(term)
            unsure += doubt(term, size) * abs(exact(coefficient))
    return Comparison({term: c for term, c in merged.items() if c}, relation, rest, unsure, control)


def within(term: Float, ranges: list[tuple[float, float]], control: Control) -> Within:
    """A rounded end is moved outwards: MiniZinc computes bounds, and they must not cut off a value."""
    size = max((abs(end) for ends in ranges for end in ends if isfinite(end)), default=1)

    def widened(end: float, direction: int) -> Fraction | None:
        return exact(end) + direction * doubt(end, size) if isfinite(end) else None

    return Within(
        term,
        [
            (exact(low), exact(low)) if low == high else (widened(low, -1), widened(high, 1))
            for low, high in ranges
            if low <= high
        ],
        control,
    )


def power(arithmetic: RatioArithmetic, base: Value, exponent: Value) -> Value:
    if exponent.scale or exponent.offset.denominator > 1 or abs(exponent.offset) > HIGHEST_POWER:
        raise ModelError(f"the exponent of `float_pow` must be a fixed whole number up to {HIGHEST_POWER}")
    result: Value = arithmetic.plain.constant(ONE)
    factor = arithmetic.quotient(result, base) if exponent.offset < 0 else base
    for _ in range(abs(int(exponent.offset))):
        result = arithmetic.product(result, factor)
    return result


def drawn(arithmetic: Arithmetic, low: Fraction, high: Fraction) -> Scaled:
    if low > high:
        raise ModelError("`fzn_on_restart_uniform_float` cannot draw from an empty range")
    target = arithmetic.new_integer(0, RANDOM_STEPS)
    add_restart_call(
        arithmetic.model, "fzn_on_restart_uniform_int", [0, RANDOM_STEPS, VariableNumber(target)]
    )
    return arithmetic.sum([((high - low) / RANDOM_STEPS, Scaled(target, ONE, ZERO))], low)


def remembered(arithmetic: RatioArithmetic, name: str, source: Value) -> Value:
    def copy(variable: int) -> int:
        target = arithmetic.plain.new_integer(*arithmetic.model.extent(variable))
        pair: list[object] = [VariableNumber(variable), VariableNumber(target)]
        add_restart_call(arithmetic.model, name.replace("float", "int"), pair)
        return target

    if isinstance(source, Scaled):
        return source._replace(variable=copy(source.variable))
    return source._replace(numerator=copy(source.numerator), denominator=copy(source.denominator))
