"""The definition of bin_packing_load."""


def bin_packing_load(loads: list[int], first: int, bins: list[int], weights: list[int]) -> bool:
    packed = [0] * len(loads)
    for number, weight in zip(bins, weights, strict=True):
        if not 0 <= number - first < len(loads):
            return False
        packed[number - first] += weight
    return packed == loads
