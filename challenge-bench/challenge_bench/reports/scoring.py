"""Comparisons of two solvers: the MiniZinc Challenge's pairwise points, and time ratios."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import geometric_mean

from challenge_bench.reports.judge import Verdict, judge
from challenge_bench.running.results import Results
from challenge_bench.suites.suite import Reference

SHIFT_SECONDS = 0.1  # keeps very short runs from deciding a ratio

# How the times of two finished runs are counted when they share a point.
SCORINGS: dict[str, Callable[[float], float]] = {"whole-seconds": math.floor, "exact-times": float}
DEFAULT_SCORING = "whole-seconds"


def points(ours: Verdict, theirs: Verdict, reference: Reference, scoring: str) -> float:
    """Our share of the one point that an instance gives."""
    if not ours.answered:
        return 0.0
    if not theirs.answered:
        return 1.0
    if ours.proved != theirs.proved:
        return float(ours.proved)
    if ours.proved:
        our_time, their_time = (SCORINGS[scoring](verdict.answer.seconds) for verdict in (ours, theirs))
        return their_time / (our_time + their_time) if our_time + their_time else 0.5
    if ours.answer.objective == theirs.answer.objective:
        return 0.5
    return float(reference.is_better(ours.answer.objective, theirs.answer.objective))


@dataclass(frozen=True)
class Duel:
    """Two solvers on one instance."""

    instance: str
    points: tuple[float, float]
    seconds: tuple[float, float]

    @property
    def time_ratio(self) -> float:
        return (self.seconds[0] + SHIFT_SECONDS) / (self.seconds[1] + SHIFT_SECONDS)


class Scoreboard:
    def __init__(
        self,
        results: Results,
        baseline: str | None = None,
        timeout_cost: float | None = None,
        scoring: str = DEFAULT_SCORING,
    ) -> None:
        self.results = results
        self.scoring = scoring
        self.verdicts = judge(results)
        self.labels = list(results.commands)
        self.baseline = baseline or self.labels[-1]
        self.timeout_cost = timeout_cost or results.settings.time_limit

    def verdicts_of(self, label: str) -> list[Verdict]:
        return [v for (_, solver), v in self.verdicts.items() if solver == label and v.answer.was_run]

    def duels(self, first: str, second: str) -> list[Duel]:
        """One for each instance on which both solvers ran."""
        duels = []
        for name, reference in self.results.references.items():
            a, b = self.verdicts.get((name, first)), self.verdicts.get((name, second))
            if a and b and a.answer.was_run and b.answer.was_run:
                shares = points(a, b, reference, self.scoring), points(b, a, reference, self.scoring)
                duels.append(Duel(name, shares, (self._cost(a), self._cost(b))))
        return duels

    def total_points(self, first: str, second: str) -> tuple[float, float]:
        duels = self.duels(first, second)
        return sum(duel.points[0] for duel in duels), sum(duel.points[1] for duel in duels)

    def points_against_the_best(self, label: str) -> tuple[float, float]:
        """The points won and lost if, on each instance, the opponent is whichever solver does best there."""
        hardest: dict[str, tuple[float, float]] = {}
        for duel in (d for other in self.labels if other != label for d in self.duels(label, other)):
            known = hardest.get(duel.instance, duel.points)
            hardest[duel.instance] = min(known, duel.points, key=lambda points: (points[0], -points[1]))
        return sum(won for won, _ in hardest.values()), sum(lost for _, lost in hardest.values())

    def mean_time_ratio(self, label: str) -> float | None:
        ratios = [duel.time_ratio for duel in self.duels(label, self.baseline)]
        return geometric_mean(ratios) if ratios else None

    def _cost(self, verdict: Verdict) -> float:
        return verdict.answer.seconds if verdict.proved else self.timeout_cost
