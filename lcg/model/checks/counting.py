"""The checks of the counting constraints."""

from bisect import bisect_left, bisect_right
from collections import Counter


def global_cardinality(values: list[int], cover: list[int], counts: list[int]) -> bool:
    occurrences = Counter(values)
    return [occurrences[value] for value in cover] == counts


def count(values: list[int], value: int, total: int) -> bool:
    return values.count(value) == total


def among(values: list[int], ranges: list[int], total: int) -> bool:
    lows, highs = ranges[::2], ranges[1::2]
    return sum(bisect_right(lows, value) > bisect_left(highs, value) for value in values) == total


def nvalue(values: list[int], total: int) -> bool:
    return len(set(values)) == total
