"""The global constraints of the Python API. Their lists may be nested, and positions count from 0."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import Constraint, Expression, condition, integer, integer_set, term
from lcg.api.language.functions import all_of, any_of, count
from lcg.api.language.lists import flattened, integers, require_equal_lengths, terms

if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable, Sequence

    from lcg.api.language.expressions import Condition, Term

LARGEST_AUTOMATON = 10**7


def all_different(*xs: Any, except_values: Iterable[int] = ()) -> Constraint:
    """No two are equal, unless their value is excepted."""
    items, excepted = terms(xs), integer_set(except_values)

    def meaning() -> Condition:
        pairs = combinations(items, 2)
        return all_of((x != y) | x.is_in(excepted) if excepted else x != y for x, y in pairs)

    if excepted:
        return Constraint("all_different", "all_different_except", items, excepted, meaning=meaning)
    return Constraint("all_different", "all_different", items, meaning=meaning)


def inverse(forward: Any, backward: Any) -> Constraint:
    """`forward[i] == j` exactly if `backward[j] == i`."""
    forward, backward = terms(forward), terms(backward)
    require_equal_lengths("inverse", forward=forward, backward=backward)
    return Constraint("inverse", "inverse", forward, 0, backward, 0)


def circuit(successors: Any) -> Constraint:
    """Following the successors visits every position once."""
    return Constraint("circuit", "circuit", terms(successors), 0)


def subcircuit(successors: Any) -> Constraint:
    """The positions that are not their own successors form one circuit."""
    return Constraint("subcircuit", "subcircuit", terms(successors), 0)


def cumulative(
    starts: Any, durations: Any, demands: Any, capacity: Term, *, present: Any = None
) -> Constraint:
    """The present tasks that run at any one time demand no more than the capacity."""
    starts, durations, demands, limit = terms(starts), terms(durations), terms(demands), term(capacity)
    present = presences(present, len(starts))
    require_equal_lengths("cumulative", starts=starts, durations=durations, demands=demands, present=present)
    tasks = list(zip(starts, durations, demands, present, strict=True))

    def use_at(time: Expression) -> Expression:
        return sum(((on & (s <= time) & (time < s + d)) * demand for s, d, demand, on in tasks), term(0))

    def meaning() -> Condition:
        return all_of([d >= 0, demand >= 0, use_at(s) <= limit] for s, d, demand, _ in tasks)

    return Constraint("cumulative", "cumulative", starts, durations, demands, present, limit, meaning=meaning)


def no_overlap(starts: Any, durations: Any, *, present: Any = None, strict: bool = False) -> Constraint:
    """No two present tasks overlap. Unless it is strict, a task of no duration may lie inside another."""
    starts, durations = terms(starts), terms(durations)
    present = presences(present, len(starts))
    require_equal_lengths("no_overlap", starts=starts, durations=durations, present=present)

    def meaning() -> Condition:
        counted = [on if strict else on & (d > 0) for d, on in zip(durations, present, strict=True)]
        pairs = combinations(zip(starts, durations, counted, strict=True), 2)
        apart = [(p & q).implies((s + d <= t) | (t + e <= s)) for (s, d, p), (t, e, q) in pairs]
        return all_of(apart, [duration >= 0 for duration in durations])

    return Constraint("no_overlap", "disjunctive", starts, durations, present, int(strict), meaning=meaning)


def no_overlap_2d(xs: Any, ys: Any, widths: Any, heights: Any, *, strict: bool = False) -> Constraint:
    """No two rectangles overlap. Unless it is strict, one of no area may lie inside another."""
    xs, ys, widths, heights = terms(xs), terms(ys), terms(widths), terms(heights)
    require_equal_lengths("no_overlap_2d", xs=xs, ys=ys, widths=widths, heights=heights)
    return Constraint("no_overlap_2d", "diffn", xs, ys, widths, heights, int(strict))


def bin_packing(bins: Any, weights: Any, loads: Any) -> Constraint:
    """Item `i` lies in the bin `bins[i]`, and each bin's load is the weight of its items."""
    bins, weights = terms(bins), integers(weights, "a weight")
    require_equal_lengths("bin_packing", bins=bins, weights=weights)
    return Constraint("bin_packing", "bin_packing_load", terms(loads), 0, bins, weights)


def table(xs: Any, rows: Iterable[Any]) -> Constraint:
    """The values are those of one of the rows."""
    xs, allowed = terms(xs), [integers(row, "a cell of a table") for row in rows]
    for row in allowed:
        require_equal_lengths("table", variables=xs, cells=row)
    if not xs:
        raise ValueError("table needs at least one variable")

    def meaning() -> Condition:
        return any_of(all_of(x == cell for x, cell in zip(xs, row, strict=True)) for row in allowed)

    return Constraint("table", "table", xs, [cell for row in allowed for cell in row], meaning=meaning)


def regular(
    word: Any,
    transitions: Iterable[Sequence[Any]],
    start: Hashable,
    accepting: Iterable[Hashable],
    *,
    cost: Term | None = None,
) -> Constraint:
    """An automaton accepts the word. A transition is (state, symbol, next state), and perhaps a cost."""
    moves, final = [tuple(move) for move in transitions], list(accepting)
    width = 3 if cost is None else 4
    if not moves or any(len(move) != width for move in moves):
        raise ValueError(f"regular needs transitions of {width} entries each")
    names = dict.fromkeys([start, *final, *(state for move in moves for state in (move[0], move[2]))])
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
    automaton = (terms(word), len(states), first, span, targets, 1, {states[name] for name in final})
    if cost is None:
        return Constraint("regular", "regular", *automaton)
    return Constraint("regular", "cost_regular", *automaton, costs, term(cost))


def mdd(word: Any, edges: Iterable[tuple[Hashable, int, Hashable]], root: Hashable) -> Constraint:
    """The word spells a path from the root of a layered graph. An edge is (node, value, next node)."""
    word = terms(word)
    outgoing: dict[Hashable, list[tuple[int, Hashable]]] = {}
    for tail, value, head in edges:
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
    xs, values, counts = terms(xs), integers(values, "a value"), terms(counts)
    require_equal_lengths("global_cardinality", values=values, counts=counts)

    def meaning() -> Condition:
        return all_of(count(xs, value) == total for value, total in zip(values, counts, strict=True))

    return Constraint("global_cardinality", "global_cardinality", xs, values, counts, meaning=meaning)


def lex_less(smaller: Any, greater: Any, *, strict: bool = True) -> Constraint:
    """The first list comes before the second, as Python orders lists."""
    return Constraint("lex_less", "lex", terms(smaller), terms(greater), int(strict))


def increasing(*xs: Any) -> Constraint:
    """Each is at most the next."""
    items = terms(xs)
    return Constraint(
        "increasing", "increasing", items, meaning=lambda: all_of(x <= y for x, y in pairwise(items))
    )


def value_precede_chain(chain: Any, xs: Any) -> Constraint:
    """A value of the chain occurs only after the one before it has."""
    return Constraint("value_precede_chain", "value_precede_chain", integers(chain, "a value"), terms(xs))


def seq_precede_chain(*xs: Any) -> Constraint:
    """A value above 1 occurs only after the one below it has."""
    return Constraint("seq_precede_chain", "seq_precede_chain", terms(xs))


def presences(present: Any, length: int) -> list[Condition]:
    return [condition(on) for on in flattened([True] * length if present is None else present)]
