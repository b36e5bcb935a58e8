"""The checks of arg_max and arg_min."""


def arg_max(values: list[int], first: int, index: int) -> bool:
    return bool(values) and first + values.index(max(values)) == index


def arg_min(values: list[int], first: int, index: int) -> bool:
    return bool(values) and first + values.index(min(values)) == index
