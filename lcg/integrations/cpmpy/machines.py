"""Finds the machines of a model that keeps its tasks apart pair by pair, as many of CPMpy's examples do.

`(end1 <= start2) | (end2 <= start1)` for each pair of some tasks says the same as one `NoOverlap`. But only
the global gets edge finding, a single literal for each pair, and the neighbourhoods of a schedule.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import combinations
from typing import TYPE_CHECKING, Any, NamedTuple

from cpmpy import NoOverlap
from cpmpy.expressions.core import Comparison, Expression, Operator
from cpmpy.expressions.variables import _NumVarImpl

from lcg.api.language.constants import integer

if TYPE_CHECKING:
    from collections.abc import Iterator

    Task = tuple[str, int]  # the name of its start, and its duration


class Precedence(NamedTuple):
    """`before + gap <= after`, with variables by their names."""

    before: str
    gap: int
    after: str


def with_machines(constraints: list[Any]) -> list[Any]:
    """The same conditions, with a `NoOverlap` in place of the pairs among three or more tasks."""
    reader = PairReader(constraints)
    pairs = [reader.tasks_of(constraint) for constraint in constraints]
    machines = list(cliques([pair for pair in pairs if pair]))
    covered = {frozenset(pair) for tasks in machines for pair in combinations(tasks, 2)}
    kept = [c for c, pair in zip(constraints, pairs, strict=True) if frozenset(pair) not in covered]
    return kept + [
        NoOverlap([reader.variables[start] for start, _ in tasks], [duration for _, duration in tasks])
        for tasks in machines
    ]


class PairReader:
    def __init__(self, constraints: list[Any]) -> None:
        self.variables: dict[str, Any] = {}
        self.distances: dict[tuple[str, str], int] = {}  # from a start to its end, where an equation says
        if any(map(is_choice_of_two, constraints)):
            for constraint in constraints:
                is_equation = isinstance(constraint, Comparison) and constraint.name == "=="
                if is_equation and (link := self.precedence(constraint.args, 0)):
                    self.distances[link.before, link.after] = link.gap
                    self.distances[link.after, link.before] = -link.gap

    def tasks_of(self, constraint: Any) -> tuple[Task, ...]:
        """The two that it keeps apart, or none if it says something else."""
        if not is_choice_of_two(constraint):
            return ()
        one, other = (
            self.precedence(part.args if "<" in part.name else part.args[::-1], int("=" not in part.name))
            for part in constraint.args
        )
        if one is None or other is None or one.after == other.after:
            return ()
        tasks = []
        for start, (end, gap, _) in ((other.after, one), (one.after, other)):
            distance = 0 if start == end else self.distances.get((start, end))
            if distance is None or distance + gap <= 0:
                return ()
            tasks.append((start, distance + gap))
        return tuple(tasks)

    def precedence(self, sides: Any, gap: int) -> Precedence | None:
        """`left + gap <= right`, if that is about the difference of two variables."""
        left, right = sides
        weights: Counter[str] = Counter()
        terms = [(1, left), (-1, right)]
        while terms:
            weight, term = terms.pop()
            if isinstance(term, _NumVarImpl):
                self.variables[term.name] = term
                weights[term.name] += weight
            elif not isinstance(term, Expression):
                gap += weight * integer(term)
            elif term.name == "wsum":
                terms += [(weight * integer(factor), part) for factor, part in zip(*term.args, strict=True)]
            elif term.name == "sum":
                terms += [(weight, part) for part in term.args]
            elif term.name in ("-", "sub"):
                terms += [(-weight, term.args[-1]), *((weight, part) for part in term.args[:-1])]
            else:
                return None
        if sorted(weights.values()) != [-1, 1]:
            return None
        (before, _), (after, _) = weights.most_common()
        return Precedence(before, gap, after)


def is_choice_of_two(constraint: Any) -> bool:
    return (
        isinstance(constraint, Operator)
        and constraint.name == "or"
        and len(constraint.args) == 2
        and all(isinstance(part, Comparison) and part.name not in ("==", "!=") for part in constraint.args)
    )


def cliques(pairs: list[tuple[Task, ...]]) -> Iterator[list[Task]]:
    """Found greedily. No two share a pair, so together they are no larger than the pairs were."""
    rivals: dict[Task, dict[Task, None]] = defaultdict(dict)
    for one, other in pairs:
        rivals[one][other] = rivals[other][one] = None
    for one, other in pairs:
        if other in rivals[one]:
            clique, candidates = [one, other], [task for task in rivals[one] if task in rivals[other]]
            while candidates:
                clique.append(candidates[0])
                candidates = [task for task in candidates if task in rivals[clique[-1]]]
            for first, second in combinations(clique, 2):
                del rivals[first][second], rivals[second][first]
            if len(clique) > 2:
                yield clique
