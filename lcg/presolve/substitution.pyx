"""Puts representatives and fixed values into the constraints, and removes those that the domains decide.

Afterwards sums and clauses list each variable once and in order, so that equal ones look the same.
"""

from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from lcg.model.basics.containers cimport sort
from lcg.model.basics.integers cimport int128
from lcg.model.model cimport (
    ALWAYS, CLAUSE, CONJUNCTION, IMPLIED, LINEAR_EQ, LINEAR_LE, LINEAR_NE, MEMBER, NO_VARIABLE, REIFIED,
    Constraint, Slice,
)
from lcg.presolve.draft cimport (
    REMOVED, Draft, Interval, Linear, ModelLiteral, Term, is_value, linear_of, set_covers,
)

cdef enum:
    LONG_RUN = 16

ctypedef unordered_map[int64_t, Slice] Renamed  # long runs that many constraints may share, and go on sharing


def substitute(Draft draft not None):
    cdef Renamed renamed
    cdef Constraint* constraint
    cdef size_t number
    for number in range(draft.model.constraints.size()):
        constraint = &draft.model.constraints[number]
        if constraint.kind == REMOVED:
            continue
        if draft.is_infeasible:
            break
        if draft.needs_substitution:
            rename_variables(draft, constraint, &renamed)
        if draft.must_hold(constraint):
            make_unconditional(constraint)
        if constraint.mode == IMPLIED and draft.upper(constraint.control) == 0:
            draft.decide(constraint, True)
        elif constraint.kind <= LINEAR_NE:
            simplify_linear(draft, constraint)
        elif constraint.kind == CLAUSE or constraint.kind == CONJUNCTION:
            simplify_literals(draft, constraint)
        elif constraint.kind == MEMBER:
            simplify_member(draft, constraint)
    draft.needs_substitution = False


cdef inline void make_unconditional(Constraint* constraint) noexcept:
    constraint.mode, constraint.control = ALWAYS, NO_VARIABLE


cdef int rename_variables(Draft draft, Constraint* constraint, Renamed* renamed) except -1:
    cdef Slice* run
    cdef int64_t key
    cdef int index
    if constraint.mode != ALWAYS:
        constraint.control = draft.representative(constraint.control)
    for index in range(draft.arities[constraint.kind]):
        if not draft.variable_arguments[constraint.kind] >> index & 1:
            continue
        run = &draft.model.arguments[constraint.first_argument + index]
        key = <int64_t>run.start << 32 | run.length
        if run.length < LONG_RUN:
            rename_argument(draft, constraint, index)
        elif renamed.count(key):
            run[0] = renamed[0][key]
        else:
            rename_argument(draft, constraint, index)
            renamed[0][key] = run[0]
    return 0


cdef inline int rename_argument(Draft draft, Constraint* constraint, int index) except -1:
    cdef Slice run = draft.model.argument(constraint, index)
    cdef int64_t* variables = draft.model.items(run)
    cdef int32_t i = 0
    draft.spend(run.length)
    while i < run.length and draft.parents[variables[i]] == variables[i]:
        i += 1
    if i == run.length:
        return 0
    draft.numbers.clear()
    for i in range(run.length):
        draft.numbers.push_back(draft.representative(variables[i]))
    return draft.write_argument(constraint, index)


cdef int simplify_linear(Draft draft, Constraint* constraint) except -1:
    cdef Linear linear = linear_of(draft.model, constraint)
    cdef Interval total
    draft.spend(1 + linear.length)
    if not draft.measure(linear, &total):
        return 0
    if not is_tidy(draft, linear) or draft.must_fail(constraint):
        tidy(draft, constraint)
        linear = linear_of(draft.model, constraint)
        draft.measure(linear, &total)
    if constraint.kind == LINEAR_LE:
        if total.high <= linear.constant or total.low > linear.constant:
            draft.decide(constraint, total.high <= linear.constant)
    elif not total.low <= linear.constant <= total.high:
        draft.decide(constraint, constraint.kind == LINEAR_NE)
    elif total.low == total.high:
        draft.decide(constraint, constraint.kind == LINEAR_EQ)
    return 0


cdef inline bint is_tidy(Draft draft, Linear linear) noexcept:
    cdef int32_t i
    for i in range(linear.length):
        if linear.coefficients[i] == 0 or draft.is_fixed(linear.variables[i]):
            return False
        if i > 0 and linear.variables[i - 1] >= linear.variables[i]:
            return False
    return True


cdef inline bint by_variable(Term a, Term b) noexcept nogil:
    return a.variable < b.variable


cdef int tidy(Draft draft, Constraint* constraint) except -1:
    """Collect the terms of each open variable, and negate a constraint that must fail."""
    cdef bint fails = draft.must_fail(constraint), is_flipped = fails and constraint.kind == LINEAR_LE
    cdef int128 constant = draft.model.scalar(constraint, 2)
    cdef size_t i, count = 0
    cdef int kind = constraint.kind
    if is_flipped:
        constant = -constant - 1
    elif fails:
        kind = LINEAR_NE if kind == LINEAR_EQ else LINEAR_EQ
    draft.list_terms(constraint, -1 if is_flipped else 1)
    cdef Term* terms = draft.terms.data()
    sort(terms, terms + draft.terms.size(), by_variable)
    for i in range(draft.terms.size()):
        if draft.is_fixed(terms[i].variable):
            constant -= <int128>terms[i].coefficient * draft.lower(terms[i].variable)
        elif i + 1 < draft.terms.size() and terms[i + 1].variable == terms[i].variable:
            terms[i + 1].coefficient += terms[i].coefficient
        elif terms[i].coefficient != 0:
            terms[count] = terms[i]
            count += 1
    if is_value(constant):
        draft.terms.resize(count)
        draft.write_linear(constraint, kind, <int64_t>constant)
        if fails:
            make_unconditional(constraint)
    return 0


cdef int simplify_literals(Draft draft, Constraint* constraint) except -1:
    cdef bint is_clause = constraint.kind == CLAUSE
    cdef size_t i, count = 0
    draft.list_literals(constraint)
    draft.spend(1 + draft.literals.size())
    cdef ModelLiteral* literals = draft.literals.data()
    sort(literals, literals + draft.literals.size())
    for i in range(draft.literals.size()):
        if draft.is_false(literals[i] ^ 1) or (count > 0 and literals[count - 1] == literals[i] ^ 1):
            draft.decide(constraint, is_clause)
            return 0
        if not draft.is_false(literals[i]) and (count == 0 or literals[count - 1] != literals[i]):
            literals[count] = literals[i]
            count += 1
    draft.literals.resize(count)
    if count == 0:
        draft.decide(constraint, not is_clause)
    elif count == 1 and constraint.mode == REIFIED:
        draft.write_link(constraint, literals[0] >> 1, constraint.control, is_clause and literals[0] & 1)
    elif is_clause:
        draft.write_clause(constraint)
    elif draft.must_fail(constraint):
        draft.write_clause(constraint)
        make_unconditional(constraint)
    else:
        draft.numbers.clear()
        for i in range(count):
            draft.numbers.push_back(literals[i] >> 1)
        draft.write_argument(constraint, 0)
    return 0


cdef int simplify_member(Draft draft, Constraint* constraint) except -1:
    cdef int32_t variable = draft.model.scalar(constraint, 0)
    cdef Slice ranges = draft.model.argument(constraint, 1)
    if set_covers(draft.model, ranges, draft.lower(variable), draft.upper(variable)):
        draft.decide(constraint, True)
    elif draft.is_fixed(variable):
        draft.decide(constraint, False)
    elif constraint.mode == ALWAYS:
        draft.restrict(variable, ranges)
        draft.decide(constraint, True)
    return draft.spend(1)
