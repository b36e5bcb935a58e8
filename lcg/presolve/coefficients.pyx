"""Makes the coefficients of linear constraints as small as their solutions allow."""

from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.integers cimport floor_div, gcd, int128, magnitude
from lcg.model.model cimport LINEAR_LE, LINEAR_NE, Constraint
from lcg.presolve.draft cimport Draft, Interval, Linear, Term, is_value, linear_of


def reduce_coefficients(Draft draft not None):
    cdef Constraint* constraint
    cdef Linear linear
    cdef Interval total
    cdef size_t number
    for number in range(draft.model.constraints.size()):
        constraint = &draft.model.constraints[number]
        if constraint.kind > LINEAR_NE:
            continue
        linear = linear_of(draft.model, constraint)
        draft.spend(1 + linear.length)
        if not draft.may_go_on():
            return
        if not draft.measure(linear, &total):
            continue
        if constraint.kind == LINEAR_LE and linear.length > 1 and total.low <= linear.constant < total.high:
            if not draft.mentions_objective(linear):
                cap_coefficients(draft, constraint, total.high - linear.constant)
        if constraint.kind <= LINEAR_NE:
            divide(draft, constraint)


cdef int cap_coefficients(Draft draft, Constraint* constraint, int128 excess) except -1:
    """The sum can overshoot by `excess` at most, so no step of a variable need count for more than that.

    If every step is enough and every variable is Boolean, the constraint is a clause.
    """
    cdef int128 constant = draft.model.scalar(constraint, 2)
    cdef bint is_clause = True
    cdef int32_t capped = 0
    cdef int64_t cap
    cdef Term* term
    cdef size_t i
    draft.list_terms(constraint, 1)
    for i in range(draft.terms.size()):
        term = &draft.terms[i]
        is_clause &= draft.lower(term.variable) == 0 and draft.upper(term.variable) == 1
        if magnitude(term.coefficient) < excess:
            is_clause = False
        elif magnitude(term.coefficient) > excess:
            cap = <int64_t>(excess if term.coefficient > 0 else -excess)
            constant -= <int128>(term.coefficient - cap) * (
                draft.upper(term.variable) if cap > 0 else draft.lower(term.variable)
            )
            term.coefficient = cap
            capped += 1
    if is_clause:
        draft.literals.clear()
        for i in range(draft.terms.size()):
            draft.literals.push_back(2 * draft.terms[i].variable + (draft.terms[i].coefficient > 0))
        draft.write_clause(constraint)
    elif capped and is_value(constant):
        draft.write_linear(constraint, LINEAR_LE, <int64_t>constant)
        draft.tally.tightened_coefficients += capped
    return 0


cdef int divide(Draft draft, Constraint* constraint) except -1:
    cdef Linear linear = linear_of(draft.model, constraint)
    cdef int64_t divisor = 0
    cdef int32_t i
    for i in range(linear.length):
        if linear.coefficients[i] == 1 or linear.coefficients[i] == -1:
            return 0
        divisor = <int64_t>gcd(linear.coefficients[i], divisor)
    if divisor <= 1:
        return 0
    draft.tally.divided_constraints += 1
    if constraint.kind != LINEAR_LE and linear.constant % divisor != 0:
        draft.decide(constraint, constraint.kind == LINEAR_NE)
        return 0
    draft.list_terms(constraint, 1)
    for i in range(linear.length):
        draft.terms[i].coefficient = linear.coefficients[i] // divisor
    return draft.write_linear(constraint, constraint.kind, floor_div(linear.constant, divisor))
