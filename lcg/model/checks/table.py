"""The check of table."""


def table(values: list[int], cells: list[int]) -> bool:
    arity = len(values)
    rows = zip(*(cells[column::arity] for column in range(arity)), strict=True)
    return arity == 0 or tuple(values) in rows
