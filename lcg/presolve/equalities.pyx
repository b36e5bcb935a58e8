"""Merges the two variables of each equation x = y."""

from lcg.model.model cimport ALWAYS, LINEAR_EQ, Constraint
from lcg.presolve.draft cimport REMOVED, Draft, Linear, linear_of


def merge_equal_variables(Draft draft not None):
    cdef Constraint* constraint
    cdef Linear linear
    cdef size_t number
    for number in range(draft.model.constraints.size()):
        constraint = &draft.model.constraints[number]
        draft.spend(1)
        if constraint.kind == LINEAR_EQ and constraint.mode == ALWAYS:
            linear = linear_of(draft.model, constraint)
            if is_equality(linear):
                draft.merge(linear.variables[0], linear.variables[1])
                constraint.kind = REMOVED


cdef inline bint is_equality(Linear linear) noexcept:
    return (
        linear.length == 2 and linear.constant == 0
        and linear.coefficients[0] * linear.coefficients[1] == -1 and -1 <= linear.coefficients[0] <= 1
    )
