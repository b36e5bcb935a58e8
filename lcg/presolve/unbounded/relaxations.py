"""Models that an engine can refute, and that have a solution whenever the true one has, of whatever size."""

from __future__ import annotations

from lcg.model.model import INFINITY, VALUE_LIMIT
from lcg.presolve.unbounded.bounds import open_variables, size_of
from lcg.presolve.unbounded.extents import constraints_over

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

OPERATIONS = ("times", "div", "mod", "pow")
# If one of these holds, it also holds once all values are clamped to ±VALUE_LIMIT.
KEPT_BY_CLAMPING = ("element", "element_2d", "maximum", "minimum", "abs", "increasing")
EXACT_BITS = 60  # of a product or a power that is still computed


def truth_of(model: Model, name: str, *arguments: Any) -> int:
    truth = model.add_variable(0, 1, output=False)
    model.add(name, *arguments, mode="reified", control=truth)
    return truth


def at_least(model: Model, sign: int, variable: int, value: int) -> int:
    """The truth of sign·variable ≥ value."""
    return truth_of(model, "linear_le", [-sign], [variable], -value)


def add_unless(model: Model, true: list[int], false: list[int], name: str, *arguments: Any) -> None:
    """The constraint holds, unless one of the first Booleans is true or one of the second false."""
    control = model.add_variable(0, 1, output=False)
    model.add("clause", [control, *true], false)
    model.add(name, *arguments, mode="implied", control=control)


def straightened(model: Model, numbers: list[int], radius: int, stop: Stop) -> Model:
    """Without these constraints. Arithmetic still holds within the radius, and its signs always do."""
    relaxed = model.copy()
    relaxed.remove_constraints(numbers)
    for name, arguments, _, _ in map(model.constraint, numbers):
        stop.check()
        if name in OPERATIONS:
            add_for_small_operands(relaxed, name, *arguments, radius=radius)
        if name == "times":
            add_signs_of_product(relaxed, *arguments)
    return relaxed


def add_for_small_operands(
    model: Model, name: str, left: int, right: int, result: int, *, radius: int
) -> None:
    sizes = [min(size_of(model, operand), radius, 2 ** (EXACT_BITS // 2)) for operand in (left, right)]
    if name == "pow":
        if size_of(model, right) > EXACT_BITS:
            sizes[1] = EXACT_BITS // max(sizes[0].bit_length(), 1)
        sizes[0] = min(sizes[0], 2 ** (EXACT_BITS // max(sizes[1], 1)))
    sizes = [max(size, 1) for size in sizes]  # so that the copies can take values for which it is defined
    reach = sizes[0] * sizes[1] if name == "times" else sizes[0] ** sizes[1] if name == "pow" else sizes[0]
    copies = [model.add_variable(-size, size, output=False) for size in (*sizes, reach)]
    model.add(name, *copies)
    are_small = [
        at_least(model, sign, x, -size)
        for x, size in zip((left, right), sizes, strict=True)
        for sign in (1, -1)
    ]
    for variable, copy in zip((left, right, result), copies, strict=True):
        add_unless(model, [], are_small, "linear_eq", [1, -1], [variable, copy], 0)


def add_signs_of_product(model: Model, x: int, y: int, z: int) -> None:
    """For positive x and y, z ≥ x + y - 1, and likewise in the other quadrants."""
    for x_sign, y_sign in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        quadrant = [at_least(model, x_sign, x, 1), at_least(model, y_sign, y, 1)]
        add_unless(model, [], quadrant, "linear_le", [x_sign, y_sign, -x_sign * y_sign], [x, y, z], 1)
    for factor in (x, y):
        add_unless(model, [], [truth_of(model, "linear_eq", [1], [factor], 0)], "linear_eq", [1], [z], 0)


def clamped(model: Model, radius: int, stop: Stop) -> Model:
    """On an open side, ±VALUE_LIMIT stands for all beyond it too, and excuses what that could satisfy."""
    operations = set(model.constraints_by_kind(OPERATIONS))
    numbers = [n for n in constraints_over(model, open_variables(model)) if n in operations]
    model = straightened(model, numbers, radius, stop)
    variables, kept = open_variables(model), set(model.constraints_by_kind(KEPT_BY_CLAMPING))
    numbers = [number for number in constraints_over(model, variables) if number not in kept]
    relaxed = model.copy()
    relaxed.remove_constraints(numbers)
    rims = {}  # by variable and side, the truth of its being at the limit
    for variable in variables:
        relaxed.narrow(variable, -VALUE_LIMIT, VALUE_LIMIT)
        for side, bound in zip((-1, 1), model.extent(variable), strict=True):
            if abs(bound) == INFINITY:
                rims[variable, side] = at_least(relaxed, side, variable, VALUE_LIMIT)
    for name, arguments, mode, control in map(model.constraint, numbers):
        stop.check()
        add_clamped(relaxed, rims, name, arguments, [], [] if mode == "always" else [control])
        if mode == "reified":
            add_clamped(relaxed, rims, *negation_of(name, arguments), [control], [])
    return relaxed


def negation_of(name: str, arguments: list[Any]) -> tuple[str, list[Any]]:
    if name == "linear_le":
        return name, [[-coefficient for coefficient in arguments[0]], arguments[1], -arguments[2] - 1]
    return {"linear_eq": "linear_ne", "linear_ne": "linear_eq"}.get(name, f"not {name}"), arguments


def add_clamped(
    model: Model,
    rims: dict[tuple[int, int], int],
    name: str,
    arguments: list[Any],
    true: list[int],
    false: list[int],
) -> None:
    """The constraint, with these excuses and those of the rims. One of another kind is left out."""
    if name in ("member", "not member"):
        variable, ends = arguments
        ranges = zip(ends[::2], ends[1::2], strict=True)
        inside = [
            truth_of(
                model,
                "conjunction",
                [at_least(model, 1, variable, low), at_least(model, -1, variable, -high)],
            )
            for low, high in ((max(low, -VALUE_LIMIT), min(high, VALUE_LIMIT)) for low, high in ranges)
        ]
        reached = [
            side
            for side, end in zip((-1, 1), ends[:1] + ends[-1:], strict=False)
            if side * end >= VALUE_LIMIT
        ]
        true = true + [rims[variable, side] for side in reached if (variable, side) in rims]
        is_member = [truth_of(model, "clause", inside, [])]
        model.add("clause", *((true + is_member, false) if name == "member" else (true, false + is_member)))
    elif name == "linear_ne":
        excuses = [rims[v, side] for v in arguments[1] for side in (-1, 1) if (v, side) in rims]
        add_unless(model, true + excuses, false, name, *arguments)
    elif name in ("linear_le", "linear_eq"):
        for sign in (1, -1) if name == "linear_eq" else (1,):
            coefficients, variables = [sign * coefficient for coefficient in arguments[0]], arguments[1]
            falls = [(v, -1 if c > 0 else 1) for c, v in zip(coefficients, variables, strict=True) if c]
            excuses = [rims[fall] for fall in falls if fall in rims]
            add_unless(
                model, true + excuses, false, "linear_le", coefficients, variables, sign * arguments[2]
            )
