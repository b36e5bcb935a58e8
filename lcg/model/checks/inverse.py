"""The check of inverse."""


def inverse(forward: list[int], first_forward: int, backward: list[int], first_backward: int) -> bool:
    pairs = set(enumerate(forward, first_forward))
    return pairs == {(i, j) for j, i in enumerate(backward, first_backward)}
