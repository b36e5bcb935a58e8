"""The variables take `count` distinct values. This propagator reasons on bounds, and so needs no literals.

Variables whose ranges are disjoint take different values, so the most such ranges give a lower bound. If the count
can be no higher, every variable must lie in one of those ranges (after Beldiceanu, Pruning for the Minimum Constraint
Family and for the Number of Distinct Values Constraint Family, 2001). Fixed variables that repeat a value give an
upper bound, and if the count can be no lower, no other variable may repeat one.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Reason, View, minus
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.model.basics.containers cimport Vector, sort
from lcg.propagators.throttle cimport MOST_NARROWINGS_PER_RUN

cdef enum:
    NONE = -1

cdef struct Span:
    int64_t low
    int64_t high
    int32_t variable

cdef enum Rule:
    AT_LEAST, AT_MOST, INTO_A_RANGE, OFF_A_VALUE

# The notes of a narrowing. EVIDENCE points to a number of spans, and then the spans. A move raises SIGN·MOVER from
# START, and TAKER is the fixed variable that it steps over.
cdef enum Note:
    RULE, EVIDENCE, MOVER, SIGN, START, TAKER


cdef void add_nvalue(Engine engine, Vector[View]* xs, View count) except *:
    cdef Nvalue propagator = Nvalue.__new__(Nvalue)
    cdef size_t i
    engine.add_propagator(propagator, QUADRATIC_COST)
    propagator.xs = xs[0]
    propagator.count = count
    engine.queue.watch_bounds(propagator, count)
    for i in range(xs.size()):
        engine.queue.watch_bounds(propagator, xs[0][i])


cdef bint by_high(Span a, Span b) noexcept nogil:
    """Of two that end alike, the shorter comes first."""
    if a.high != b.high:
        return a.high < b.high
    return a.low > b.low or (a.low == b.low and a.variable < b.variable)


cdef size_t first_reaching(Vector[Span]* spans, int64_t value) noexcept nogil:
    cdef size_t low = 0, high = spans.size(), middle
    while low < high:
        middle = (low + high) >> 1
        if spans[0][middle].high < value:
            low = middle + 1
        else:
            high = middle
    return low


@cython.final
cdef class Nvalue(Propagator):
    cdef Vector[View] xs
    cdef View count
    cdef Vector[Span] spans  # of all variables when the run began, by rising end
    cdef Vector[Span] evidence  # the disjoint spans, or those of the variables that share a value
    cdef int32_t evidence_note  # NONE until a narrowing has needed it
    cdef Vector[Span] taken  # one for each value of a fixed variable

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t i
        self.spans.clear()
        for i in range(<int32_t>self.xs.size()):
            self.spans.push_back(Span(domains.lb(self.xs[i]), domains.ub(self.xs[i]), i))
        sort(self.spans.data(), self.spans.data() + self.spans.size(), by_high)
        domains.work += 20 * self.spans.size()
        return self.count_disjoint_ranges(domains) and self.count_repeats(domains)

    cdef bint count_disjoint_ranges(self, Domains domains) noexcept nogil:
        cdef size_t i
        self.evidence.clear()
        self.evidence_note = NONE
        for i in range(self.spans.size()):
            if self.evidence.empty() or self.spans[i].low > self.evidence.back().high:
                self.evidence.push_back(self.spans[i])
        cdef int64_t least = self.evidence.size()
        if least > domains.lb(self.count) and not domains.set_lb(self.count, least, self.blame(domains, AT_LEAST)):
            return False
        for i in range(self.spans.size() if least == domains.ub(self.count) else 0):
            if not self.move_into_ranges(domains, self.spans[i]):
                return False
        return True

    cdef bint move_into_ranges(self, Domains domains, Span span) noexcept nogil:
        """The span meets one of the ranges, for otherwise it would have been one of them."""
        cdef View x = self.xs[span.variable]
        cdef size_t place = first_reaching(&self.evidence, span.low)
        cdef int64_t start, bound = self.evidence[place].low
        if bound > domains.lb(x):
            start = self.evidence[place - 1].high + 1 if place > 0 else domains.root_lb(x)
            if not domains.set_lb(x, bound, self.blame_move(domains, INTO_A_RANGE, span.variable, 1, start, NONE)):
                return False
        place = first_reaching(&self.evidence, span.high)
        if place < self.evidence.size() and self.evidence[place].low <= span.high:
            return True
        start = self.evidence[place].low - 1 if place < self.evidence.size() else domains.root_ub(x)
        bound = self.evidence[place - 1].high
        return bound >= domains.ub(x) or domains.set_ub(
            x, bound, self.blame_move(domains, INTO_A_RANGE, span.variable, -1, -start, NONE)
        )

    cdef bint count_repeats(self, Domains domains) noexcept nogil:
        cdef size_t longest_trail = domains.trail.size() + MOST_NARROWINGS_PER_RUN, i
        cdef int64_t most = self.spans.size()
        cdef Span span
        self.evidence.clear()
        self.evidence_note = NONE
        self.taken.clear()
        for i in range(self.spans.size()):
            span = self.spans[i]
            if span.low < span.high:
                continue
            if self.taken.empty() or self.taken.back().high < span.high:
                self.taken.push_back(span)
                continue
            if self.evidence.empty() or self.evidence.back().high < span.high:
                self.evidence.push_back(self.taken.back())
            self.evidence.push_back(span)
            most -= 1
        if most < domains.ub(self.count) and not domains.set_ub(self.count, most, self.blame(domains, AT_MOST)):
            return False
        for i in range(self.spans.size() if most == domains.lb(self.count) else 0):
            span = self.spans[i]
            if span.low < span.high and domains.trail.size() < longest_trail:
                if not (self.step_over(domains, span.variable, 1) and self.step_over(domains, span.variable, -1)):
                    return False
        return True

    cdef bint step_over(self, Domains domains, int32_t mover, int sign) noexcept nogil:
        cdef View x = self.xs[mover] if sign > 0 else minus(self.xs[mover])
        cdef int64_t start
        cdef size_t place
        while True:
            start = domains.lb(x)
            place = first_reaching(&self.taken, sign * start)
            if place == self.taken.size() or self.taken[place].high != sign * start:
                return True
            if not domains.set_lb(
                x, start + 1, self.blame_move(domains, OFF_A_VALUE, mover, sign, start, self.taken[place].variable)
            ):
                return False

    cdef Reason blame(self, Domains domains, Rule rule) noexcept nogil:
        cdef size_t i
        if self.evidence_note == NONE:
            self.evidence_note = domains.note(self.evidence.size())
            for i in range(self.evidence.size()):
                domains.note(self.evidence[i].low)
                domains.note(self.evidence[i].high)
                domains.note(self.evidence[i].variable)
        cdef int32_t payload = domains.note(rule)
        domains.note(self.evidence_note)
        return reason(self, payload)

    cdef Reason blame_move(
        self, Domains domains, Rule rule, int32_t mover, int sign, int64_t start, int32_t taker
    ) noexcept nogil:
        cdef Reason cause = self.blame(domains, rule)
        domains.note(mover)
        domains.note(sign)
        domains.note(start)
        domains.note(taker)
        return cause

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t evidence = why.note(payload + EVIDENCE), length = why.note(evidence), repeats = 0, i
        cdef int64_t rule = why.note(payload + RULE)
        cdef Span span, previous
        cdef View x
        if rule == AT_LEAST:
            length = min(<int64_t>length, why.asked_lb(self.count))
        for i in range(length):
            span = noted_span(why, evidence, i)
            x = self.xs[span.variable]
            if rule != AT_LEAST:
                why.because_at_least(x, span.low)
                why.because_at_most(x, span.high)
                repeats += i > 0 and span.high == previous.high
            elif i > 0:  # only their order matters
                why.because_at_most(self.xs[previous.variable], previous.high)
                why.because_at_least(x, previous.high + 1)
            previous = span
        if rule == AT_LEAST or rule == AT_MOST:
            return
        x = self.xs[why.note(payload + MOVER)]
        why.because_at_least(x if why.note(payload + SIGN) > 0 else minus(x), why.note(payload + START))
        if rule == INTO_A_RANGE:
            why.because_at_most(self.count, length)
        else:
            why.because_at_least(self.count, <int64_t>self.xs.size() - repeats)
            why.because_equals(self.xs[why.note(payload + TAKER)], why.note(payload + SIGN) * why.note(payload + START))


cdef inline Span noted_span(Explanation why, int32_t evidence, int32_t index) noexcept nogil:
    cdef int32_t note = evidence + 1 + 3 * index
    return Span(why.note(note), why.note(note + 1), why.note(note + 2))
