"""The checks of all_different and all_different_except."""


def all_different(values: list[int]) -> bool:
    return len(set(values)) == len(values)


def all_different_except(values: list[int], ranges: list[int]) -> bool:
    exceptions = list(zip(ranges[::2], ranges[1::2], strict=True))
    return all_different([v for v in values if not any(low <= v <= high for low, high in exceptions)])
