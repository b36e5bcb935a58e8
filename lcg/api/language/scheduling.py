"""The constraints on tasks and resources."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, Any

from lcg.api.language.constants import integer
from lcg.api.language.expressions import condition, constant_of, term
from lcg.api.language.functions import all_of, any_of, maximum, minimum
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.intervals import Interval, is_certain, when
from lcg.api.language.lists import flattened, parallel, records

if TYPE_CHECKING:
    from lcg.api.language.expressions import Term


def no_overlap(
    starts: Any, durations: Any = None, *, present: Any = None, strict: bool = False
) -> Constraint:
    """No two present tasks overlap. Write `no_overlap(intervals)` or `no_overlap(starts, durations)`.

    Unless it is strict, a task of no duration may lie inside another.
    """
    columns = task_columns("no_overlap", starts, durations, present)
    return Constraint("no_overlap", "disjunctive", *columns, int(strict))


def cumulative(
    starts: Any,
    durations: Any = None,
    demands: Any = None,
    capacity: Term | None = None,
    *,
    present: Any = None,
) -> Constraint:
    """The present tasks that run at any one time demand no more than the capacity.

    Write `cumulative(intervals, demands, capacity)` or `cumulative(starts, durations, demands, capacity)`.
    """
    given = [argument for argument in (durations, demands, capacity) if argument is not None]
    if len(given) < 2:
        raise TypeError("cumulative needs tasks, their demands and a capacity")
    durations, demands, limit = given if len(given) == 3 else [None, *given]
    starts, durations, present, demands = task_columns(
        "cumulative", starts, durations, present, demands=demands
    )
    return Constraint("cumulative", "cumulative", starts, durations, demands, present, term(limit))


def no_overlap_2d(
    xs: Any, ys: Any, widths: Any = None, heights: Any = None, *, strict: bool = False
) -> Constraint:
    """No two rectangles overlap. Unless it is strict, one of no area may lie inside another.

    Give two lists of intervals, or the corners and the sizes. A rectangle is present if both intervals are.
    """
    name = "no_overlap_2d"
    if widths is not None or heights is not None:
        columns = parallel(name, xs=xs, ys=ys, widths=widths, heights=heights)
        return Constraint(name, "diffn", *([*map(term, column)] for column in columns), int(strict))
    across, up = (intervals_in(name, column) for column in parallel(name, xs=xs, ys=ys))
    presences = [x.present & y.present for x, y in zip(across, up, strict=True)]
    widths = [
        x._length if is_certain(on) else x._length * on for x, on in zip(across, presences, strict=True)
    ]
    corners = [x.start for x in across], [y.start for y in up]
    is_exact = not strict or all(map(is_certain, presences))
    rectangles = Constraint(
        name, "diffn", *corners, widths, [y._length for y in up], int(strict and is_exact)
    )
    if is_exact:
        return rectangles
    # An absent rectangle has no area, so the strict form cannot tell it from a flat one that is present.
    pairs = combinations(zip(across, up, strict=True), 2)
    return named(name, rectangles, [~(x.overlaps(u) & y.overlaps(v)) for (x, y), (u, v) in pairs])


def alternative(main: Interval, options: Any) -> Constraint:
    """If the main interval is present, exactly one option is, and lies where it does. Otherwise none is."""
    (main,), options = intervals_in("alternative", [main]), intervals_in("alternative", flattened(options))
    demands = [sum((option.present for option in options), term(0)) == main.present]
    is_summed = is_certain(main.present) and all(constant_of(o.duration) is not None for o in options)
    for option in options:
        sides = [(option.start, main.start)] + [(option.duration, main.duration)] * (not is_summed)
        demands += [when(option.present, own == shared) for own, shared in sides if own is not shared]
    if is_summed:  # which bounds the duration before the choice is made
        demands.append(main.duration == sum(option.duration * option.present for option in options))
    return named("alternative", demands)


def span(main: Interval, parts: Any) -> Constraint:
    """The main interval runs from the first start to the last end of the present parts, or is absent too."""
    (main,), parts = intervals_in("span", [main]), intervals_in("span", flattened(parts))
    if parts and all(is_certain(part.present) for part in parts):
        first, last = minimum(part.start for part in parts), maximum(part.end for part in parts)
        return named("span", main.present, main.start == first, main.end == last)
    return named(
        "span",
        [
            when(part.present, main.present & (main.start <= part.start) & (part.end <= main.end))
            for part in parts
        ],
        when(main.present, any_of(part.present & (part.start <= main.start) for part in parts)),
        when(main.present, any_of(part.present & (main.end <= part.end) for part in parts)),
    )


def forbidden_periods(intervals: Any, periods: Any) -> Constraint:
    """No present interval overlaps a period. A period is a pair (start, end), without its end."""
    closed = [period_of(period) for period in records(periods)]
    demands = []
    for task in intervals_in("forbidden_periods", flattened(intervals)):
        length = constant_of(task.duration)
        for start, end in closed:
            if start < end and length is None:
                demands.append(when(task.present, (task.end <= start) | (task.start >= end)))
            elif start < end and length is not None:
                demands.append(when(task.present, ~task.start.is_in(range(start - length + 1, end))))
    return named("forbidden_periods", demands)


def reservoir(
    times: Any,
    changes: Any,
    lower: Term | None,
    upper: Term | None,
    *,
    initial: Term = 0,
    present: Any = None,
) -> Constraint:
    """A level stays within its bounds, while each present event changes it at its time. None is no bound.

    Events at the same time count together.
    """
    flags = {} if present is None else {"present": present}
    times, changes, *rest = parallel("reservoir", times=times, changes=changes, **flags)
    presences = [*map(condition, rest[0] if rest else [True] * len(times))]
    events = list(zip(map(term, times), map(term, changes), presences, strict=True))
    sides = [(sign, term(bound)) for sign, bound in ((-1, lower), (1, upper)) if bound is not None]
    demands = [sign * term(initial) <= sign * bound for sign, bound in sides]
    for i, (time, change, is_present) in enumerate(events):
        # The level can only pass a bound at an event that moves it that way.
        known = constant_of(change)
        if at_risk := [(sign, bound) for sign, bound in sides if known is None or sign * known > 0]:
            earlier = (c * all_of(on, t <= time) for j, (t, c, on) in enumerate(events) if j != i)
            level = sum(earlier, change + initial)
            demands += [when(is_present, sign * level <= sign * bound) for sign, bound in at_risk]
    return named("reservoir", demands)


def named(name: str, *conditions: Any) -> Constraint:
    return Constraint(name, "all", [*map(condition, flattened(conditions))])


def intervals_in(name: str, items: list[Any]) -> list[Interval]:
    for item in items:
        if not isinstance(item, Interval):
            raise TypeError(f"{name} needs intervals here, from `model.interval_var`, and not `{item!r}`")
    return items


def task_columns(name: str, starts: Any, durations: Any, present: Any, **others: Any) -> list[list[Any]]:
    """The starts, durations and presences, and then the other lists."""
    lists = {"starts": starts, "durations": durations} if durations is not None else {"intervals": starts}
    lists |= others | ({} if present is None else {"present": present})
    read = dict(zip(lists, parallel(name, **lists), strict=True))
    columns: list[list[Any]]
    if durations is None:
        tasks = intervals_in(name, read["intervals"])
        columns = [[t.start for t in tasks], [t._length for t in tasks], [t.present for t in tasks]]
    elif any(isinstance(start, Interval) for start in read["starts"]):
        raise TypeError(f"intervals know their durations, so {name} takes none with them")
    else:
        starts, durations = ([*map(term, read[role])] for role in ("starts", "durations"))
        columns = [starts, durations, [condition(True)] * len(starts)]
    if present is not None:
        pairs = zip(columns[2], map(condition, read["present"]), strict=True)
        columns[2] = [given if is_certain(own) else own & given for own, given in pairs]
    return [*columns, *([*map(term, read[role])] for role in others)]


def period_of(period: Any) -> tuple[int, int]:
    if isinstance(period, range) and period.step == 1:
        return period.start, period.stop
    ends = flattened(period, "forbidden_periods")
    if len(ends) != 2 or integer(ends[0], "a time") > integer(ends[1], "a time"):
        raise ValueError(
            f"a period is a pair (start, end) that does not end before it starts, not {period!r}"
        )
    return integer(ends[0]), integer(ends[1])
