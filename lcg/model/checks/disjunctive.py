"""The definition of disjunctive."""

from itertools import pairwise


def disjunctive(starts: list[int], durations: list[int], presences: list[int], strict: int) -> bool:
    if any(duration < 0 for duration in durations):
        return False
    spans = sorted(
        (start, start + duration)
        for start, duration, present in zip(starts, durations, presences, strict=True)
        if present > 0 and (strict or duration > 0)
    )
    return all(end <= next_start for (_, end), (next_start, _) in pairwise(spans))
