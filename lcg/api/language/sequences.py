"""The order of tasks on one machine, with set-up times between neighbours."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import permutations
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.expressions import condition, term
from lcg.api.language.functions import any_of
from lcg.api.language.intervals import is_certain
from lcg.api.language.labels import axes_of, in_order_of
from lcg.api.language.lists import array, flattened, integers, nested
from lcg.api.language.routing import circuit
from lcg.api.language.scheduling import intervals_in, named, no_overlap

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.api.language.arrays import Array
    from lcg.api.language.expressions import Condition, Expression
    from lcg.api.language.global_constraint import Constraint


class Sequence:
    """The order of the present intervals on one machine. Made by `Model.sequence_var`.

    `follows[i, j]` says that interval j comes straight after interval i, and `first[i]` and `last[i]` that i
    begins or ends the sequence. `setup_time` is the sum of the set-up times between neighbours.
    """

    def __init__(self, intervals: Any, setup_times: Any, new_literal: Callable[[], Condition]) -> None:
        keys = axes_of(intervals)
        self.intervals = intervals_in("sequence_var", flattened(intervals, "sequence_var"))
        size = len(self.intervals)
        self._setups = setup_matrix(setup_times, size, keys[0] if len(keys) == 1 else None)
        self.first: Array = array(new_literal() for _ in range(size))
        self.last: Array = array(new_literal() for _ in range(size))
        cells = (condition(False) if i == j else new_literal() for i in range(size) for j in range(size))
        self.follows: Array = array(cells).reshape(size, size)  # type: ignore[assignment]
        pairs = permutations(range(size), 2)
        self.setup_time: Expression = sum(
            (self._setups[i][j] * self.follows[i, j] for i, j in pairs), term(0)
        )

    def _rules(self) -> Constraint:
        """A tour through the present intervals, from an extra node and back to it."""
        tasks, home = self.intervals, len(self.intervals)
        arcs: list[tuple[int, int, Condition]] = [(home, home, ~any_of(task.present for task in tasks))]
        gaps, lengths = [], []
        for i, task in enumerate(tasks):
            arcs += [(home, i, self.first[i]), (i, home, self.last[i])]
            arcs += [] if is_certain(task.present) else [(i, i, ~task.present)]
            others = [j for j in range(home) if j != i]
            arcs += [(i, j, self.follows[i, j]) for j in others]
            gaps += [
                self.follows[i, j].implies(task.end + self._setups[i][j] <= tasks[j].start) for j in others
            ]
            lengths.append(task._length + min((self._setups[i][j] for j in others), default=0))
        apart = no_overlap([task.start for task in tasks], lengths, present=[task.present for task in tasks])
        return named("sequence", circuit(arcs), apart, gaps)


def setup_matrix(setup_times: Any, size: int, keys: list[Any] | None) -> list[list[int]]:
    """The keys are those of the intervals, if they came in a dict or Series."""
    if setup_times is None or size == 0:
        return [[0] * size] * size
    if isinstance(setup_times, Mapping) and is_by_pairs(setup_times, names := keys or list(range(size))):
        setup_times = [[setup_times.get((first, second), 0) for second in names] for first in names]
    elif keys is not None:
        setup_times = in_order_of([keys, keys], setup_times)
    table = np.asarray(nested("sequence_var", setup_times), dtype=object)
    if table.shape != (size, size):
        raise ValueError(f"{size} intervals need set-up times of shape {size, size}, not {table.shape}")
    rows = [integers(row, "a set-up time") for row in table]
    if min(map(min, rows)) < 0:
        raise ValueError("a set-up time must not be negative")
    return rows


def is_by_pairs(setup_times: Mapping[Any, Any], names: list[Any]) -> bool:
    known = set(names)
    return all(isinstance(key, tuple) and len(key) == 2 and known.issuperset(key) for key in setup_times)
