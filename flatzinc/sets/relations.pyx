"""Membership and the comparisons of two sets. Each takes and returns its truth, as a gate does."""

from libc.stdint cimport int32_t, int64_t

from flatzinc.sets.gates cimport OPEN, Gates
from flatzinc.sets.variables cimport IntSet, list_values
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Variable


def contains(Gates gates, int32_t x, IntSet s, int32_t truth):
    cdef Variable domain = gates.model.variables[x]
    cdef Vector[int64_t] values
    cdef int32_t chosen, member
    cdef size_t i
    if s.name is None:
        return gates.within(x, &s.universe, truth)
    if domain.lower == domain.upper:
        if truth == OPEN:
            return s.member(domain.lower)
        s.define(domain.lower, truth)
        return truth
    truth = gates.new_boolean() if truth == OPEN else truth
    gates.some(~truth, gates.within(x, &s.universe, gates.true if gates.is_true(truth) else OPEN))
    s.append_values(&values, domain.lower, domain.upper)
    for i in range(values.size()):
        chosen = gates.has_value(x, values[i])
        if not gates.is_false(chosen):
            member = s.member(values[i])
            gates.some(~chosen, ~truth, member)
            gates.some(~chosen, ~member, truth)
    return truth


def subset(Gates gates, IntSet a, IntSet b, int32_t truth):
    cdef Vector[int64_t] values
    cdef Vector[int32_t] parts
    cdef int32_t each = gates.true if gates.is_true(truth) else OPEN, in_a
    cdef size_t i
    if cannot_fit(a, b):
        return gates.equate(gates.false, truth)
    a.append_values(&values)
    for i in range(values.size()):
        if gates.is_true(b.known(values[i])) or gates.is_false(a.known(values[i])):
            continue
        in_a = a.member(values[i])
        parts.push_back(gates.implies(in_a, b.member(values[i]), each))
    return gates.all_of(&parts, truth)


def superset(Gates gates, IntSet a, IntSet b, int32_t truth):
    return subset(gates, b, a, truth)


def equal(Gates gates, IntSet a, IntSet b, int32_t truth):
    cdef Vector[int64_t] values
    cdef Vector[int32_t] parts
    cdef int32_t in_a
    cdef size_t i
    if cannot_fit(a, b) or cannot_fit(b, a):
        return gates.equate(gates.false, truth)
    list_values([a, b], &values)
    for i in range(values.size()):
        if not gates.is_true(truth):
            in_a = a.member(values[i])
            parts.push_back(gates.same(in_a, b.member(values[i]), OPEN))
        elif a.known(values[i]) == OPEN:
            a.define(values[i], b.member(values[i]))
        else:
            b.define(values[i], a.member(values[i]))
    return gates.all_of(&parts, truth)


def unequal(Gates gates, IntSet a, IntSet b, int32_t truth):
    cdef Vector[int64_t] values
    cdef Vector[int32_t] parts
    cdef int32_t in_a
    cdef size_t i
    if cannot_fit(a, b) or cannot_fit(b, a):
        return gates.equate(gates.true, truth)
    list_values([a, b], &values)
    for i in range(values.size()):
        in_a = a.member(values[i])
        parts.push_back(gates.differ(in_a, b.member(values[i]), OPEN))
    return gates.any_of(&parts, truth)


cdef bint cannot_fit(IntSet a, IntSet b) except -1:
    """Spares listing a huge constant."""
    return a.name is None and a.width > b.width


def less(Gates gates, IntSet a, IntSet b, int32_t truth):
    return precedes(gates, a, b, gates.false, truth)


def less_or_equal(Gates gates, IntSet a, IntSet b, int32_t truth):
    return precedes(gates, a, b, gates.true, truth)


cdef int32_t precedes(Gates gates, IntSet a, IntSet b, int32_t if_equal, int32_t truth) except -1:
    """Sets are ordered as their sorted lists are in a dictionary: {} < {1} < {1, 2} < {1, 3} < {2}.

    So at the least value that only one of them holds, that set is the smaller, unless the other has ended.
    """
    cdef Vector[int64_t] values
    cdef int32_t later = if_equal, a_goes_on = gates.false, b_goes_on = gates.false, in_a, in_b, here
    cdef size_t i
    list_values([a, b], &values)
    for i in range(values.size(), 0, -1):
        in_a = a.member(values[i - 1])
        in_b = b.member(values[i - 1])
        here = gates.new_boolean()  # the order of what the sets hold from this value on
        equate_if(gates, in_a, in_b, here, later)
        equate_if(gates, ~in_a, ~in_b, here, later)
        equate_if(gates, in_a, ~in_b, here, b_goes_on)
        equate_if(gates, ~in_a, in_b, here, ~a_goes_on)
        later = here
        if i > 1:
            a_goes_on = gates.either(in_a, a_goes_on, OPEN)
            b_goes_on = gates.either(in_b, b_goes_on, OPEN)
    return gates.equate(later, truth)


cdef int equate_if(Gates gates, int32_t condition, int32_t other_condition, int32_t a, int32_t b) except -1:
    gates.some(~condition, ~other_condition, ~a, b)
    return gates.some(~condition, ~other_condition, a, ~b)
