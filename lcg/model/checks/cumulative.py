"""The definition of cumulative."""

from itertools import accumulate


def cumulative(
    starts: list[int], durations: list[int], demands: list[int], presences: list[int], capacity: int
) -> bool:
    if not starts:
        return True
    if min(*durations, *demands, capacity) < 0:
        return False
    changes = []
    for start, duration, demand, present in zip(starts, durations, demands, presences, strict=True):
        if present > 0:
            changes += [(start, demand), (start + duration, -demand)]
    return all(use <= capacity for use in accumulate(change for _, change in sorted(changes)))
