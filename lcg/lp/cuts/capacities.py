"""Rounded capacity cuts: n customers that need k vehicles have at most n − k arcs among them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.lp.cuts.subgraphs import MARGIN, STEP_WORK

if TYPE_CHECKING:
    from lcg.lp.cuts.pool import Pool

    Neighbours = dict[int, dict[int, float]]  # the value of the arcs between two customers, both ways


def capacity_cuts(pool: Pool) -> None:
    for arcs, demands, limit in pool.capacities:
        neighbours: Neighbours = {node: {} for node in demands}
        leaving: dict[int, list[tuple[int, int]]] = {node: [] for node in demands}
        pool.charge(STEP_WORK * len(arcs))
        for tail, head, literal in arcs:
            leaving[tail].append((head, literal))
            if (value := pool.value_of(literal)) > 1e-6:
                neighbours[tail][head] = neighbours[head][tail] = neighbours[tail].get(head, 0) + value
        offered: set[frozenset[int]] = set()
        for seed in demands:
            if pool.is_due:
                return
            for part in crowded_parts(pool, seed, neighbours, demands, limit) - offered:
                offered.add(part)
                pool.charge(STEP_WORK * len(part) * len(demands) // 4)
                inside = [literal for tail in part for head, literal in leaving[tail] if head in part]
                vehicles = -(-sum(demands[node] for node in part) // limit)
                pool.offer_literals(inside, [], len(part) - vehicles)


def crowded_parts(
    pool: Pool, seed: int, neighbours: Neighbours, demands: dict[int, int], limit: int
) -> set[frozenset[int]]:
    """Grow a part by the customer that is tied most to it. Keep the worst for each number of vehicles."""
    part: list[int] = []
    ties, inside, demand = {seed: 0.0}, 0.0, 0
    worst: dict[int, tuple[float, int]] = {}
    taken: set[int] = set()
    while ties:
        node = max(ties, key=lambda other: ties[other] + 0.01 * demands[other] / limit)
        pool.charge(STEP_WORK * (4 + len(ties)))
        inside, demand = inside + ties.pop(node), demand + demands[node]
        part.append(node)
        taken.add(node)
        for other, value in neighbours[node].items():
            if other not in taken:
                ties[other] = ties.get(other, 0) + value
        vehicles = -(-demand // limit)
        if (violation := inside - len(part) + vehicles) > worst.get(vehicles, (0, 0))[0] + MARGIN:
            worst[vehicles] = violation, len(part)
    return {frozenset(part[:size]) for _, size in worst.values()}
