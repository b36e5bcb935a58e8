"""Subtour cuts: a circuit has fewer arcs within a proper part of its nodes than the part has nodes."""

from lcg.engine.atoms cimport Literal
from lcg.lp.cuts.pool cimport Pool

from lcg import tuning

cdef double LEAST_VIOLATION = tuning.LEAST_SUBTOUR_VIOLATION


def subtour_cuts(Pool pool not None):
    for count, arcs in pool.matrix.tours:
        cut_tour(pool, count, arcs)


cdef void cut_tour(Pool pool, int count, list arcs) except *:
    """The parts that are tried arise from merging nodes along the heaviest arcs."""
    cdef Literal literal
    support = [(value, tail, head) for tail, head, literal in arcs if (value := pool.program.value_of(literal)) > 1e-6]
    parts = [frozenset([node]) for node in range(count)]
    pool.matrix.domains.work += 5 * len(arcs) + 5 * count * len(support)
    for _, tail, head in sorted(support, reverse=True):
        if pool.is_out_of_time():
            return
        if head in parts[tail]:
            continue
        part = parts[tail] | parts[head]
        for node in part:
            parts[node] = part
        inside = sum([value for value, a, b in support if a in part and b in part])
        if len(part) < count and inside > len(part) - 1 + LEAST_VIOLATION:
            offer_part(pool, arcs, part if 2 * len(part) <= count else frozenset(range(count)) - part)


cdef void offer_part(Pool pool, list arcs, frozenset part) except *:
    pool.matrix.domains.work += 3 * len(arcs)
    pool.offer_literals([literal for tail, head, literal in arcs if tail in part and head in part], [], len(part) - 1)
