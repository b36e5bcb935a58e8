"""The check of element_2d."""


def element_2d(
    row: int, column: int, first_row: int, first_column: int, width: int, entries: list[int], result: int
) -> bool:
    cell = (row - first_row) * width + column - first_column
    return 0 <= column - first_column < width and 0 <= cell < len(entries) and entries[cell] == result
