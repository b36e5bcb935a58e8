"""An order of the short inequalities in which one sweep carries bounds from end to end of their chains.

In any other order, each sweep may move every bound by one link, so that n precedences cost n² steps. An
inequality reads one bound of each variable and moves the other. Here a bound is read only once all that can
move it have had their turn. Bounds on a cycle, and behind one, never get so far.
"""

from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport ALWAYS, LINEAR_LE, Constraint
from lcg.presolve.draft cimport Draft, Linear, linear_of

cdef enum:
    LONGEST_LINK = 3  # start + duration ≤ next start

# 2·variable for its lower bound, and one more for its upper bound.
ctypedef int32_t Bound


cdef int order_along_chains(
    Draft draft, const int32_t* starts, const int32_t* occurrences, Vector[int32_t]* order
) except -1:
    """The constraints of variable v are occurrences[starts[v]:starts[v + 1]]. One may come several times."""
    cdef Vector[int32_t] awaited  # by bound: how many that move it have not been read
    cdef Vector[Bound] ready
    cdef Bound[LONGEST_LINK] read
    cdef Bound bound
    cdef int32_t number, at, count, i
    order.clear()
    awaited.resize(2 * draft.model.variables.size())
    for number in range(<int32_t>draft.model.constraints.size()):
        count = list_read_bounds(draft, number, starts, read)
        for i in range(count):
            awaited[read[i] ^ 1] += count - 1
    for bound in range(<Bound>awaited.size()):
        if awaited[bound] == 0:
            ready.push_back(bound)
    while not ready.empty():
        bound = ready.back()
        ready.pop_back()
        for at in range(starts[bound >> 1], starts[(bound >> 1) + 1]):
            count = list_read_bounds(draft, occurrences[at], starts, read)
            if not contains(read, count, bound):
                continue
            order.push_back(occurrences[at])
            for i in range(count):
                if read[i] != bound:
                    awaited[read[i] ^ 1] -= 1
                    if awaited[read[i] ^ 1] == 0:
                        ready.push_back(read[i] ^ 1)
    return 0


cdef int32_t list_read_bounds(Draft draft, int32_t number, const int32_t* starts, Bound* read) except -1:
    """Returns how many there are, which is 0 for a constraint that is no link. Constants have no occurrences."""
    cdef Constraint* constraint = &draft.model.constraints[number]
    cdef int32_t i, variable, count = 0
    draft.spend(1)
    if constraint.kind != LINEAR_LE or constraint.mode != ALWAYS:
        return 0
    cdef Linear linear = linear_of(draft.model, constraint)
    for i in range(linear.length if linear.length <= LONGEST_LINK else 0):
        variable = linear.variables[i]
        read[count] = 2 * variable + (linear.coefficients[i] < 0)
        count += starts[variable] < starts[variable + 1]
    return count


cdef inline bint contains(const Bound* bounds, int32_t count, Bound bound) noexcept:
    cdef int32_t i
    for i in range(count):
        if bounds[i] == bound:
            return True
    return False
