"""The rules of cutting planes that need only one inequality. Each leaves one that follows from it."""

from libc.stdint cimport INT32_MAX, int64_t

from lcg.engine.atoms cimport NO_LITERAL
from lcg.model.basics.containers cimport sort
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport PbConstraint, Weighted
from lcg.model.basics.integers cimport ceil_div, int128


cdef int128 slack_at(Domains domains, PbConstraint* plane, Moment moment) noexcept nogil:
    """By how much the literals that are not false could exceed the degree."""
    cdef int128 slack = -plane.degree
    cdef size_t i
    for i in range(plane.terms.size()):
        if not is_false_at(domains, moment, plane.terms[i].literal):
            slack += plane.terms[i].coefficient
    return slack


cdef int64_t largest_coefficient(PbConstraint* plane) noexcept nogil:
    cdef int64_t largest = 0
    cdef size_t i
    for i in range(plane.terms.size()):
        largest = max(largest, plane.terms[i].coefficient)
    return largest


cdef void drop_root_literals(Domains domains, PbConstraint* plane) noexcept nogil:
    cdef Weighted term
    cdef size_t i, kept = 0
    for i in range(plane.terms.size()):
        term = plane.terms[i]
        if domains.truth[term.literal] == 0 or domains.assignments[term.literal >> 1].level > 0:
            plane.terms[kept] = term
            kept += 1
        elif domains.is_true(term.literal):
            plane.degree -= term.coefficient
    plane.terms.resize(kept)


cdef void saturate(PbConstraint* plane) noexcept nogil:
    """No literal need count for more than the degree."""
    cdef size_t i
    if plane.degree <= 0:
        plane.terms.clear()
    for i in range(plane.terms.size()):
        if plane.terms[i].coefficient > plane.degree:
            plane.terms[i].coefficient = plane.degree


cdef void divide(Domains domains, PbConstraint* plane, int64_t divisor, Moment moment) noexcept nogil:
    """Literals that are not false are weakened to a multiple first, so a negative slack stays negative."""
    cdef Weighted term
    cdef int64_t quotient, remainder
    cdef size_t i, kept = 0
    if divisor == 1:
        return
    for i in range(plane.terms.size()):
        term = plane.terms[i]
        quotient = term.coefficient // divisor if term.coefficient >= divisor else 0
        remainder = term.coefficient - quotient * divisor
        if is_false_at(domains, moment, term.literal):
            quotient += remainder > 0
        else:
            plane.degree -= remainder
        plane.terms[kept] = Weighted(quotient, term.literal)
        kept += quotient > 0
    plane.terms.resize(kept)
    plane.degree = ceil_div(plane.degree, <int128>divisor)
    saturate(plane)


cdef void limit_coefficients(Domains domains, PbConstraint* plane, int64_t limit, Moment moment) noexcept nogil:
    cdef int64_t largest = largest_coefficient(plane)
    if largest > limit:
        divide(domains, plane, ceil_div(largest, limit), moment)


cdef bint is_heavier(Weighted a, Weighted b) noexcept nogil:
    return a.coefficient > b.coefficient if a.coefficient != b.coefficient else a.literal < b.literal


cdef void weaken_bystanders(Domains domains, PbConstraint* plane) noexcept nogil:
    """Drop light literals that play no part in what the plane now propagates, if it propagates."""
    cdef int128 slack = slack_at(domains, plane, Moment(INT32_MAX, NO_LITERAL, NULL))
    cdef int64_t lightest = 0
    cdef Weighted* terms = plane.terms.data()
    cdef size_t i, kept = 0
    for i in range(plane.terms.size()):
        if terms[i].coefficient > slack and domains.truth[terms[i].literal] == 0:
            lightest = terms[i].coefficient if lightest == 0 else min(lightest, terms[i].coefficient)
    if lightest == 0:
        return
    for i in range(plane.terms.size()):
        if terms[i].coefficient <= slack and not domains.is_false(terms[i].literal):
            plane.degree -= terms[i].coefficient
        else:
            terms[kept] = terms[i]
            kept += 1
    plane.terms.resize(kept)
    saturate(plane)


cdef void normalise(PbConstraint* plane) noexcept nogil:
    """Keep the solutions, but put the heaviest literal first and make a cardinality constraint look so."""
    cdef Weighted* terms = plane.terms.data()
    cdef size_t i, count = plane.terms.size(), fewest = 0
    cdef int128 heavy = 0, light = 0
    sort(terms, terms + count, is_heavier)
    while fewest < count and heavy < plane.degree:
        heavy += terms[fewest].coefficient
        light += terms[count - 1 - fewest].coefficient
        fewest += 1
    if light >= plane.degree:
        plane.degree = fewest
        for i in range(count):
            terms[i].coefficient = 1
