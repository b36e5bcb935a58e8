"""Finds constraints that say the same, through a hash table of their keys.

Of two inequalities on one sum the tighter stays. Two reifications of one constraint, or of it and its
negation, share a control, and two calls of one function share a result.
"""

from libc.stdint cimport INT64_MIN, int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcmp

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport next_random
from lcg.model.model cimport (
    FIRST_GLOBAL, LINEAR_EQ, LINEAR_LE, LINEAR_NE, NO_VARIABLE, REIFIED, Constraint, Slice,
)
from lcg.presolve.draft cimport REMOVED, Draft, Linear, linear_of
from lcg.presolve.images cimport is_function

cdef enum:
    VACANT = -1
    LONGEST_COPIED_DATA = 64

cdef struct Slot:
    uint32_t fingerprint
    int32_t constraint

ctypedef Vector[int64_t] Key


def remove_duplicates(Draft draft not None):
    cdef Vector[Slot] table
    cdef Key key, other_key
    cdef Constraint* constraint
    cdef Constraint* earlier
    cdef size_t number, at, size = 2
    cdef uint64_t code
    cdef bint is_negated, is_opposite
    while 2 * size < 3 * draft.model.constraints.size():
        size *= 2
    table.assign(size, Slot(0, VACANT))
    for number in range(draft.model.constraints.size()):
        constraint = &draft.model.constraints[number]
        if constraint.kind == REMOVED:
            continue
        if not draft.may_go_on():
            return
        is_negated = write_key(draft, constraint, &key)
        code = hash_of(&key)
        at = code & (size - 1)
        while table[at].constraint != VACANT:
            if table[at].fingerprint == code >> 32:
                earlier = &draft.model.constraints[table[at].constraint]
                is_opposite = write_key(draft, earlier, &other_key) != is_negated
                if are_equal(&key, &other_key):
                    absorb(draft, earlier, constraint, is_opposite)
                    break
            at = (at + 1) & (size - 1)
        else:
            table[at] = Slot(code >> 32, number)


cdef int absorb(Draft draft, Constraint* kept, Constraint* repeat, bint is_opposite) except -1:
    if kept.mode != REIFIED and kept.kind == LINEAR_LE:
        draft.tally.dominated_constraints += draft.model.scalar(repeat, 2) != draft.model.scalar(kept, 2)
        draft.tally.duplicate_constraints += draft.model.scalar(repeat, 2) == draft.model.scalar(kept, 2)
        if draft.model.scalar(repeat, 2) < draft.model.scalar(kept, 2):
            kept.first_argument = repeat.first_argument
        repeat.kind = REMOVED
        return 0
    draft.tally.duplicate_constraints += 1
    kept.consistency = max(kept.consistency, repeat.consistency)
    if is_opposite:
        return draft.write_link(repeat, kept.control, repeat.control, True)
    if kept.mode == REIFIED:
        draft.merge(kept.control, repeat.control)
    elif is_function(kept):
        draft.merge(draft.result(kept), draft.result(repeat))
    repeat.kind = REMOVED
    return 0


cdef int write_key(Draft draft, const Constraint* constraint, Key* key) except -1:
    """Returns whether the key describes the negation of the constraint, which must then be reified."""
    cdef bint is_negated = False
    key.clear()
    key.push_back(constraint.kind)
    key.push_back(constraint.mode)
    key.push_back(<int64_t>NO_VARIABLE if constraint.mode == REIFIED else constraint.control)
    if constraint.kind <= LINEAR_NE:
        is_negated = append_linear(constraint, linear_of(draft.model, constraint), key)
    else:
        append_arguments(draft, constraint, key)
    draft.spend(key.size())
    return is_negated


cdef inline bint append_linear(const Constraint* constraint, Linear linear, Key* key) noexcept:
    cdef bint is_reified = constraint.mode == REIFIED, is_inequality = constraint.kind == LINEAR_LE
    cdef int64_t sign = -1 if (is_reified or not is_inequality) and is_better_negated(linear) else 1
    cdef int32_t i
    for i in range(linear.length):
        key.push_back(sign * linear.coefficients[i])
        key.push_back(linear.variables[i])
    if is_inequality:
        if is_reified:
            key.push_back(linear.constant if sign > 0 else -linear.constant - 1)
        return sign < 0
    key.push_back(sign * linear.constant)
    if is_reified:
        key[0][0] = LINEAR_EQ
    return is_reified and constraint.kind == LINEAR_NE


cdef inline bint is_better_negated(Linear linear) noexcept:
    """Whether the first coefficient is negative, and no number would overflow."""
    cdef int32_t i
    for i in range(linear.length):
        if linear.coefficients[i] == INT64_MIN:
            return False
    return linear.length > 0 and linear.coefficients[0] < 0 and linear.constant != INT64_MIN


cdef inline void append_arguments(Draft draft, const Constraint* constraint, Key* key) noexcept:
    cdef Slice run
    cdef int32_t index, i
    for index in range(draft.arities[constraint.kind] - is_function(constraint)):
        run = draft.model.argument(constraint, index)
        key.push_back(run.length)
        if run.length > LONGEST_COPIED_DATA and constraint.kind >= FIRST_GLOBAL:
            key.push_back(run.start)  # a long table is known by its place
        else:
            for i in range(run.length):
                key.push_back(draft.model.items(run)[i])


cdef inline uint64_t hash_of(Key* key) noexcept:
    cdef uint64_t code = 0
    cdef size_t i
    for i in range(key.size()):
        code = (code ^ code >> 29 ^ <uint64_t>key[0][i]) * 0x9E3779B97F4A7C15ULL
    return next_random(&code)


cdef inline bint are_equal(Key* a, Key* b) noexcept:
    return a.size() == b.size() and memcmp(a.data(), b.data(), a.size() * sizeof(int64_t)) == 0
