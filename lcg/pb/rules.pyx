"""The rules of cutting planes that need only one inequality. Each leaves one that follows from it.

A tracer does the same to the top of its stack, except for dropping root literals, which comes before a push.
"""

from libc.stdint cimport INT32_MAX, int64_t

from lcg.engine.atoms cimport NO_LITERAL, PbConstraint, Weighted
from lcg.model.basics.containers cimport sort
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport ceil_div, int128


cdef int128 slack_at(Domains domains, PbConstraint* constraint, Moment moment) noexcept nogil:
    """By how much the literals that are not false could exceed the degree."""
    cdef int128 slack = -constraint.degree
    cdef size_t i
    for i in range(constraint.terms.size()):
        if not is_false_at(domains, moment, constraint.terms[i].literal):
            slack += constraint.terms[i].coefficient
    return slack


cdef int64_t largest_coefficient(PbConstraint* constraint) noexcept nogil:
    cdef int64_t largest = 0
    cdef size_t i
    for i in range(constraint.terms.size()):
        largest = max(largest, constraint.terms[i].coefficient)
    return largest


cdef void drop_root_literals(Domains domains, PbConstraint* constraint) noexcept nogil:
    cdef Weighted term
    cdef size_t i, kept = 0
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if domains.truth[term.literal] == 0 or domains.assignments[term.literal >> 1].level > 0:
            constraint.terms[kept] = term
            kept += 1
        elif domains.is_true(term.literal):
            constraint.degree -= term.coefficient
    constraint.terms.resize(kept)


cdef void saturate(Domains domains, PbConstraint* constraint) noexcept nogil:
    """No literal need count for more than the degree."""
    cdef bint has_changed = False
    cdef size_t i
    if constraint.degree <= 0:
        constraint.terms.clear()
    for i in range(constraint.terms.size()):
        if constraint.terms[i].coefficient > constraint.degree:
            constraint.terms[i].coefficient, has_changed = constraint.degree, True
    if has_changed and domains.tracer is not None:
        domains.tracer.saturate()


cdef void divide(Domains domains, PbConstraint* constraint, int64_t divisor, Moment moment) noexcept nogil:
    """Literals that are not false are weakened to a multiple first, so a negative slack stays negative."""
    cdef Weighted term
    cdef int64_t quotient, remainder
    cdef size_t i, kept = 0
    if divisor == 1:
        return
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        quotient = term.coefficient // divisor if term.coefficient >= divisor else 0
        remainder = term.coefficient - quotient * divisor
        if is_false_at(domains, moment, term.literal):
            quotient += remainder > 0
        else:
            weaken(domains, constraint, term.literal, remainder)
        constraint.terms[kept] = Weighted(quotient, term.literal)
        kept += quotient > 0
    constraint.terms.resize(kept)
    constraint.degree = ceil_div(constraint.degree, <int128>divisor)
    if domains.tracer is not None:
        domains.tracer.divide(divisor)
    saturate(domains, constraint)


cdef void limit_coefficients(Domains domains, PbConstraint* constraint, int64_t limit, Moment moment) noexcept nogil:
    cdef int64_t largest = largest_coefficient(constraint)
    if largest > limit:
        divide(domains, constraint, ceil_div(largest, limit), moment)


cdef bint is_heavier(Weighted a, Weighted b) noexcept nogil:
    return a.coefficient > b.coefficient if a.coefficient != b.coefficient else a.literal < b.literal


cdef void weaken_bystanders(Domains domains, PbConstraint* constraint) noexcept nogil:
    """Drop light literals that play no part in what the constraint now propagates, if it propagates."""
    cdef int128 slack = slack_at(domains, constraint, Moment(INT32_MAX, NO_LITERAL, NULL))
    cdef int64_t lightest = 0
    cdef Weighted* terms = constraint.terms.data()
    cdef size_t i, kept = 0
    for i in range(constraint.terms.size()):
        if terms[i].coefficient > slack and domains.truth[terms[i].literal] == 0:
            lightest = terms[i].coefficient if lightest == 0 else min(lightest, terms[i].coefficient)
    if lightest == 0:
        return
    for i in range(constraint.terms.size()):
        if terms[i].coefficient <= slack and not domains.is_false(terms[i].literal):
            weaken(domains, constraint, terms[i].literal, terms[i].coefficient)
        else:
            terms[kept] = terms[i]
            kept += 1
    constraint.terms.resize(kept)
    saturate(domains, constraint)


cdef void normalise(Domains domains, PbConstraint* constraint) noexcept nogil:
    """Keep the solutions, but put the heaviest literal first and make a cardinality constraint look so."""
    cdef Weighted* terms = constraint.terms.data()
    cdef size_t i, count = constraint.terms.size(), fewest = 0
    cdef int128 heavy = 0, light = 0
    sort(terms, terms + count, is_heavier)
    while fewest < count and heavy < constraint.degree:
        heavy += terms[fewest].coefficient
        light += terms[count - 1 - fewest].coefficient
        fewest += 1
    if light < constraint.degree:
        return
    if domains.tracer is not None and terms[0].coefficient > 1:
        for i in range(fewest):
            weaken(domains, constraint, terms[i].literal, terms[i].coefficient - terms[fewest - 1].coefficient)
        domains.tracer.divide(terms[fewest - 1].coefficient)
    constraint.degree = fewest
    for i in range(count):
        terms[i].coefficient = 1
