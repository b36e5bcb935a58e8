"""Tab-separated tables in, Markdown tables out."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from challenge_bench.errors import BenchError


def read_table(path: Path, required: Sequence[str]) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8", errors="replace") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="", quoting=csv.QUOTE_NONE)
        for column in required:
            if column not in (reader.fieldnames or ()):
                raise BenchError(f"{path} has no column '{column}'")
        return list(reader)


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table that is also aligned as plain text: names on the left, figures on the right."""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    padded = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in cells)
    return "\n".join(f"| {' | '.join(row)} |" for row in padded)
