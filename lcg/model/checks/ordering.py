"""The checks of the ordering constraints."""

from itertools import pairwise


def lex(smaller: list[int], greater: list[int], strict: int) -> bool:
    return smaller < greater if strict else smaller <= greater


def value_precede_chain(chain: list[int], values: list[int]) -> bool:
    first = {value: position for position, value in reversed(list(enumerate(values)))}
    return all(a in first and first[a] < first[b] for a, b in pairwise(chain) if b in first)


def seq_precede_chain(values: list[int]) -> bool:
    newcomers = [value for value in dict.fromkeys(values) if value > 0]
    return newcomers == list(range(1, len(newcomers) + 1))


def increasing(values: list[int]) -> bool:
    return values == sorted(values)
