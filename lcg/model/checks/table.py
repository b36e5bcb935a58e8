"""The check of table."""


def table(values: list[int], cells: list[int]) -> bool:
    arity = len(values)
    return arity == 0 or any(cells[at : at + arity] == values for at in range(0, len(cells), arity))
