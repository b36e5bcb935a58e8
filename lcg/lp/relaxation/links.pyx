"""Rows that tie an integer to those of its literals that are columns."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport NO_LITERAL, Literal, View, literal_view, negate
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.engine.ladder cimport Ladder
from lcg.lp.relaxation.matrix cimport NO_COLUMN
from lcg.lp.relaxation.writer cimport Writer

from lcg import tuning

cdef size_t MOST_GAPS = tuning.LP_MOST_GAPS

cdef struct Link:
    int64_t value
    Literal literal


def link_literals(Writer writer not None):
    cdef Vector[Link] orders, values
    cdef Ladder* ladder
    cdef int32_t integer
    cdef size_t i
    for integer in range(<int32_t>writer.domains.ladders.size()):
        add_columns_for_gaps(writer, integer)
        ladder = &writer.domains.ladders[integer]
        orders.clear()
        values.clear()
        for i in range(ladder.rungs.size()):
            if is_open_column(writer, ladder.rungs[i].at_least):
                orders.push_back(Link(ladder.rungs[i].value, ladder.rungs[i].at_least))
            if is_open_column(writer, ladder.rungs[i].equals):
                values.push_back(Link(ladder.rungs[i].value, ladder.rungs[i].equals))
        if not orders.empty():
            link_orders(writer, View(2 * integer, False, 1, 0), &orders)
        if not values.empty():
            link_values(writer, View(2 * integer, False, 1, 0), &values)


cdef void add_columns_for_gaps(Writer writer, int32_t integer) noexcept:
    """A value within a gap then makes a literal fractional, which cuts and branching can see."""
    cdef View x = View(2 * integer, False, 1, 0)
    cdef Ladder* ladder = &writer.domains.ladders[integer]
    cdef int32_t column = writer.matrix.find(x)
    cdef size_t i
    if column == NO_COLUMN or column == writer.matrix.objective_column or ladder.gaps.size() > MOST_GAPS:
        return
    for i in range(ladder.gaps.size()):
        if writer.domains.lb(x) < ladder.gaps[i].low and ladder.gaps[i].high < writer.domains.ub(x):
            writer.matrix.column_of(literal_view(writer.domains.at_least_literal(x, ladder.gaps[i].high + 1)))


cdef bint is_open_column(Writer writer, Literal literal) noexcept:
    if literal == NO_LITERAL or writer.domains.truth[literal] != 0:
        return False
    return writer.matrix.find(literal_view(literal)) != NO_COLUMN


cdef void link_orders(Writer writer, View x, Vector[Link]* orders) noexcept:
    """Each true literal raises the lower bound by its step, and each false one lowers the upper."""
    cdef int128 reached = writer.domains.lb(x)
    cdef int64_t below
    cdef int32_t i, count = orders.size()
    writer.begin(reached)
    writer.add(-1, x)
    for i in range(count):
        writer.add_literal(orders[0][i].value - reached, orders[0][i].literal)
        reached = orders[0][i].value
    writer.at_most_zero()
    reached = writer.domains.ub(x)
    writer.begin(-reached)
    writer.add(1, x)
    for i in range(count - 1, -1, -1):
        below = -writer.domains.over_gap(x.base ^ 1, 1 - orders[0][i].value)
        writer.add_literal(reached - below, negate(orders[0][i].literal))
        reached = below
    writer.at_most_zero()
    for i in range(1, count):
        writer.ordered(literal_view(orders[0][i].literal), literal_view(orders[0][i - 1].literal))


cdef void link_values(Writer writer, View x, Vector[Link]* values) noexcept:
    """At most one is true, and it moves both bounds to its value. With all values, these are equations."""
    cdef bint is_whole = <int64_t>values.size() == writer.domains.size(x)
    cdef int128 bound
    cdef int sign
    cdef size_t i
    writer.begin(-1)
    for i in range(values.size()):
        writer.add_literal(1, values[0][i].literal)
    if is_whole:
        writer.zero()
    else:
        writer.at_most_zero()
    if writer.matrix.find(x) == NO_COLUMN:
        return
    for sign in range(1, -2, -2):
        bound = writer.domains.lb(x) if sign > 0 else writer.domains.ub(x)
        writer.begin(sign * bound)
        writer.add(-sign, x)
        for i in range(values.size()):
            writer.add_literal(sign * (values[0][i].value - bound), values[0][i].literal)
        if is_whole:
            writer.zero()
            return
        writer.at_most_zero()
