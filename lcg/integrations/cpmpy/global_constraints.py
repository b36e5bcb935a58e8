"""CPMpy's global constraints that pylcg has natively, by CPMpy's names for them.

Each function takes CPMpy's constraint and a function that translates its parts, and gives what to add to the
model. CPMpy decomposes all other globals, and these too where they serve as a condition.
"""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from cpmpy import Maximum
from cpmpy.expressions.utils import STAR, get_bounds, implies

import lcg
from lcg.integrations.cpmpy.operations import is_in, negation, weighted_sum

if TYPE_CHECKING:
    from collections.abc import Callable

    Translate = Callable[[Any], Any]


def of_arguments(build: Callable[..., Any]) -> Callable[[Any, Translate], Any]:
    return lambda constraint, translate: build(*translate(constraint.args))


def all_different_except(xs: list[Any], values: list[int]) -> Any:
    return lcg.all_different(xs, except_values=values)


def lex_chain(*rows: list[Any], strict: bool) -> Any:
    return [lcg.lex_less(smaller, greater, strict=strict) for smaller, greater in pairwise(rows)]


def table(constraint: Any, translate: Translate) -> Any:
    xs, rows = constraint.args
    rows = [[... if cell == STAR else cell for cell in row] for row in rows.tolist()]
    return lcg.table(translate(xs), rows) if len(xs) else len(rows) > 0


def regular(constraint: Any, translate: Translate) -> Any:
    word, _, start, accepting = constraint.args
    moves = [(state, symbol, target) for (state, symbol), target in constraint.trans_dict.items()]
    return lcg.regular(translate(word), moves, start, accepting)


def mdd(constraint: Any, translate: Translate) -> Any:
    edges = [
        (tail, value, head) for tail, heads in constraint.mapping.items() for value, head in heads.items()
    ]
    return lcg.mdd(translate(constraint.args[0]), edges, constraint.root_node)


def cardinality(constraint: Any, translate: Translate) -> Any:
    xs, values, counts = translate(constraint.args)
    return [lcg.global_cardinality(xs, values, counts), [is_in(x, values) for x in xs if constraint.closed]]


class Tasks:
    """The tasks of a scheduling constraint. `conditions` gathers what must hold of those that are present."""

    def __init__(
        self, translate: Translate, present: Any, starts: Any, durations: Any, ends: Any = None
    ) -> None:
        self.translate = translate
        self.starts = translate(starts)
        self.present = [True] * len(starts) if present is None else translate(present)
        self.conditions: list[Any] = []
        self.durations = self.amounts(durations)
        if ends is not None:
            for on, start, duration, end in zip(self.present, starts, durations, ends, strict=True):
                self.require(on, translate(start) + translate(duration) == translate(end))

    def require(self, on: Any, condition: Any) -> None:
        if not isinstance(on, int):
            self.conditions.append(lcg.any_of(negation(on), condition))
        elif on:
            self.conditions.append(condition)

    def amounts(self, given: Any) -> list[Any]:
        """CPMpy lets an absent task have a negative duration or demand, and pylcg does not."""
        amounts: list[Any] = self.translate(given)
        for task, amount in enumerate(given):
            if get_bounds(amount)[0] < 0:
                self.require(self.present[task], amounts[task] >= 0)
                amounts[task] = lcg.maximum(amounts[task], 0)
        return amounts


def no_overlap(constraint: Any, translate: Translate, *, optional: bool) -> Any:
    *times, present = constraint.args if optional else (*constraint.args, None)
    tasks = Tasks(translate, present, *times)
    machine = lcg.no_overlap(tasks.starts, tasks.durations, present=tasks.present)
    return [machine, tasks.conditions, load_fits(tasks, *times) if optional and tasks.starts else []]


def load_fits(tasks: Tasks, starts: Any, durations: Any, ends: Any = None) -> Any:
    """The present tasks fit in before the last end. That is implied, but only once they have an order."""
    if ends is None:
        ends = [start + duration for start, duration in zip(starts, durations, strict=True)]
    last_end = Maximum(ends)
    opening = int(min(get_bounds(time)[0] for time in (*starts, last_end)))
    shortest = [max(int(get_bounds(duration)[0]), 0) for duration in durations]
    return opening + weighted_sum(shortest, tasks.present) <= tasks.translate(last_end)


def cumulative(constraint: Any, translate: Translate, *, optional: bool) -> Any:
    *times, demands, capacity, present = constraint.args if optional else (*constraint.args, None)
    tasks = Tasks(translate, present, *times)
    demands, capacity = tasks.amounts(demands), translate(capacity)
    resource = lcg.cumulative(tasks.starts, tasks.durations, demands, capacity, present=tasks.present)
    return [resource, tasks.conditions]


def no_overlap_2d(constraint: Any, translate: Translate) -> Any:
    """It allows negative sizes, which only its decomposition can express."""
    if any(get_bounds(size)[0] < 0 for size in (*constraint.args[1], *constraint.args[4])):
        return translate(constraint.decompose())
    xs, widths, rights, ys, heights, tops = translate(constraint.args)
    sides = zip(xs + ys, widths + heights, rights + tops, strict=True)
    ends = [start + size == end for start, size, end in sides]
    return [lcg.no_overlap_2d(xs, ys, widths, heights, strict=True), ends]


def decompose_optional_no_overlap(constraint: Any) -> tuple[list[Any], list[Any]]:
    """CPMpy's own decomposition forgets that no present task may have a negative duration."""
    conditions, definitions = constraint.decompose()
    tasks = zip(constraint.args[-1], constraint.args[1], strict=True)
    signs = [implies(on, duration >= 0) for on, duration in tasks if get_bounds(duration)[0] < 0]
    return [*conditions, *signs], definitions


DECOMPOSITIONS = {"no_overlap_optional": decompose_optional_no_overlap}
GLOBAL_CONSTRAINTS: dict[str, Callable[[Any, Translate], Any]] = {
    "alldifferent": of_arguments(lcg.all_different),
    "alldifferent_except_0": of_arguments(all_different_except),
    "alldifferent_except_n": of_arguments(all_different_except),
    "circuit": of_arguments(lambda *successors: lcg.circuit(successors)),
    "cumulative": partial(cumulative, optional=False),
    "cumulative_optional": partial(cumulative, optional=True),
    "gcc": cardinality,
    "inverse": of_arguments(lcg.inverse),
    "lex_chain_less": of_arguments(partial(lex_chain, strict=True)),
    "lex_chain_lesseq": of_arguments(partial(lex_chain, strict=False)),
    "lex_less": of_arguments(partial(lex_chain, strict=True)),
    "lex_lesseq": of_arguments(partial(lex_chain, strict=False)),
    "mdd": mdd,
    "no_overlap": partial(no_overlap, optional=False),
    "no_overlap_optional": partial(no_overlap, optional=True),
    "precedence": of_arguments(lambda xs, chain: lcg.value_precede_chain(chain, xs)),
    "regular": regular,
    "short_table": table,
    "table": table,
    # CPMpy's reader of XCSP3 makes these two.
    "no_overlap2d": no_overlap_2d,
    "subcircuit": of_arguments(lambda *successors: lcg.subcircuit(successors)),
}
