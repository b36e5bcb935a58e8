"""Removes the definitions of variables that nothing else mentions, and fixes what is left unconstrained."""

from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128, magnitude
from lcg.model.model cimport (
    ALWAYS, DIV, ELEMENT, LINEAR_EQ, LINEAR_NE, MOD, POW, REIFIED, Constraint, Slice,
)
from lcg.presolve.draft cimport REMOVED, Definition, Draft, Interval, Linear, linear_of
from lcg.presolve.images cimport bounds_of, has_zero, image, is_function, positions_of

cdef struct Uses:
    int64_t count
    int32_t constraints  # the exclusive or of their numbers, which names the last one that is left


def remove_unused(Draft draft not None):
    cdef Vector[Uses] uses
    cdef Vector[int32_t] candidates
    cdef Constraint* constraint
    cdef int32_t number, variable
    cdef size_t i
    uses.resize(draft.model.variables.size())
    for number in range(<int32_t>draft.model.constraints.size()):
        if draft.model.constraints[number].kind != REMOVED:
            count_uses(draft, number, 1, uses.data())
    for variable in range(<int32_t>uses.size()):
        if uses[variable].count <= 1 and draft.parents[variable] == variable:
            candidates.push_back(variable)
    while not candidates.empty() and draft.may_go_on():
        variable = candidates.back()
        candidates.pop_back()
        if draft.is_protected[variable] or draft.is_fixed(variable):
            continue
        if uses[variable].count == 1:
            constraint = &draft.model.constraints[uses[variable].constraints]
            if not can_always_satisfy(draft, variable, constraint):
                continue
            count_uses(draft, uses[variable].constraints, -1, uses.data())
            for i in range(draft.mentioned.size()):
                if uses[draft.mentioned[i]].count <= 1:
                    candidates.push_back(draft.mentioned[i])
            if constraint.mode == ALWAYS or constraint.mode == REIFIED:  # or else a false control will do
                draft.definitions.push_back(Definition(variable, constraint[0]))
            constraint.kind = REMOVED
            draft.tally.unused_definitions += 1
        fix_anywhere(draft, variable)


cdef int count_uses(Draft draft, int32_t number, int change, Uses* uses) except -1:
    cdef size_t i
    draft.list_variables(&draft.model.constraints[number])
    for i in range(draft.mentioned.size()):
        uses[draft.mentioned[i]].count += change
        uses[draft.mentioned[i]].constraints ^= number
    return draft.spend(1 + draft.mentioned.size())


cdef void fix_anywhere(Draft draft, int32_t variable) noexcept:
    cdef int64_t value = draft.lower(variable)
    if draft.covers(variable, 0, 0):
        value = 0
    elif magnitude(draft.upper(variable)) < magnitude(value):
        value = draft.upper(variable)
    draft.narrow(variable, value, value)
    draft.tally.unused_variables += 1


cdef bint can_always_satisfy(Draft draft, int32_t variable, Constraint* constraint) except -1:
    """Whether the variable has a value that satisfies the constraint, whatever the others take."""
    cdef Interval total
    if constraint.mode != ALWAYS:
        return constraint.control == variable and (
            constraint.kind > LINEAR_NE or draft.measure(linear_of(draft.model, constraint), &total)
        )
    if constraint.kind == LINEAR_EQ:
        return can_balance(draft, variable, linear_of(draft.model, constraint))
    if not is_function(constraint) or constraint.kind == POW or draft.result(constraint) != variable:
        return False
    if constraint.kind == ELEMENT:
        return can_take_any_entry(draft, variable, constraint)
    if constraint.kind == DIV or constraint.kind == MOD:
        if has_zero(bounds_of(draft, draft.model.scalar(constraint, 1))):
            return False
    total = image(draft, constraint)
    return total.low <= total.high and draft.covers(variable, total.low, total.high)


cdef bint can_balance(Draft draft, int32_t variable, Linear equation) except -1:
    cdef Interval total, x = bounds_of(draft, variable)
    cdef int32_t at = 0
    draft.spend(equation.length)
    while equation.variables[at] != variable:
        at += 1
    cdef int128 sign = equation.coefficients[at]
    if magnitude(sign) != 1 or draft.mentions_objective(equation) or not draft.measure(equation, &total):
        return False
    cdef int128 below = equation.constant - total.low, above = total.high - equation.constant
    if sign > 0:
        return draft.covers(variable, x.high - above, x.low + below)
    return draft.covers(variable, x.high - below, x.low + above)


cdef bint can_take_any_entry(Draft draft, int32_t variable, Constraint* element) except -1:
    cdef Slice array = draft.model.argument(element, 2)
    cdef Interval positions = positions_of(draft, element)
    cdef int32_t i, entry
    if positions.low < 0 or positions.high >= array.length:
        return False
    draft.spend(array.length)
    for i in range(<int32_t>positions.low, <int32_t>positions.high + 1):
        entry = draft.model.items(array)[i]
        if not draft.covers(variable, draft.lower(entry), draft.upper(entry)):
            return False
    return True
