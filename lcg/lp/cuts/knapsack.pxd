# A row read as a knapsack over literals, which covers and cliques both start from.

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.lp.relaxation.matrix cimport Entry, Row
from lcg.lp.relaxation.program cimport Program

cdef struct Item:
    int64_t weight
    double value  # in the LP's solution
    Literal literal


cdef inline int64_t read_knapsack(Program program, Row* row, int sign, Vector[Item]* items) noexcept:
    """Returns the capacity. Integers count at their least."""
    cdef int64_t capacity = sign * row.bound
    cdef double value
    cdef Entry entry
    cdef View x
    cdef size_t i
    items.clear()
    program.domains.work += 2 * row.entries.size()
    for i in range(row.entries.size()):
        entry = Entry(sign * row.entries[i].coefficient, row.entries[i].column)
        x, value = program.matrix.columns[entry.column], program.values[entry.column]
        capacity -= entry.coefficient * program.matrix.cheapest(entry)
        if x.is_literal and not program.domains.is_fixed(x):
            if entry.coefficient > 0:
                items.push_back(Item(entry.coefficient, value, x.base))
            else:
                items.push_back(Item(-entry.coefficient, 1 - value, x.base ^ 1))
    return capacity


cdef inline bint has_greater_value(Item a, Item b) noexcept nogil:
    return a.value > b.value
