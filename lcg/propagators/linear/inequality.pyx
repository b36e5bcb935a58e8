"""condition → Σ aᵢ·xᵢ ≤ k in machine words, to bounds consistency.

The queue keeps the slack, and wakes the propagator only when the slack is less than the span of some
term. Explanations are lifted as in Gange et al., Core-Guided and Core-Boosted Search for CP (2020).
"""

cimport cython
from libc.stdint cimport INT64_MIN, int32_t, int64_t

from lcg.engine.queue cimport PropagationQueue, Slot
from lcg.engine.atoms cimport Fact, Literal, PbConstraint, View, Weighted, bound_fact, literal_fact, minus, negate
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CONSTANT_COST, LINEAR_COST, LinearReason, Propagator, reason
from lcg.propagators.linear.sums cimport Sum

from lcg import tuning

cdef int SHORT = tuning.SHORT_SUM
cdef int FEWEST_TO_COUNT = tuning.FEWEST_TO_COUNT

cdef enum:
    OVERFULL = -1  # the payload when the sum refutes its condition; any other is the index of a term

cdef struct Addend:
    int32_t base
    bint is_literal
    int64_t coefficient
    int64_t span  # coefficient·(ub - lb) when it was posted; integers come first, and then the widest


cdef void add_inequality(Engine engine, Literal condition, Sum total) except *:
    """Post condition → total ≤ 0, for a normalised sum that fits in 64 bits."""
    cdef Inequality inequality = Inequality.__new__(Inequality)
    cdef Domains domains = engine.domains
    cdef View x
    cdef int64_t coefficient
    cdef size_t i
    engine.add_propagator(inequality, CONSTANT_COST if total.terms.size() <= SHORT else LINEAR_COST)
    inequality.queue = <void*>engine.queue
    inequality.condition = condition
    inequality.limit = -total.constant
    inequality.explains_cheaply = total.terms.size() <= SHORT
    inequality.integer_count = inequality.settled = total.terms.size() - total.count_literals()
    inequality.counts = total.count_literals() >= FEWEST_TO_COUNT
    inequality.addends.reserve(total.terms.size())
    for i in range(total.terms.size()):
        x, coefficient = total.terms[i].unit, total.terms[i].coefficient
        inequality.addends.push_back(
            Addend(x.base, x.is_literal, coefficient, coefficient * (domains.ub(x) - domains.lb(x)))
        )
        engine.queue.watch_slack(inequality, View(x.base, x.is_literal, coefficient, 0))
    if total.terms.size() > 2 or precedes(inequality.addends[1], inequality.addends[0]):
        stable_sort(inequality.addends.data(), inequality.addends.data() + total.terms.size(), precedes)
    engine.queue.slots[inequality.number].slack = -total.least()
    engine.queue.watch_true(inequality, condition)


cdef bint precedes(Addend a, Addend b) noexcept nogil:
    return a.span > b.span if a.is_literal == b.is_literal else b.is_literal


@cython.final
cdef class Inequality(Propagator):
    cdef void* queue
    cdef Literal condition
    cdef int64_t limit
    cdef Vector[Addend] addends
    cdef int32_t integer_count
    cdef int64_t settled  # the literals before this index are assigned

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Slot* slot = &(<PropagationQueue>self.queue).slots[self.number]
        cdef int64_t slack = slot.slack, tolerance
        if domains.is_false(self.condition):
            tolerance = INT64_MIN
        elif slack < 0:
            return domains.set_true(negate(self.condition), reason(self, OVERFULL))
        elif domains.is_true(self.condition):
            tolerance = self.cap_addends(domains, slack)
        else:
            return True
        if tolerance != slot.tolerance:
            domains.update(&slot.tolerance, tolerance)
        return True

    cdef inline int64_t cap_addends(self, Domains domains, int64_t slack) noexcept nogil:
        """Let no term rise by more than the slack, and return how far one can rise after that."""
        cdef Addend* addend = self.addends.data()
        cdef int32_t i = 0
        cdef int64_t widest = 0, lower, room
        while i < self.integer_count and addend.span > slack:
            lower = domains.lower[addend.base]
            room = -domains.lower[addend.base ^ 1] - lower
            if room * addend.coefficient > slack:
                room = slack if addend.coefficient == 1 else slack // addend.coefficient
                domains.raise_lower(addend.base ^ 1, -(lower + room), reason(self, i))
            widest = max(widest, room * addend.coefficient)
            i += 1
            addend += 1
        domains.work += i
        if i < self.integer_count:
            widest = max(widest, addend.span)
        return max(widest, self.cap_literals(domains, slack))

    cdef inline int64_t cap_literals(self, Domains domains, int64_t slack) noexcept nogil:
        cdef Addend* addends = self.addends.data()
        cdef int32_t i = self.settled, count = self.addends.size()
        while i < count and addends[i].span > slack:
            if domains.truth[addends[i].base] == 0:
                domains.assign(negate(addends[i].base), reason(self, i))
            i += 1
        if i > self.settled:
            domains.work += i - self.settled
            domains.update(&self.settled, i)
        return addends[i].span if i < count else 0

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef Addend* addends = self.addends.data()
        cdef int32_t i, count = self.addends.size()
        cdef int64_t surplus = -self.limit - 1  # by how much the premises overshoot
        cdef int64_t lower
        if payload != OVERFULL:
            why.because(self.condition)
            surplus += addends[payload].coefficient * (1 if addends[payload].is_literal else 1 - why.asked)
        cdef size_t first = why.premises.size()
        for i in range(count):
            if i == payload:
                continue
            if addends[i].is_literal:
                lower = why.is_true(addends[i].base)
            else:
                lower = why.lower(addends[i].base)
            surplus += addends[i].coefficient * lower
            if lower != 0 or not addends[i].is_literal:
                why.premises.push_back(Fact(i, lower))
        why.domains.work += count
        self.spend_surplus(why, first, surplus)

    cdef inline void spend_surplus(self, Explanation why, size_t first, int64_t surplus) noexcept nogil:
        """Turn the (term, bound) pairs from `first` on into premises: drop what can go, weaken the rest."""
        cdef Fact* pairs = why.premises.data()
        cdef size_t i, end = why.premises.size(), kept = first
        cdef Addend* addend
        cdef int64_t excess, step
        i = end
        while i > first:
            i -= 1
            addend = &self.addends[pairs[i].subject]
            if addend.is_literal:
                excess = addend.coefficient * (why.domains.assignments[addend.base >> 1].level > 0)
            else:
                excess = addend.coefficient * (pairs[i].value - why.domains.root_lower[addend.base])
            if excess <= surplus:
                surplus -= excess
                pairs[i].subject = -1
        for i in range(first, end):
            if pairs[i].subject < 0:
                continue
            addend = &self.addends[pairs[i].subject]
            if addend.is_literal:
                pairs[kept] = literal_fact(addend.base)
            else:
                step = 0 if surplus < addend.coefficient else surplus // addend.coefficient
                surplus -= step * addend.coefficient
                pairs[kept] = bound_fact(addend.base, pairs[i].value - step)
            kept += 1
        why.premises.resize(kept)

    cdef bint as_pb_constraint(self, Explanation why, int32_t payload, PbConstraint* constraint) noexcept nogil:
        """An integer takes part as its root bound, plus one step up to the bound that it had."""
        cdef int64_t degree = -self.limit, lower, weight
        cdef Addend* addend
        cdef Literal risen
        cdef int32_t i
        for i in range(<int32_t>self.addends.size()):
            addend = &self.addends[i]
            weight, risen = addend.coefficient, addend.base
            if not addend.is_literal:
                lower = 1 - why.asked if i == payload else why.lower(addend.base)
                weight *= lower - why.domains.root_lower[addend.base]
                risen = why.domains.order_literal(addend.base, lower, True)
                degree += addend.coefficient * why.domains.root_lower[addend.base]
            if weight > 0:
                constraint.terms.push_back(Weighted(weight, negate(risen)))
                degree += weight
        constraint.terms.push_back(Weighted(degree, negate(self.condition)))
        constraint.degree = degree
        return degree > 0

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        cdef Addend* addend
        cdef int32_t i
        if payload == OVERFULL:
            return False
        for i in range(<int32_t>self.addends.size()):
            addend = &self.addends[i]
            if i == payload:
                rule.target = minus(View(addend.base, addend.is_literal, addend.coefficient, 0))
            else:
                rule.sources.push_back(View(addend.base, addend.is_literal, addend.coefficient, 0))
        rule.constant = -self.limit
        rule.premises.push_back(literal_fact(self.condition))
        return True
