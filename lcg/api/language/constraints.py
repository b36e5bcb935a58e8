"""Global constraints on values. Their lists may be nested, and positions count from 0."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from lcg.api.language.arrays import as_objects, integer_set, is_array, is_labelled
from lcg.api.language.constants import integer
from lcg.api.language.expressions import term
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.labels import are_same, axes_of, in_order_of, is_shuffled
from lcg.api.language.lists import (
    by_position,
    flattened,
    integers,
    is_unordered,
    parallel,
    records,
    require_equal_lengths,
    terms,
)

if TYPE_CHECKING:
    from collections.abc import Hashable, Sequence

    from lcg.api.language.expressions import Term

LARGEST_AUTOMATON = 10**7


def all_different(*xs: Any, except_values: Iterable[int] = ()) -> Constraint:
    """No two are equal, unless their value is excepted."""
    if excepted := integer_set(except_values):
        return Constraint("all_different", "all_different_except", terms(xs), excepted)
    return Constraint("all_different", "all_different", terms(xs))


def inverse(forward: Any, backward: Any) -> Constraint:
    """`forward[i] == j` exactly if `backward[j] == i`."""
    forward, backward = (terms(by_position("inverse", side), "inverse") for side in (forward, backward))
    require_equal_lengths("inverse", forward=forward, backward=backward)
    return Constraint("inverse", "inverse", forward, 0, backward, 0)


def bin_packing(bins: Any, weights: Any, loads: Any) -> Constraint:
    """Item `i` lies in the bin `bins[i]`, and each bin's load is the weight of its items."""
    bins, weights = parallel("bin_packing", bins=bins, weights=weights)
    loads = terms(by_position("bin_packing", loads), "bin_packing")
    return Constraint("bin_packing", "bin_packing_load", loads, 0, terms(bins), integers(weights, "a weight"))


def table(xs: Any, rows: Iterable[Any], *, forbidden: bool = False) -> Constraint:
    """The values are those of one of the rows, or of none if these are forbidden. `...` matches any value."""
    has_keys = isinstance(xs, Mapping) or is_labelled(xs)
    listed: list[Any] = list(rows) if isinstance(rows, Mapping) else records(rows)
    if has_keys and is_labelled(rows) and hasattr(rows, "columns") and rows.columns.is_unique:
        listed = [dict(zip(rows.columns, row, strict=True)) for row in listed]
    if listed and not has_keys and isinstance(listed[0], Mapping) and not is_shuffled(listed[0]):
        listed = [in_order_of(axes_of(listed[0]), row) for row in listed]
    variables, cells = terms(xs, "" if isinstance(xs, Mapping) else "table"), []
    for row in listed:
        row = parallel("table", variables=xs, cells=row)[1] if has_keys else flattened(row, "table")
        if len(row) != len(variables):
            require_equal_lengths("table", variables=variables, cells=row)
        cells += [cell if cell is ... else integer(cell, "a cell other than `...`") for cell in row]
    if not variables:
        raise ValueError("table needs at least one variable")
    if forbidden:
        return Constraint("forbidden_table", "forbidden_table", variables, cells)
    return Constraint("table", "short_table" if ... in cells else "table", variables, cells)


def regular(
    word: Any,
    transitions: Iterable[Sequence[Any]],
    start: Hashable,
    accepting: Iterable[Hashable],
    *,
    cost: Term | None = None,
) -> Constraint:
    """An automaton accepts the word. A transition is (state, symbol, next state), and perhaps a cost."""
    moves = [tuple(move) for move in records(transitions)]
    width = 3 if cost is None else 4
    if not moves or any(len(move) != width for move in moves):
        raise ValueError(f"regular needs transitions of {width} entries each")
    reached = dict.fromkeys(state for move in moves for state in (move[0], move[2]))
    accepting = as_objects(accepting).ravel() if is_array(accepting) else accepting
    is_one_state = isinstance(accepting, str) and (accepting in reached or accepting == start)
    final = [accepting] if is_one_state or not isinstance(accepting, Iterable) else list(accepting)
    names = dict.fromkeys([start, *final, *reached])
    states = {name: number for number, name in enumerate(names, 1)}
    symbols = integers([move[1] for move in moves], "a symbol")
    first, span = min(symbols), max(symbols) - min(symbols) + 1
    if len(states) * span > LARGEST_AUTOMATON:
        raise ValueError(
            f"regular allows {LARGEST_AUTOMATON} pairs of a state and a symbol; renumber the symbols"
        )
    targets, costs = [0] * (len(states) * span), [0] * (len(states) * span)
    for (state, _, target, *price), symbol in zip(moves, symbols, strict=True):
        cell = (states[state] - 1) * span + symbol - first
        if targets[cell]:
            raise ValueError(f"regular has two transitions from {state!r} on {symbol}")
        targets[cell], costs[cell] = states[target], sum(integers(price, "a cost"))
    automaton = (
        terms(word, "regular"),
        len(states),
        first,
        span,
        targets,
        1,
        {states[name] for name in final},
    )
    if cost is None:
        return Constraint("regular", "regular", *automaton)
    return Constraint("regular", "cost_regular", *automaton, costs, term(cost))


def mdd(word: Any, edges: Iterable[tuple[Hashable, int, Hashable]], root: Hashable) -> Constraint:
    """The word spells a path from the root of a layered graph. An edge is (node, value, next node)."""
    word = terms(word, "mdd")
    outgoing: dict[Hashable, list[tuple[int, Hashable]]] = {}
    for tail, value, head in records(edges):
        outgoing.setdefault(tail, []).append((integer(value, "the value of an edge"), head))
    if not word:
        raise ValueError("mdd needs at least one variable")
    nodes, numbers, tails, values, heads = [(root, 1)], {(root, 1): 1}, [], [], []
    for node, level in nodes:  # grows on the way
        for value, head in outgoing.get(node, ()):
            if level < len(word) and (head, level + 1) not in numbers:
                nodes.append((head, level + 1))
                numbers[head, level + 1] = len(nodes)
            tails.append(numbers[node, level])
            values.append(value)
            heads.append(numbers.get((head, level + 1), 0))
    return Constraint("mdd", "mdd", word, [level for _, level in nodes], tails, values, heads)


def global_cardinality(xs: Any, values: Any, counts: Any) -> Constraint:
    """Each of the values occurs as often as its count says. Other values are free."""
    name = "global_cardinality"
    if isinstance(counts, Mapping):
        values = flattened(values)
        counts = in_order_of([values], counts)
    elif is_labelled(counts) and not axes_of(values) and not is_unordered(values):
        values, labels = flattened(values, name), axes_of(counts)[0]
        if are_same(labels, values) and labels not in (values, list(range(len(labels)))):
            raise ValueError(
                "the labels of the counts are the values in another order; "
                "pass their `to_dict()` to go by label, or their `to_numpy()` to go by position"
            )
    values, counts = parallel(name, values=values, counts=counts)
    return Constraint(name, name, terms(xs), integers(values, "a value"), terms(counts))


def lex_less(smaller: Any, greater: Any, *, strict: bool = True) -> Constraint:
    """The first list comes before the second, as Python orders lists."""
    if isinstance(smaller, Mapping) and isinstance(greater, Mapping):
        greater = in_order_of(axes_of(smaller), greater)
    return Constraint("lex_less", "lex", terms(smaller, "lex_less"), terms(greater, "lex_less"), int(strict))


def increasing(*xs: Any) -> Constraint:
    """Each is at most the next."""
    return Constraint("increasing", "increasing", terms(xs, "increasing"))


def value_precede_chain(chain: Any, xs: Any) -> Constraint:
    """A value of the chain occurs only after the one before it has."""
    name = "value_precede_chain"
    return Constraint(name, name, integers(chain, "a value", name), terms(xs, name))


def seq_precede_chain(*xs: Any) -> Constraint:
    """A value above 1 occurs only after the one below it has."""
    return Constraint("seq_precede_chain", "seq_precede_chain", terms(xs, "seq_precede_chain"))
