"""The checks of the constraints that choose a subgraph, and of network_flow."""

from collections import Counter, defaultdict

Numbers = list[int]


class Subgraph:
    """The chosen nodes and edges. It is well formed if choices are 0 or 1, and edges have their ends."""

    def __init__(self, tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers) -> None:
        self.nodes = {node for node, chosen in enumerate(nodes, first) if chosen}
        self.edges = [(tail, head) for tail, head, chosen in zip(tails, heads, edges, strict=True) if chosen]
        self.is_well_formed = {*nodes, *edges} <= {0, 1} and all(map(self.nodes.issuperset, self.edges))

    def is_reached_from(self, root: int, *, directed: bool) -> bool:
        successors = defaultdict(list)
        for tail, head in self.edges:
            successors[tail].append(head)
            if not directed:
                successors[head].append(tail)
        reached, frontier = {root}, {root}
        while frontier:
            frontier = {head for tail in frontier for head in successors[tail]} - reached
            reached |= frontier
        return self.is_well_formed and reached == self.nodes

    def is_tree_from(self, root: int, *, directed: bool) -> bool:
        return len(self.edges) == len(self.nodes) - 1 and self.is_reached_from(root, directed=directed)


def weight(weights: Numbers, edges: Numbers) -> int:
    return sum(weight for weight, chosen in zip(weights, edges, strict=False) if chosen)


def connected(tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers) -> bool:
    graph = Subgraph(tails, heads, first, nodes, edges)
    return graph.is_reached_from(min(graph.nodes, default=first), directed=False)


def reachable(tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers, root: int) -> bool:
    return Subgraph(tails, heads, first, nodes, edges).is_reached_from(root, directed=True)


def dag(tails: Numbers, heads: Numbers, first: int, nodes: Numbers, edges: Numbers) -> bool:
    from graphlib import CycleError, TopologicalSorter

    graph = Subgraph(tails, heads, first, nodes, edges)
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for tail, head in graph.edges:
        sorter.add(head, tail)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return graph.is_well_formed


def tree(
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    weights: Numbers,
    limit: int,
) -> bool:
    graph = Subgraph(tails, heads, first, nodes, edges)
    return (
        graph.is_tree_from(min(graph.nodes, default=first), directed=False)
        and weight(weights, edges) <= limit
    )


def arborescence(
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    root: int,
    weights: Numbers,
    limit: int,
) -> bool:
    graph = Subgraph(tails, heads, first, nodes, edges)
    return graph.is_tree_from(root, directed=True) and weight(weights, edges) <= limit


def path(
    tails: Numbers,
    heads: Numbers,
    first: int,
    nodes: Numbers,
    edges: Numbers,
    start: int,
    end: int,
    directed: int,
    weights: Numbers,
    limit: int,
) -> bool:
    """With one more edge from its end to its start, a path is a tree in which two edges meet at each node."""
    graph = Subgraph(tails, heads, first, nodes, edges)
    degrees = Counter(node for edge in [*graph.edges, (end, start)] for node in edge)
    is_path = graph.is_tree_from(start, directed=bool(directed)) and set(degrees.values()) == {2}
    return is_path and weight(weights, edges) <= limit


def network_flow(tails: Numbers, heads: Numbers, first: int, balances: Numbers, flows: Numbers) -> bool:
    surplus = [0] * len(balances)
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        surplus[tail - first] += flow
        surplus[head - first] -= flow
    return surplus == balances
