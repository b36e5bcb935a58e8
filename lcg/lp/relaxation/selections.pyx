"""Relaxations over value literals: membership, element, all-different and circuit.

Only a variable that already has value literals takes part, so that the relaxation does not slow the engine.
"""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, minus
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.lp.relaxation.writer cimport Writer
from lcg.loading.loader cimport Loader
from lcg.propagators.values cimport list_values

from bisect import bisect_right

from lcg import tuning

cdef int MOST_VALUES = tuning.LP_MOST_VALUES
cdef int MOST_TIED_ENTRIES = tuning.LP_MOST_TIED_ENTRIES


cdef bint has_value_literals(Domains domains, View x) noexcept:
    if x.is_literal or domains.is_fixed(x):
        return True
    return domains.ladders[x.base >> 1].has_value_literals and domains.size(x) <= MOST_VALUES


def member(Loader loader, Writer writer):
    borders = [<object>loader.numbers(1)[i] + i % 2 for i in range(<size_t>loader.length(1))]
    write_membership(loader, writer, loader.variable(0), borders, loader.must_hold(), loader.must_fail())


cdef void write_membership(
    Loader loader, Writer writer, View x, list borders, Literal inside, Literal outside
) except *:
    """The set runs from the first border to just below the second, and so on."""
    cdef Vector[int64_t] values
    cdef Literal condition
    cdef size_t i
    if not has_value_literals(writer.domains, x):
        return
    list_values(loader.engine, x, &values)
    are_inside = [bisect_right(borders, values[i]) % 2 for i in range(values.size())]
    is_set_small = 2 * sum(are_inside) <= len(are_inside)
    for condition, side in ((inside, True), (outside, False)):
        if writer.domains.truth[condition] != 0:
            continue  # the domain says it
        writer.begin(0 if side == is_set_small else -1)
        writer.add_literal(1, condition)
        for i in range(values.size()):
            if are_inside[i] == is_set_small:  # the smaller side makes the shorter row
                writer.add_literal(-1 if side == is_set_small else 1, writer.domains.equals_literal(x, values[i]))
        writer.at_most_zero()


def value_test(Loader loader, Writer writer, Literal equal, Literal different):
    """For a linear equation or disequality that compares one variable with a constant."""
    if loader.length(1) == 1 and abs(loader.numbers(0)[0]) == 1:
        value = <object>loader.number(2) * loader.numbers(0)[0]
        write_membership(loader, writer, loader.views[loader.numbers(1)[0]], [value, value + 1], equal, different)


def element(Loader loader, Writer writer):
    cdef Vector[View] entries
    loader.variables(2, &entries)
    write_element(loader, writer, loader.variable(0), &entries, -loader.number(1), 1, loader.variable(3))


def element_2d(Loader loader, Writer writer):
    """Only within one row or column."""
    cdef View row = loader.variable(0), column = loader.variable(1)
    cdef int64_t width = loader.number(4)
    cdef int128 origin = -<int128>loader.number(2) * width - loader.number(3)
    cdef Vector[View] entries
    if writer.domains.is_fixed(row):
        loader.variables(5, &entries)
        origin += <int128>writer.domains.lb(row) * width
        write_element(loader, writer, column, &entries, origin, 1, loader.variable(6))
    elif writer.domains.is_fixed(column):
        loader.variables(5, &entries)
        write_element(loader, writer, row, &entries, origin + writer.domains.lb(column), width, loader.variable(6))


cdef void write_element(
    Loader loader, Writer writer, View index, Vector[View]* entries, int128 origin, int128 stride, View result
) noexcept:
    """result = entries[origin + stride·index]"""
    cdef Vector[int64_t] values
    cdef Vector[Literal] choices
    cdef Vector[View] chosen
    cdef bint is_constant = True
    cdef int128 place
    cdef size_t i
    if not has_value_literals(writer.domains, index):
        return
    list_values(loader.engine, index, &values)
    for i in range(values.size()):
        place = origin + stride * values[i]
        if 0 <= place < <int128>entries.size():
            choices.push_back(writer.domains.equals_literal(index, values[i]))
            chosen.push_back(entries[0][<size_t>place])
            is_constant = is_constant and writer.domains.is_fixed(chosen.back())
    for _ in range(1 if is_constant else 2):
        writer.begin(0)
        writer.add(-1, result)
        for i in range(chosen.size()):
            writer.add_literal(writer.domains.lb(chosen[i]), choices[i])
        if is_constant:
            writer.zero()
            return
        writer.at_most_zero()
        for i in range(chosen.size()):
            if chosen.size() <= MOST_TIED_ENTRIES and not writer.domains.is_fixed(chosen[i]):
                writer.ordered(chosen[i], result, choices[i])
            chosen[i] = minus(chosen[i])
        result = minus(result)


def all_different(Loader loader, Writer writer):
    """Each value is taken at most once, and exactly once in a permutation."""
    cdef Vector[View] xs
    cdef Vector[int64_t] values
    cdef size_t i, j, encoded = 0
    cdef Literal literal
    cdef dict takers = {}
    loader.variables(0, &xs)
    for i in range(xs.size()):
        if has_value_literals(writer.domains, xs[i]):
            loader.engine.loop.stop.check()
            encoded += 1
            list_values(loader.engine, xs[i], &values)
            for j in range(values.size()):
                takers.setdefault(values[j], []).append(writer.domains.equals_literal(xs[i], values[j]))
    for literals in takers.values():
        loader.engine.loop.stop.check()
        writer.begin(-1)
        for literal in literals:
            writer.add_literal(1, literal)
        if <size_t>len(takers) == encoded:
            writer.zero()
        else:
            writer.at_most_zero()
    if encoded < xs.size():
        write_least_sum(writer, &xs, 1)
        write_least_sum(writer, &xs, -1)


cdef void write_least_sum(Writer writer, Vector[View]* xs, int sign) noexcept:
    """Distinct values add up to no less than the lowest consecutive ones."""
    cdef int128 count = xs.size()
    cdef int64_t lowest = MAX_VALUE
    cdef size_t i
    for i in range(xs.size()):
        lowest = min(lowest, writer.domains.lb(xs[0][i] if sign > 0 else minus(xs[0][i])))
    writer.begin(count * lowest + count * (count - 1) // 2)
    for i in range(xs.size()):
        writer.add(-sign, xs[0][i])
    writer.at_most_zero()


def circuit(Loader loader, Writer writer):
    """The assignment relaxation. Its subtours are cut off later."""
    cdef Vector[View] successors
    cdef Vector[int64_t] values
    cdef size_t i
    cdef int32_t tail, count = loader.length(0)
    cdef int64_t first = loader.number(1)
    all_different(loader, writer)
    loader.variables(0, &successors)
    arcs = []
    for tail in range(count):
        if has_value_literals(writer.domains, successors[tail]):
            loader.engine.loop.stop.check()
            list_values(loader.engine, successors[tail], &values)
            for i in range(values.size()):
                arcs.append((tail, values[i] - first, writer.domains.equals_literal(successors[tail], values[i])))
    writer.matrix.tours.append((count, arcs))


SELECTIONS = {
    "all_different": all_different,
    "circuit": circuit,
    "element": element,
    "element_2d": element_2d,
    "inverse": all_different,
    "member": member,
    "subcircuit": all_different,
}
