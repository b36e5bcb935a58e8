"""Subtour cuts: a circuit has fewer arcs within a proper part of its nodes than the part has nodes."""

from lcg.engine.atoms cimport Literal, literal_view
from lcg.lp.relaxation.matrix cimport NO_COLUMN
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
    cdef Literal literal
    pool.combination.clear()
    pool.combination.bound = len(part) - 1
    pool.matrix.domains.work += 3 * len(arcs)
    for tail, head, literal in arcs:
        if tail in part and head in part:
            if pool.matrix.domains.is_true(literal):
                pool.combination.bound -= 1
            elif pool.matrix.find(literal_view(literal)) != NO_COLUMN:
                pool.combination.add_view(literal_view(literal), 1)
    pool.offer()
