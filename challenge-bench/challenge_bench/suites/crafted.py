"""Crafted 0-1 families, as OPB files with a suite table. The references come from theory or a recurrence."""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

Terms = list[tuple[int, int]]  # coefficients, and variables counted from 0

SMALLEST_SIZE = 8  # below which the cells of a subset-cardinality matrix would coincide


@dataclass
class Crafted:
    known: str
    best: int | None = None
    objective: Terms | None = None
    rows: list[tuple[Terms, str, int]] = field(default_factory=list)

    def count(self, variables: Iterable[int], relation: str, bound: int) -> None:
        sign = -1 if relation == "<=" else 1
        self.rows.append(([(sign, v) for v in variables], "=" if relation == "=" else ">=", sign * bound))

    def text(self) -> str:
        def spell(terms: Terms) -> str:
            return " ".join(f"{coefficient:+} x{variable + 1}" for coefficient, variable in terms)

        variables = 1 + max(variable for terms, _, _ in self.rows for _, variable in terms)
        lines = [f"* #variable= {variables} #constraint= {len(self.rows)}"]
        lines += [f"min: {spell(self.objective)} ;"] if self.objective else []
        lines += [f"{spell(terms)} {relation} {bound} ;" for terms, relation, bound in self.rows]
        return "\n".join(lines) + "\n"


def pigeonhole(pigeons: int) -> Crafted:
    """One hole too few."""
    problem, holes = Crafted("unsat"), pigeons - 1
    for pigeon in range(pigeons):
        problem.count(range(pigeon * holes, (pigeon + 1) * holes), ">=", 1)
    for hole in range(holes):
        problem.count(range(hole, pigeons * holes, holes), "<=", 1)
    return problem


def subset_cardinality(size: int) -> Crafted:
    """In a matrix with four cells to a line and one more, rows want a majority and columns a minority."""
    cells = [(row, (row + shift) % size) for row in range(size) for shift in (0, 1, 3, 7)] + [(0, 5)]
    problem = Crafted("unsat")
    for line in range(size):
        row, column = ([n for n, cell in enumerate(cells) if cell[side] == line] for side in (0, 1))
        problem.count(row, ">=", (len(row) + 1) // 2)
        problem.count(column, "<=", len(column) // 2)
    return problem


def torus_edges(rows: int, columns: int) -> list[tuple[int, int]]:
    return [
        (row * columns + column, (row + down) % rows * columns + (column + right) % columns)
        for row in range(rows)
        for column in range(columns)
        for down, right in ((0, 1), (1, 0))
    ]


def even_colouring(columns: int) -> Crafted:
    """Each vertex has as many edges of each colour. One edge of a torus is split, so their number is odd."""
    (a, b), *edges = torus_edges(4, columns)
    edges += [(a, 4 * columns), (4 * columns, b)]
    problem = Crafted("unsat")
    for vertex in range(4 * columns + 1):
        incident = [number for number, edge in enumerate(edges) if vertex in edge]
        problem.count(incident, "=", len(incident) // 2)
    return problem


def dominating_set(columns: int) -> Crafted:
    """A vertex of a torus dominates five, so fewer than a fifth of them cannot do."""
    vertices, edges = 5 * columns, torus_edges(5, columns)
    problem = Crafted("unsat")
    for vertex in range(vertices):
        problem.count(sorted({v for edge in edges if vertex in edge for v in edge}), ">=", 1)
    problem.count(range(vertices), "<=", columns - 1)
    return problem


def vertex_cover(columns: int) -> Crafted:
    """Of a torus with four rows, each an odd cycle, which needs just over half of its vertices."""
    columns |= 1
    problem = Crafted("optimal", 2 * (columns + 1), [(1, vertex) for vertex in range(4 * columns)])
    for edge in torus_edges(4, columns):
        problem.count(edge, ">=", 1)
    return problem


RANGE = 1000
# Pisinger, Where Are the Hard Knapsack Problems? (2005): weight and profit, from a random size.
KNAPSACK_CLASSES: dict[str, Callable[[int, random.Random], tuple[int, int]]] = {
    "uncorrelated": lambda size, rng: (size, rng.randint(1, RANGE)),
    "weak": lambda size, rng: (size, max(1, size + rng.randint(-RANGE // 10, RANGE // 10))),
    "strong": lambda size, rng: (size, size + RANGE // 10),
    "inverse-strong": lambda size, rng: (size + RANGE // 10, size),
    "almost-strong": lambda size, rng: (size, size + RANGE // 10 + rng.randint(-RANGE // 500, RANGE // 500)),
    "subset-sum": lambda size, rng: (size, size),
    "similar-weights": lambda size, rng: (100_000 + rng.randint(0, 100), size),
}


def knapsack(kind: str, count: int) -> Crafted:
    rng = random.Random(f"{kind} {count}")
    items = [KNAPSACK_CLASSES[kind](rng.randint(1, RANGE), rng) for _ in range(count)]
    capacity = sum(weight for weight, _ in items) // 3
    objective = [(-profit, number) for number, (_, profit) in enumerate(items)]
    row = ([(-weight, number) for number, (weight, _) in enumerate(items)], ">=", -capacity)
    return Crafted("optimal", -best_profit(items, capacity), objective, [row])


def best_profit(items: list[tuple[int, int]], capacity: int) -> int:
    """Keeps only the packings that no lighter one matches."""
    packings = [(0, 0)]
    for weight, profit in items:
        extended = [(w + weight, p + profit) for w, p in packings if w + weight <= capacity]
        merged, packings = sorted(packings + extended), [(0, 0)]
        for packing in merged:
            if packing[1] > packings[-1][1]:
                packings.append(packing)
    return packings[-1][1]


def families(sizes: Iterable[int]) -> Iterator[tuple[str, Crafted]]:
    for size in sizes:
        for family in (pigeonhole, subset_cardinality, even_colouring, dominating_set, vertex_cover):
            yield f"{family.__name__.replace('_', '-')}-{size}", family(size)
        for kind in KNAPSACK_CLASSES:
            yield f"knapsack-{kind}-{size}", knapsack(kind, size)


def write_suite(folder: Path, sizes: Iterable[int]) -> Path:
    """Returns the path of the table."""
    folder.mkdir(parents=True, exist_ok=True)
    rows = ["name\tfile\tgoal\tknown\tbest"]
    for name, problem in families(sizes):
        (folder / f"{name}.opb").write_text(problem.text())
        best = "" if problem.best is None else problem.best
        rows.append(f"{name}\t{name}.opb\t{'min' if problem.objective else 'sat'}\t{problem.known}\t{best}")
    (table := folder / "crafted.tsv").write_text("\n".join(rows) + "\n")
    return table
