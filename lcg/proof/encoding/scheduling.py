"""Tasks and boxes that must not overlap."""

from __future__ import annotations

from itertools import combinations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.proof.encoding.encoder import Encoder, Literal

MOST_TASK_TIMES = 30_000  # of a resource that is checked at each time, and not at each start


def ends_before(e: Encoder, start: int, length: int, other: int) -> Literal:
    return e.is_at_most([(1, start), (1, length), (-1, other)], 0)


def disjunctive(
    e: Encoder, starts: list[int], durations: list[int], presences: list[int], strict: int
) -> None:
    tasks = []
    for start, duration, presence in zip(starts, durations, presences, strict=True):
        e.clause(e.at_least(duration, 0))
        tasks.append(
            (start, duration, [e.at_most(presence, 0), e.false if strict else e.at_most(duration, 0)])
        )
    for (x, x_length, x_excuses), (y, y_length, y_excuses) in combinations(tasks, 2):
        if {*x_excuses, *y_excuses} == {e.false}:
            is_first = e.boolean()
            e.require_at_most([(1, x), (1, x_length), (-1, y)], 0, is_first)
            e.require_at_most([(1, y), (1, y_length), (-1, x)], 0, ~is_first)
        else:
            e.clause(*x_excuses, *y_excuses, ends_before(e, x, x_length, y), ends_before(e, y, y_length, x))


def diffn(
    e: Encoder, xs: list[int], ys: list[int], widths: list[int], heights: list[int], strict: int
) -> None:
    boxes = list(zip(xs, ys, widths, heights, strict=True))
    for (x, y, width, height), (other_x, other_y, other_width, other_height) in combinations(boxes, 2):
        sizes = () if strict else (width, height, other_width, other_height)
        e.clause(
            *(e.equals(size, 0) for size in sizes),
            ends_before(e, x, width, other_x),
            ends_before(e, other_x, other_width, x),
            ends_before(e, y, height, other_y),
            ends_before(e, other_y, other_height, y),
        )


def cumulative(
    e: Encoder,
    starts: list[int],
    durations: list[int],
    demands: list[int],
    presences: list[int],
    capacity: int,
) -> None:
    """The use is greatest when some task starts, so those times are enough. All times propagate better."""
    if not starts:
        return
    for x in (*durations, *demands, capacity):
        e.clause(e.at_least(x, 0))
    tasks = [
        task for task in zip(starts, durations, demands, presences, strict=True) if e.bounds(task[2])[1] > 0
    ]
    earliest, latest = min(e.bounds(x)[0] for x in starts), max(e.bounds(x)[1] for x in starts)
    times = [start for start, *_ in tasks]
    if tasks and (latest - earliest + 1) * len(tasks) <= MOST_TASK_TIMES:
        times = [e.model.constant(time) for time in range(earliest, latest + 1)]
    for time in dict.fromkeys(times):
        uses = []
        for start, duration, demand, presence in tasks:
            has_begun = e.is_at_most([(1, start), (-1, time)], 0)
            if has_begun != e.false:
                runs = e.all_of([e.at_least(presence, 1), has_begun, ~ends_before(e, start, duration, time)])
                uses += [use_of(e, demand, runs)] if runs != e.false else []
        e.require_at_most([*uses, (-1, capacity)], 0)


def use_of(e: Encoder, demand: int, runs: Literal) -> tuple[int, int]:
    """A term that is at least the demand where the task runs, and never negative."""
    lower, upper = e.bounds(demand)
    if lower == upper:
        return upper, e.variable(runs)
    use = e.integer(0, upper)
    e.require_at_most([(1, demand), (-1, use)], 0, runs)
    return 1, use
