"""The checks of circuit and subcircuit."""


def circuit(successors: list[int], first: int) -> bool:
    """As in MiniZinc, one node alone makes no circuit."""
    has_loop = any(node == successor for node, successor in enumerate(successors, first))
    return not has_loop and subcircuit(successors, first)


def subcircuit(successors: list[int], first: int) -> bool:
    arcs = {node: successor for node, successor in enumerate(successors, first) if node != successor}
    start = node = min(arcs, default=first)
    while node in arcs:
        node = arcs.pop(node)
    return node == start and not arcs
