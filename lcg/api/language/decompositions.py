"""What each global constraint means, as conditions that must all hold.

They stand in where the constraint is used as a condition, and where the engine has no kind for it. Each has
a value whatever its arguments are, so that it can be negated.
"""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

from lcg.api.language.expressions import Function, condition, term
from lcg.api.language.functions import all_of, any_of, arg_max, clamped, count, maximum

if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable, Iterator

    from lcg.api.language.expressions import Condition, Constraint, Expression

    Conditions = Iterator[Condition]
    Terms = list[Expression]
    Truths = list[Condition]

DECOMPOSITIONS: dict[str, Callable[..., Conditions]] = {}


def decomposed(constraint: Constraint) -> Conditions:
    return DECOMPOSITIONS[constraint._kind](*constraint._arguments)


def decomposition(function: Callable[..., Conditions]) -> Callable[..., Conditions]:
    """The function has the name and the arguments of its kind."""
    DECOMPOSITIONS[function.__name__.removesuffix("_")] = function
    return function


def total(items: Iterable[Any]) -> Expression:
    return sum(items, term(0))


def lookup(entries: Terms, index: Expression) -> Expression:
    """Some entry if the index is out of range."""
    return Function("element", [clamped(index, len(entries)), *entries], (len(entries),))


def are_positions(xs: Terms, length: int) -> Conditions:
    return (x.is_in(range(length)) for x in xs)


@decomposition
def all_(conditions: list[Condition]) -> Conditions:
    yield from conditions


# Values.


@decomposition
def all_different(xs: Terms) -> Conditions:
    return (x != y for x, y in combinations(xs, 2))


@decomposition
def all_different_except(xs: Terms, excepted: Collection[int]) -> Conditions:
    pairs = combinations([(x, x.is_in(excepted)) for x in xs], 2)
    return ((x != y) | is_excepted for (x, is_excepted), (y, _) in pairs)


@decomposition
def inverse(forward: Terms, _first: int, backward: Terms, _other_first: int) -> Conditions:
    yield from are_positions(forward, len(backward))
    yield from (lookup(backward, x) == position for position, x in enumerate(forward))


@decomposition
def global_cardinality(xs: Terms, values: list[int], counts: Terms) -> Conditions:
    return (count(xs, value) == wanted for value, wanted in zip(values, counts, strict=True))


@decomposition
def bin_packing_load(loads: Terms, _first: int, bins: Terms, weights: list[int]) -> Conditions:
    yield from are_positions(bins, len(loads))
    for number, load in enumerate(loads):
        yield load == total(weight * (x == number) for x, weight in zip(bins, weights, strict=True))


# Order.


@decomposition
def increasing(xs: Terms) -> Conditions:
    return (x <= y for x, y in pairwise(xs))


@decomposition
def lex(smaller: Terms, greater: Terms, strict: int) -> Conditions:
    rest_is_in_order = condition(len(smaller) + strict <= len(greater))
    for x, y in reversed(list(zip(smaller, greater, strict=False))):
        rest_is_in_order = (x < y) | ((x == y) & rest_is_in_order)
    yield rest_is_in_order


@decomposition
def value_precede_chain(chain: list[int], xs: Terms) -> Conditions:
    for earlier, later in pairwise(chain):
        has_occurred = condition(False)
        for x in xs:
            yield (x != later) | has_occurred
            has_occurred |= x == earlier


@decomposition
def seq_precede_chain(xs: Terms) -> Conditions:
    greatest = term(0)
    for x in xs:
        yield x <= greatest + 1
        greatest = maximum(greatest, x)


# Tables and automata.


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


# Tasks.


@decomposition
def disjunctive(starts: Terms, durations: Terms, present: list[Condition], strict: int) -> Conditions:
    yield from (duration >= 0 for duration in durations)
    counted = [on if strict else on & (d > 0) for d, on in zip(durations, present, strict=True)]
    for (s, d, p), (t, e, q) in combinations(zip(starts, durations, counted, strict=True), 2):
        yield any_of(~p, ~q, s + d <= t, t + e <= s)


@decomposition
def cumulative(
    starts: Terms, durations: Terms, demands: Terms, present: list[Condition], capacity: Expression
) -> Conditions:
    tasks = list(zip(starts, durations, demands, present, strict=True))
    yield from (amount >= 0 for amount in durations + demands)
    for time in starts:
        yield total((on & (s <= time) & (time < s + d)) * demand for s, d, demand, on in tasks) <= capacity


@decomposition
def diffn(xs: Terms, ys: Terms, widths: Terms, heights: Terms, strict: int) -> Conditions:
    is_exempt = [any_of([] if strict else [w == 0, h == 0]) for w, h in zip(widths, heights, strict=True)]
    for i, j in combinations(range(len(xs)), 2):
        axes = ((xs, widths), (ys, heights))
        apart = (at[a] + size[a] <= at[b] for at, size in axes for a, b in ((i, j), (j, i)))
        yield any_of(is_exempt[i], is_exempt[j], apart)


# Tours.


@decomposition
def circuit(successors: Terms, first: int) -> Conditions:
    yield from (successor != node for node, successor in enumerate(successors))
    yield from subcircuit(successors, first)


@decomposition
def subcircuit(successors: Terms, _first: int) -> Conditions:
    """A walk from the first node that has a successor comes back after as many steps as there are such."""
    yield from are_positions(successors, len(successors))
    if successors:
        is_visited = [successor != node for node, successor in enumerate(successors)]
        length, start = count(is_visited, 1), arg_max(is_visited)
        here = start
        for step in range(1, len(successors) + 1):
            here = lookup(successors, here)
            yield (length < step) | ((here == start) == (length == step))


def degrees(nodes: range, ends: list[int], used: list[Condition]) -> Conditions:
    """Each of the nodes is this end of exactly one used arc."""
    touching: dict[int, list[Condition]] = {}
    for end, is_used in zip(ends, used, strict=True):
        touching.setdefault(end, []).append(is_used)
    return (total(touching.get(node, [])) == 1 for node in nodes)


def successors_by(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Terms:
    successors = [term(0)] * nodes
    for tail, head, is_used in zip(tails, heads, used, strict=True):
        successors[tail] += head * is_used
    return successors


@decomposition
def arc_circuit(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Conditions:
    yield from degrees(range(nodes), tails, used)
    yield from subcircuit(successors_by(nodes, tails, heads, used), 0)


@decomposition
def arc_routes(nodes: int, tails: list[int], heads: list[int], used: list[Condition]) -> Conditions:
    """Jumps of doubling length lead from each node to the depot, which is node 0, unless it is left out."""
    for ends in (tails, heads):
        yield from degrees(range(1, nodes), ends, used)
    successors = [term(0), *successors_by(nodes, tails, heads, used)[1:]]
    reached = successors
    for _ in range(nodes.bit_length()):
        reached = [lookup(reached, node) for node in reached]
    yield from ((reached[node] == 0) | (successors[node] == node) for node in range(1, nodes))


# Subgraphs. Each begins with the tails and heads of the edges, the first node, and what is chosen of both.


class Subgraph:
    def __init__(self, tails: list[int], heads: list[int], _first: int, nodes: Truths, edges: Truths) -> None:
        self.nodes = nodes
        self.edges = list(zip(tails, heads, edges, strict=True))

    def closure(self, marked: Truths, *, directed: bool) -> Truths:
        """The nodes to which a path leads from a marked one."""
        arcs = self.edges if directed else self.edges + [(head, tail, on) for tail, head, on in self.edges]
        for _ in marked[1:]:
            ways = [[is_marked] for is_marked in marked]
            for tail, head, is_chosen in arcs:
                ways[head].append(is_chosen & marked[tail])
            marked = [total(way) >= 1 for way in ways]
        return marked

    def has_ends(self) -> Conditions:
        return (on.implies(self.nodes[tail] & self.nodes[head]) for tail, head, on in self.edges)

    def is_reached(self, root: Expression | None, *, directed: bool) -> Conditions:
        """Without a root, from any one of its nodes."""
        yield from self.has_ends()
        yield any_of(self.nodes)
        if self.nodes:
            start = arg_max(self.nodes) if root is None else root
            reached = self.closure([start == node for node in range(len(self.nodes))], directed=directed)
            yield from (
                is_reached == is_chosen for is_reached, is_chosen in zip(reached, self.nodes, strict=True)
            )

    def is_tree(
        self, root: Expression | None, weights: list[int], limit: Expression, *, directed: bool
    ) -> Conditions:
        yield from self.is_reached(root, directed=directed)
        yield total(on for _, _, on in self.edges) == total(self.nodes) - 1
        yield total(weight * on for weight, (_, _, on) in zip(weights, self.edges, strict=False)) <= limit


@decomposition
def connected(*graph: Any) -> Conditions:
    return Subgraph(*graph).is_reached(None, directed=False)


@decomposition
def reachable(*arguments: Any) -> Conditions:
    *graph, root = arguments
    return Subgraph(*graph).is_reached(root, directed=True)


@decomposition
def dag(*arguments: Any) -> Conditions:
    """No walk is as long as there are nodes."""
    graph = Subgraph(*arguments)
    yield from graph.has_ends()
    ends_a_walk = graph.nodes
    for _ in graph.nodes:
        ways: list[Truths] = [[] for _ in graph.nodes]
        for tail, head, is_chosen in graph.edges:
            ways[head].append(is_chosen & ends_a_walk[tail])
        ends_a_walk = [total(way) >= 1 for way in ways]
    yield ~any_of(ends_a_walk)


@decomposition
def tree(*arguments: Any) -> Conditions:
    *graph, weights, limit = arguments
    return Subgraph(*graph).is_tree(None, weights, limit, directed=False)


@decomposition
def arborescence(*arguments: Any) -> Conditions:
    *graph, root, weights, limit = arguments
    return Subgraph(*graph).is_tree(root, weights, limit, directed=True)


@decomposition
def path(*arguments: Any) -> Conditions:
    """With one more edge from its end to its start, it is a tree in which two edges meet at each node."""
    *parts, start, end, directed, weights, limit = arguments
    graph = Subgraph(*parts)
    yield from graph.is_tree(start, weights, limit, directed=bool(directed))
    meeting = [[start == node, end == node] for node in range(len(graph.nodes))]
    for tail, head, is_chosen in graph.edges:
        meeting[tail].append(is_chosen)
        meeting[head].append(is_chosen)
    yield from (total(edges) == 2 * on for edges, on in zip(meeting, graph.nodes, strict=True))


@decomposition
def network_flow(
    tails: list[int], heads: list[int], _first: int, supplies: list[int], flows: Terms
) -> Conditions:
    surplus = [term(0)] * len(supplies)
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        surplus[tail] += flow
        surplus[head] -= flow
    return (left == supply for left, supply in zip(surplus, supplies, strict=True))
