"""Clauses, conjunctions, parity and set membership, all posted as clauses."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.propagators.poster cimport Poster
from lcg.propagators.values cimport list_values, restrict_to_ranges

from lcg import tuning

cdef int LARGEST_LISTED_DOMAIN = tuning.LARGEST_LISTED_DOMAIN


def post_clause(Poster poster):
    cdef Vector[Literal] literals
    read_literals(poster, 0, False, &literals)
    read_literals(poster, 1, True, &literals)
    post_disjunction(poster.engine, &literals, poster.must_hold(), poster.must_fail())


def post_conjunction(Poster poster):
    cdef Vector[Literal] negations
    read_literals(poster, 0, True, &negations)
    post_disjunction(poster.engine, &negations, poster.must_fail(), poster.must_hold())


def post_xor(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[Literal] literals
    cdef Literal parity = FALSE_LITERAL, last = FALSE_LITERAL, combined
    cdef size_t i
    read_literals(poster, 0, False, &literals)
    for i in range(literals.size()):
        if i < 2:
            parity = last
        else:
            combined = engine.domains.new_literal()
            post_differ(engine, combined, parity, last)
            post_differ(engine, negate(combined), parity, negate(last))
            parity = combined
        last = literals[i]
    post_differ(engine, poster.must_hold(), parity, last)
    post_differ(engine, poster.must_fail(), parity, negate(last))


def post_member(Poster poster):
    cdef Literal inside = poster.must_hold(), outside = poster.must_fail()
    post_membership(poster.engine, poster.variable(0), poster.numbers(1), poster.length(1), inside, outside)


cdef void post_membership(
    Engine engine, View x, const int64_t* ranges, int32_t count, Literal inside, Literal outside
) noexcept:
    cdef int32_t i
    if inside == TRUE_LITERAL:
        restrict_to_ranges(engine, x, ranges, count)
    elif count > 2 and engine.domains.size(x) <= LARGEST_LISTED_DOMAIN:
        post_member_by_values(engine, x, ranges, count, inside, outside)
    else:
        for i in range(0, count, 2):
            exclude(engine, outside, x, ranges[i], ranges[i + 1])
            if ranges[i] > -MAX_VALUE:
                exclude(engine, inside, x, ranges[i - 1] + 1 if i > 0 else -MAX_VALUE, ranges[i] - 1)
        if count == 0 or ranges[count - 1] < MAX_VALUE:
            exclude(engine, inside, x, ranges[count - 1] + 1 if count > 0 else -MAX_VALUE, MAX_VALUE)


cdef void read_literals(Poster poster, int argument, bint negated, Vector[Literal]* literals) noexcept:
    cdef int32_t i
    for i in range(poster.length(argument)):
        literals.push_back(poster.literal(poster.numbers(argument)[i]) ^ negated)


cdef void post_disjunction(Engine engine, Vector[Literal]* literals, Literal holds, Literal fails) noexcept:
    cdef size_t i
    if fails != FALSE_LITERAL:
        for i in range(literals.size()):
            engine.post_some(negate(fails), negate(literals[0][i]))
    literals.push_back(negate(holds))
    engine.post_clause(literals.data(), literals.size())


cdef void post_differ(Engine engine, Literal condition, Literal a, Literal b) noexcept:
    engine.post_some(negate(condition), a, b)
    engine.post_some(negate(condition), negate(a), negate(b))


cdef void exclude(Engine engine, Literal condition, View x, int64_t low, int64_t high) noexcept:
    """condition → x ∉ low..high"""
    low, high = max(low, engine.domains.lb(x)), min(high, engine.domains.ub(x))
    if condition == FALSE_LITERAL or low > high:
        return
    if low == high:
        engine.post_some(negate(condition), negate(engine.domains.equals_literal(x, low)))
        return
    cdef Literal below = engine.domains.at_least_literal(minus(x), 1 - low)
    engine.post_some(negate(condition), below, engine.domains.at_least_literal(x, high + 1))


cdef void post_member_by_values(
    Engine engine, View x, const int64_t* ranges, int32_t count, Literal inside, Literal outside
) noexcept:
    cdef Vector[int64_t] values
    cdef Vector[Literal] members, others
    cdef int32_t at = 0
    cdef size_t i
    list_values(engine, x, &values)
    for i in range(values.size()):
        while at < count and ranges[at + 1] < values[i]:
            at += 2
        if at < count and ranges[at] <= values[i]:
            members.push_back(engine.domains.equals_literal(x, values[i]))
        else:
            others.push_back(engine.domains.equals_literal(x, values[i]))
    post_disjunction(engine, &members, inside, outside)
    post_disjunction(engine, &others, outside, inside)
