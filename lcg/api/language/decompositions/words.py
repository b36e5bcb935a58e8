"""The decompositions of tables and automata."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.decompositions.registry import decomposition, lookup, total
from lcg.api.language.expressions import condition, term
from lcg.api.language.functions import all_of, any_of, clamped

if TYPE_CHECKING:
    from lcg.api.language.decompositions.registry import Conditions, Terms
    from lcg.api.language.expressions import Condition, Expression


def matches(xs: Terms, cells: list[Any]) -> tuple[list[list[Condition]], list[dict[int, Condition]]]:
    """For each row what makes the values match it, and for each column its `x == value` by the value."""
    equals: list[dict[int, Condition]] = [{} for _ in xs]
    rows: list[list[Condition]] = [[] for _ in range(len(cells) // len(xs))]
    for place, cell in enumerate(cells):
        row, column = divmod(place, len(xs))
        if cell is not ...:
            if cell not in equals[column]:
                equals[column][cell] = xs[column] == cell
            rows[row].append(equals[column][cell])
    return rows, equals


@decomposition
def table(xs: Terms, cells: list[int]) -> Conditions:
    yield any_of(map(all_of, matches(xs, cells)[0]))


@decomposition
def forbidden_table(xs: Terms, cells: list[Any]) -> Conditions:
    return (~all_of(row) for row in matches(xs, cells)[0])


@decomposition
def short_table(xs: Terms, cells: list[Any]) -> Conditions:
    """That each value needs a row that allows it is implied, and makes the propagation complete."""
    rows, equals = matches(xs, cells)
    fits = [*map(all_of, rows)]
    yield any_of(fits)
    for column, x in enumerate(xs):
        supports: dict[Any, list[Condition]] = {}
        for cell, row in zip(cells[column :: len(xs)], fits, strict=True):
            supports.setdefault(cell, []).append(row)
        is_free = total(supports.pop(..., [])) >= 1
        yield is_free | x.is_in(supports)
        yield from (any_of(~equals[column][value], is_free, rows) for value, rows in supports.items())


@decomposition
def regular(word: Terms, *automaton: Any) -> Conditions:
    return cost_regular(word, *automaton, None, None)


@decomposition
def cost_regular(
    word: Terms,
    _states: int,
    first: int,
    symbols: int,
    moves: list[int],
    start: int,
    accepting: set[int],
    costs: list[int] | None,
    cost: Expression | None,
) -> Conditions:
    """State 0 has no way out."""
    targets, prices = ([*map(term, [0] * symbols + column)] for column in (moves, costs or []))
    state, cells = term(start), []
    for x in word:
        yield x.is_in(range(first, first + symbols))
        cells.append(symbols * state + clamped(x - first, symbols))
        state = lookup(targets, cells[-1])
    yield state.is_in(accepting)
    if cost is not None:
        yield cost == total(lookup(prices, cell) for cell in cells)


@decomposition
def mdd(word: Terms, levels: list[int], tails: list[int], values: list[int], heads: list[int]) -> Conditions:
    """The edges come level by level. Node 1 is the root, and node 0 the end."""
    ways_in: dict[int, list[Condition]] = {1: [condition(True)]}
    is_reached: dict[int, Condition] = {}
    for tail, value, head in zip(tails, values, heads, strict=True):
        if tail not in is_reached:
            is_reached[tail] = any_of(ways_in[tail])
        ways_in.setdefault(head, []).append(is_reached[tail] & (word[levels[tail - 1] - 1] == value))
    yield any_of(ways_in.get(0, []))
