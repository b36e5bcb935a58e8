"""What the separators know of a constraint that chooses a subgraph."""

from typing import NamedTuple


class Subgraph(NamedTuple):
    """Nodes are numbered from 0. One that need not be connected has no directed cycle."""

    nodes: list[int]  # literals
    edges: list[tuple[int, int, int]]  # tail, head, literal
    roots: list[int]  # if it is directed and connected, the literal by which each node is the root
    is_directed: bool
    is_connected: bool
    is_tree: bool
