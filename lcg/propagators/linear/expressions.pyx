"""Sums over `Integer` handles, for strategies that add to the problem while they solve it."""

from lcg.engine.atoms cimport TRUE_LITERAL, literal_view
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport Atom, Integer, integer_of
from lcg.model.basics.integers cimport from_python
from lcg.propagators.linear.linear cimport post_at_most_zero, post_zero
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.linear.wide_inequality cimport ClippedTerm, add_wide_inequality


def indicator(Engine engine not None, Atom atom not None):
    """A view that is 1 where the atom holds and 0 elsewhere."""
    engine.go_to_root()
    return integer_of(literal_view(engine.domains.literal_of(engine.fact_of(atom), False)))


def require_equal(Engine engine not None, terms, constant):
    """Σ coefficient·x = constant, for (coefficient, x) pairs."""
    post_zero(engine, TRUE_LITERAL, read_sum(engine, terms, constant))


def require_at_most(Engine engine not None, terms, limit):
    """Σ coefficient·max(x, floor) ≤ limit, for (coefficient, x, floor) with positive coefficients.

    Returns a receipt for `withdraw`.
    """
    cdef size_t first = engine.queue.slots.size()
    cdef Vector[ClippedTerm] clipped
    cdef Sum total = read_sum(engine, [(coefficient, x) for coefficient, x, _ in terms], limit)
    if all(floor <= engine.lower(x) for _, x, floor in terms):
        post_at_most_zero(engine, TRUE_LITERAL, total)
    else:
        for coefficient, x, floor in terms:
            clipped.push_back(ClippedTerm(from_python(coefficient), (<Integer?>x).view, floor))
        add_wide_inequality(engine, TRUE_LITERAL, &clipped, from_python(limit))
    return range(first, engine.queue.slots.size())


def withdraw(Engine engine not None, receipt):
    """Spend no more work on a redundant inequality, if it has a propagator."""
    engine.go_to_root()
    for number in receipt:
        engine.queue.dismiss(number)


cdef Sum read_sum(Engine engine, terms, right_side):
    cdef Sum total = Sum(engine.domains)
    engine.go_to_root()
    for coefficient, x in terms:
        total.add(from_python(coefficient), (<Integer?>x).view)
    total.constant -= from_python(right_side)
    total.normalise()
    return total
