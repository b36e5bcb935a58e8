"""condition → Σ aᵢ·max(xᵢ, floorᵢ) ≤ k in 128 bits, to bounds consistency, with lifted explanations.

It serves sums that could overflow machine words, and objectives over clipped views.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, literal_fact, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.engine.propagator cimport LINEAR_COST, LinearReason, Propagator, reason

cdef enum:
    OVERFULL = -1  # the payload when the sum refutes its condition; any other is the index of a term


cdef void add_wide_inequality(Engine engine, Literal condition, Vector[ClippedTerm]* terms, int128 limit) except *:
    cdef WideInequality inequality = WideInequality.__new__(WideInequality)
    cdef size_t i
    engine.add_propagator(inequality, LINEAR_COST)
    inequality.condition = condition
    inequality.terms = terms[0]
    inequality.limit = limit
    for i in range(terms.size()):
        engine.queue.watch_lb(inequality, terms[0][i].x)
    engine.queue.watch_true(inequality, condition)


@cython.final
cdef class WideInequality(Propagator):
    cdef Literal condition
    cdef Vector[ClippedTerm] terms
    cdef int128 limit

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int128 slack = self.limit
        cdef ClippedTerm* term
        cdef int64_t lower
        cdef size_t i
        if domains.is_false(self.condition):
            return True
        domains.work += 3 * self.terms.size()
        for i in range(self.terms.size()):
            term = &self.terms[i]
            slack -= term.coefficient * max(domains.lb(term.x), term.floor)
        if slack < 0:
            return domains.set_true(negate(self.condition), reason(self, OVERFULL))
        if not domains.is_true(self.condition):
            return True
        for i in range(self.terms.size()):
            term = &self.terms[i]
            lower = max(domains.lb(term.x), term.floor)
            if term.coefficient * (<int128>domains.ub(term.x) - lower) > slack:
                domains.set_ub(term.x, lower + slack // term.coefficient, reason(self, i))
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int128 surplus = -self.limit - 1, step
        cdef ClippedTerm* term
        cdef int64_t lower, weakest
        cdef int32_t i, count = self.terms.size()
        for i in range(count):
            term = &self.terms[i]
            lower = why.asked_ub(term.x) + 1 if i == payload else why.lb(term.x)
            surplus += term.coefficient * max(lower, term.floor)
        if payload != OVERFULL:
            why.because(self.condition)
        why.domains.work += 3 * count
        for i in range(count):
            term = &self.terms[i]
            lower, weakest = why.lb(term.x), max(why.root_lb(term.x), term.floor)
            if i == payload or lower <= weakest:
                continue
            step = 0 if surplus < term.coefficient else min(surplus // term.coefficient, <int128>lower - weakest)
            surplus -= step * term.coefficient
            if lower - step > weakest:
                why.because_at_least(term.x, lower - step)

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        """Leaving out the floors only weakens the inequality."""
        cdef ClippedTerm* term
        cdef View scaled
        cdef int32_t i
        if payload == OVERFULL:
            return False
        rule.constant = -self.limit
        for i in range(<int32_t>self.terms.size()):
            term = &self.terms[i]
            if term.coefficient > MAX_VALUE // term.x.scale:
                return False
            scaled = View(term.x.base, term.x.is_literal, term.coefficient * term.x.scale, 0)
            rule.constant += term.coefficient * term.x.offset
            if i == payload:
                rule.target = minus(scaled)
            else:
                rule.sources.push_back(scaled)
        rule.premises.push_back(literal_fact(self.condition))
        return True
