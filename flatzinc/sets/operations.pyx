"""The functions whose result is a set, and the global constraints on sets. These always hold."""

from libc.stdint cimport int32_t, int64_t

from flatzinc.sets.gates cimport Gates
from flatzinc.sets.variables cimport Cell, IntSet, list_cells, list_values
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport LINEAR_EQ, LINEAR_LE


def union(Gates gates, list sets, IntSet result):
    cdef Vector[Cell] cells
    cdef Vector[int32_t] members
    cdef size_t at = 0
    cdef int64_t value
    list_cells([*sets, result], &cells)
    while at < cells.size():
        value = cells[at].value
        at = read_column(sets, &cells, at, &members, NULL)
        result.record(value, gates.any_of(&members, result.known(value)))


def intersection(Gates gates, IntSet a, IntSet b, IntSet result):
    cdef Vector[int64_t] values
    cdef int32_t in_a, in_b
    cdef size_t i
    list_values([a if a.width < b.width else b, result], &values)
    for i in range(values.size()):
        if gates.is_false(a.known(values[i])) or gates.is_false(b.known(values[i])):
            result.define(values[i], gates.false)
            continue
        in_a = a.member(values[i])
        in_b = b.member(values[i])
        result.record(values[i], gates.both(in_a, in_b, result.known(values[i])))


def difference(Gates gates, IntSet a, IntSet b, IntSet result):
    cdef Vector[int64_t] values
    cdef int32_t in_a, not_in_b
    cdef size_t i
    list_values([a, result], &values)
    for i in range(values.size()):
        in_a = a.member(values[i])
        not_in_b = gates.true if gates.is_false(in_a) else gates.negation(b.member(values[i]))
        result.record(values[i], gates.both(in_a, not_in_b, result.known(values[i])))


def symmetric_difference(Gates gates, IntSet a, IntSet b, IntSet result):
    cdef Vector[int64_t] values
    cdef int32_t in_a, in_b
    cdef size_t i
    list_values([a, b, result], &values)
    for i in range(values.size()):
        in_a = a.member(values[i])
        in_b = b.member(values[i])
        result.record(values[i], gates.differ(in_a, in_b, result.known(values[i])))


def element(Gates gates, int32_t index, list sets, IntSet result):
    """The result is empty if the index lies outside the array."""
    cdef Vector[Cell] cells
    cdef Vector[int32_t] choices, members, owners, holders
    cdef list candidates = []
    cdef size_t at = 0, i
    cdef int64_t value
    cdef int32_t chosen, in_result
    cdef bint is_constant
    for i in range(len(sets)):
        chosen = gates.has_value(index, i + 1)
        if not gates.is_false(chosen):
            choices.push_back(chosen)
            candidates.append(sets[i])
    list_cells([*candidates, result], &cells)
    while at < cells.size():
        value = cells[at].value
        at = read_column(candidates, &cells, at, &members, &owners)
        holders.clear()
        is_constant = True
        for i in range(members.size()):
            if not gates.is_false(members[i]):
                holders.push_back(choices[owners[i]])
                is_constant &= gates.is_true(members[i])
        if is_constant:
            result.record(value, gates.any_of(&holders, result.known(value)))
            continue
        in_result = result.member(value)
        for i in range(members.size()):
            gates.some(~choices[owners[i]], ~members[i], in_result)
            gates.some(~choices[owners[i]], ~in_result, members[i])
        holders.push_back(gates.negation(in_result))
        gates.any_of(&holders, gates.true)


def is_index(Gates gates, int32_t index, int64_t first, int64_t length, int32_t truth):
    cdef Vector[int64_t] ranges
    if length > 0:
        ranges.push_back(first)
        ranges.push_back(first + length - 1)
    return gates.within(index, &ranges, truth)


def disjoint(Gates gates, list sets):
    cdef Vector[Cell] cells
    cdef Vector[int32_t] members
    cdef size_t at = 0
    list_cells(sets, &cells)
    while at < cells.size():
        at = read_column(sets, &cells, at, &members, NULL)
        gates.count(&members, LINEAR_LE, gates.true)


def partition(Gates gates, list sets, IntSet whole):
    cdef Vector[Cell] cells
    cdef Vector[int32_t] members
    cdef size_t at = 0
    cdef int32_t in_whole
    list_cells([*sets, whole], &cells)
    while at < cells.size():
        in_whole = whole.member(cells[at].value)
        at = read_column(sets, &cells, at, &members, NULL)
        gates.count(&members, LINEAR_EQ, in_whole)


def link(Gates gates, IntSet s, list booleans, int64_t first):
    cdef int64_t i
    for i in range(len(booleans)):
        s.define(first + i, booleans[i])


def channel(Gates gates, list xs, int64_t first_x, list sets, int64_t first_set):
    """xs[i] = j if and only if sets[j] holds i."""
    cdef int64_t i, j
    cdef IntSet s
    for x in xs:
        is_index(gates, x, first_set, len(sets), gates.true)
    for j, s in enumerate(sets):
        confine(gates, s, first_x, len(xs))
        for i in range(len(xs)):
            s.define(first_x + i, gates.has_value(xs[i], first_set + j))


def inverse(Gates gates, list fs, int64_t first_f, list gs, int64_t first_g):
    """fs[i] holds j if and only if gs[j] holds i."""
    mirror(gates, fs, first_f, gs, first_g)
    mirror(gates, gs, first_g, fs, first_f)


cdef int mirror(Gates gates, list fs, int64_t first_f, list gs, int64_t first_g) except -1:
    cdef Vector[int64_t] values
    cdef int64_t i
    cdef size_t k
    cdef IntSet f
    for i, f in enumerate(fs):
        confine(gates, f, first_g, len(gs))
        values.clear()
        f.append_values(&values, first_g, first_g + len(gs) - 1)
        for k in range(values.size()):
            f.define(values[k], (<IntSet?>gs[values[k] - first_g]).member(first_f + i))
    return 0


cdef int confine(Gates gates, IntSet s, int64_t first, int64_t length) except -1:
    cdef Vector[int64_t] values
    cdef size_t i
    s.append_values(&values)
    for i in range(values.size()):
        if not first <= values[i] < first + length:
            s.define(values[i], gates.false)
    return 0


cdef size_t read_column(
    list sets, Vector[Cell]* cells, size_t at, Vector[int32_t]* members, Vector[int32_t]* owners
) except 0:
    """The Booleans that `sets` have for the value of the cell `at`. Return where the next value's cells begin."""
    cdef int64_t value = cells[0][at].value
    cdef int32_t owner
    members.clear()
    if owners != NULL:
        owners.clear()
    while at < cells.size() and cells[0][at].value == value:
        owner = cells[0][at].owner
        at += 1
        if owner < len(sets):
            members.push_back((<IntSet>sets[owner]).member(value))
            if owners != NULL:
                owners.push_back(owner)
    return at
