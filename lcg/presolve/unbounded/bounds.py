"""Gives wide variables the bounds that follow from the constraints one at a time."""

from __future__ import annotations

from lcg import tuning
from lcg.model.model import INFINITY
from lcg.presolve.unbounded.extents import Extents, constraints_over

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


class Refuted(Exception):
    """The model has no solution, whatever the size of the values."""


def tighten(model: Model, stop: Stop) -> None:
    """In place. Raises Refuted."""
    wide = model.wide_variables(tuning.WIDE_SPAN)
    extents = Extents(model, wide, stop)
    extents.propagate()
    if extents.is_infeasible:
        raise Refuted
    for variable in wide:
        stop.check()
        model.narrow(variable, *extents.of(variable))


def loose_variables(model: Model, horizon: int, stop: Stop) -> list[int]:
    """Those whose only bounds lie beyond the horizon. A sum of narrow variables is not loose."""
    extents = Extents(model, model.wide_variables(horizon), stop)
    extents.forget_beyond(horizon)
    extents.propagate()
    return model.wide_variables(horizon) if extents.is_infeasible else extents.unbounded()


def is_loose(model: Model, stop: Stop) -> bool:
    return bool(open_variables(model) or loose_variables(model, tuning.WIDE_SPAN, stop))


def open_variables(model: Model) -> list[int]:
    return [
        variable
        for variable in model.wide_variables(tuning.WIDE_SPAN)
        if size_of(model, variable) == INFINITY
    ]


def size_of(model: Model, variable: int) -> Any:
    """The greatest magnitude of its values, which may be infinite."""
    lower, upper = model.extent(variable)
    return max(upper, -lower)


def close_sides(model: Model, stop: Stop) -> Model:
    """A copy in which as few sides are open as propagation can show. Raises Refuted."""
    model = model.copy()
    before = None
    while (still_open := open_variables(model)) and still_open != before:
        before = still_open
        globals_ = set(model.constraints_by_kind(BOUNDING_GLOBALS))
        for number in filter(globals_.__contains__, constraints_over(model, still_open) if globals_ else ()):
            name, arguments, mode, _ = model.constraint(number)
            for variables, lower, upper in implied_bounds(model, name, arguments) if mode == "always" else ():
                for variable in variables:
                    model.narrow(variable, lower, upper)
            stop.check()
        tighten(model, stop)
    return model


BOUNDING_GLOBALS = (
    *("inverse", "circuit", "subcircuit", "bin_packing_load", "table", "regular", "cost_regular", "mdd"),
    *("global_cardinality", "count", "among", "nvalue", "arg_max", "arg_min", "element_2d"),
    *("reachable", "arborescence", "path"),
)


def implied_bounds(model: Model, name: str, arguments: list[Any]) -> Iterator[tuple[list[int], float, float]]:
    """Variables of a global constraint, with bounds that it puts on them. kinds.py names the arguments."""
    first, second, last = arguments[0], arguments[1], arguments[-1]
    if name == "inverse":
        yield first, last, last + len(arguments[2]) - 1
        yield arguments[2], second, second + len(first) - 1
    elif name in ("circuit", "subcircuit"):
        yield first, second, second + len(first) - 1
    elif name == "bin_packing_load":
        yield first, sum(min(weight, 0) for weight in last), sum(max(weight, 0) for weight in last)
        yield arguments[2], second, second + len(first) - 1
    elif name in ("table", "mdd"):
        values = second if name == "table" else arguments[3]
        yield first, min(values, default=0), max(values, default=0)
    elif name in ("regular", "cost_regular"):
        yield first, arguments[2], arguments[2] + arguments[3] - 1
        if name == "cost_regular":
            yield [last], len(first) * min(arguments[7], default=0), len(first) * max(arguments[7], default=0)
    elif name in ("arg_max", "arg_min"):
        yield [last], second, second + len(first) - 1
    elif name in ("reachable", "arborescence", "path"):
        yield arguments[5 : 7 if name == "path" else 6], arguments[2], arguments[2] + len(arguments[3]) - 1
    elif name == "element_2d":
        first_row, first_column, columns, entries = arguments[2:6]
        yield [first], first_row, first_row + len(entries)
        yield [second], first_column, first_column + columns
        sides = [side for entry in entries for side in model.extent(entry)]
        yield [last], min(sides, default=0), max(sides, default=0)
    else:
        yield last if name == "global_cardinality" else [last], 0, len(first)
