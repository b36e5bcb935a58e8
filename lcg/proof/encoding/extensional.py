"""Elements, tables and automata. All but an element of variables become clauses that support each value."""

from __future__ import annotations

from collections import defaultdict

from lcg.proof.encoding.encoder import pairs_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.proof.encoding.encoder import Encoder, Literal

    Edge = tuple[int, int, int, int]  # its tail, value, head and cost


def element(e: Encoder, index: int, first: int, array: list[int], result: int) -> None:
    e.require_within(index, [(first, first + len(array) - 1)] if array else [])
    cases = [(e.equals(index, first + i), x) for i, x in enumerate(array)]
    cases = [(case, x) for case, x in cases if case != e.false]
    if all(e.size(x) == 1 for _, x in cases):
        choose_values(e, result, [(case, e.values(x)[0]) for case, x in cases])
        return
    numbers: list[int | None] = []
    for case, x in cases:
        numbers += e.require_both_sides([(1, x), (-1, result)], 0, case)
    numbers.append(e.clause(*(case for case, _ in cases)))
    e.add_native([number for number in numbers if number is not None], "element", index, first, array, result)


def element_2d(
    e: Encoder,
    row: int,
    column: int,
    first_row: int,
    first_column: int,
    width: int,
    array: list[int],
    result: int,
) -> None:
    e.require_within(column, [(first_column, first_column + width - 1)] if width > 0 else [])
    index = e.integer(0, max(len(array) - 1, 0))
    e.require_equal([(width, row), (1, column), (-1, index)], width * first_row + first_column)
    for place in range(len(array) if width > 0 else 0):
        e.clause(~e.equals(index, place), e.equals(row, first_row + place // width))
        e.clause(~e.equals(index, place), e.equals(column, first_column + place % width))
    element(e, index, 0, array, result)


def choose_values(e: Encoder, x: int, cases: Iterable[tuple[Literal, int]]) -> None:
    """Each case gives x its value, and x has no value without a case."""
    supports = defaultdict(list)
    for case, value in cases:
        e.clause(~case, e.equals(x, value))
        supports[value].append(case)
    e.require_among(x, supports)
    for value, literals in supports.items():
        e.clause(~e.equals(x, value), *literals)


def table(e: Encoder, xs: list[int], cells: list[int]) -> None:
    if not xs:
        return
    bounds = [e.bounds(x) for x in xs]
    rows = dict.fromkeys(tuple(cells[start : start + len(xs)]) for start in range(0, len(cells), len(xs)))
    possible = [
        row for row in rows if all(low <= v <= high for v, (low, high) in zip(row, bounds, strict=True))
    ]
    if len(xs) == 2:
        require_partners(e, xs[0], xs[1], [(a, b) for a, b in possible])
        require_partners(e, xs[1], xs[0], [(b, a) for a, b in possible])
        return
    chosen = [e.boolean() for _ in possible]
    for column, x in enumerate(xs):
        choose_values(e, x, [(case, row[column]) for case, row in zip(chosen, possible, strict=True)])


def require_partners(e: Encoder, x: int, y: int, pairs: list[tuple[int, int]]) -> None:
    partners = defaultdict(list)
    for value, partner in pairs:
        partners[value].append(e.equals(y, partner))
    e.require_among(x, partners)
    for value, literals in partners.items():
        e.clause(~e.equals(x, value), *literals)


def regular(
    e: Encoder,
    word: list[int],
    _: int,
    first: int,
    symbols: int,
    moves: list[int],
    start: int,
    ends: list[int],
) -> None:
    walk_automaton(e, word, first, symbols, moves, start, ends, [0] * len(moves))


def cost_regular(
    e: Encoder,
    word: list[int],
    _: int,
    first: int,
    symbols: int,
    moves: list[int],
    start: int,
    ends: list[int],
    costs: list[int],
    total: int,
) -> None:
    taken = walk_automaton(e, word, first, symbols, moves, start, ends, costs)
    e.require_equal([*((cost, literal) for cost, literal in taken if cost), (-1, total)], 0)


def walk_automaton(
    e: Encoder,
    word: list[int],
    first: int,
    symbols: int,
    moves: list[int],
    start: int,
    ends: list[int],
    costs: list[int],
) -> list[tuple[int, Literal]]:
    def edges_from(state: int) -> list[Edge]:
        places = range((state - 1) * symbols, state * symbols) if state > 0 else ()
        return [(state, first + symbol, moves[place], costs[place]) for symbol, place in enumerate(places)]

    return walk(e, word, start, edges_from, lambda state: any(a <= state <= b for a, b in pairs_in(ends)))


def mdd(
    e: Encoder, word: list[int], _: list[int], tails: list[int], values: list[int], heads: list[int]
) -> None:
    """Each edge leads from one level to the next, which the reader of the model has checked."""
    edges = defaultdict(list)
    for tail, value, head in zip(tails, values, heads, strict=True):
        edges[tail].append((tail, value, head, 0))
    walk(e, word, 1, edges.__getitem__, lambda node: node == 0)


def walk(
    e: Encoder,
    word: list[int],
    start: int,
    edges_from: Callable[[int], list[Edge]],
    accepts: Callable[[int], bool],
) -> list[tuple[int, Literal]]:
    """The word spells a path from the start. Gives the cost and the Boolean of each edge that it may take.

    Where no node has two edges with one value, the edges of that one path are true and no others.
    """
    layers, reached = [], {start}
    for x in word:
        lower, upper = e.bounds(x)
        layers.append(
            [edge for node in sorted(reached) for edge in edges_from(node) if lower <= edge[1] <= upper]
        )
        reached = {head for _, _, head, _ in layers[-1]}
    heads = {node: e.boolean() for node in sorted(reached) if accepts(node)}
    taken = []
    for x, layer in zip(reversed(word), reversed(layers), strict=True):
        edges = [(e.boolean(), edge) for edge in layer if edge[2] in heads]
        entering, leaving = defaultdict(list), defaultdict(list)
        for literal, (tail, _, head, cost) in edges:
            e.clause(~literal, heads[head])
            entering[head].append(literal)
            leaving[tail].append(literal)
            taken.append((cost, literal))
        for head, is_visited in heads.items():
            e.clause(~is_visited, *entering[head])
        choose_values(e, x, [(literal, edge[1]) for literal, edge in edges])
        heads = {tail: e.any_of(literals) for tail, literals in leaving.items()}
    e.clause(heads.get(start, e.false))
    return taken
