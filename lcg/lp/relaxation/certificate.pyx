"""Propagates the exact inequality behind the LP's last answer, once, with lifted explanations.

From a ray it is a Farkas constraint. From the duals it holds the objective, and so gives its bound and
reduced-cost fixing. Only the terms that had risen above their root bounds are kept for explaining.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, PbConstraint, View, Weighted, at_least, minus, negate
from lcg.model.basics.containers cimport sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128, magnitude, saturate
from lcg.engine.propagator cimport CUBIC_COST, Propagator, reason
from lcg.lp.relaxation.combination cimport Combination
from lcg.proof.justification.combinations cimport ClaimsByRun

cdef enum:
    LIMIT_BITS = 60
    LARGEST_RECORD = 1 << 21  # terms; beyond it there are only conflicts
    VIOLATED = -1  # in the place of the narrowed term

# The notes of one run, and those of each of its narrowings, which are the payload.
cdef enum:
    START, END, SLACK, IS_SORTED
cdef enum:
    RUN, NARROWED


@cython.final
cdef class Certificate(Propagator):
    def __init__(self, Engine engine not None):
        self.domains = engine.domains
        self.queue = engine.queue
        self.counts = True
        self.proof = engine.domains.tracer
        if self.proof is not None:
            self.claims = ClaimsByRun()
            self.proof.justify_by(self.claims)
        engine.add_propagator(self, CUBIC_COST)
        if self.proof is not None:
            self.proof.justify_by(None)

    cdef bint adopt(self, Combination combination) noexcept:
        """Replace the inequality. If it would narrow or fail, the propagator is woken, and this says so."""
        cdef int128 limit = combination.bound, weight
        cdef int shift = 0
        cdef size_t i
        cdef View x
        for i in range(combination.columns.size()):
            x = oriented(combination, combination.columns[i])
            limit -= magnitude(combination.weights[combination.columns[i]]) * self.domains.root_lb(x)
        while limit >> shift >= 1LL << LIMIT_BITS:
            shift += 1
        self.limit = max(limit >> shift, -1)
        self.terms.clear()
        for i in range(combination.columns.size()):
            x = oriented(combination, combination.columns[i])
            weight = min(magnitude(combination.weights[combination.columns[i]]) >> shift, <int128>self.limit + 1)
            if weight > 0 and 0 < <int128>self.domains.root_ub(x) - self.domains.root_lb(x) < 1LL << 62:
                x.offset -= self.domains.root_lb(x)
                self.terms.push_back(Share(x, weight, 0))
        self.domains.work += 3 * combination.columns.size()
        cdef int128 slack = take_stock(self)
        for i in range(self.terms.size() if self.recorded < LARGEST_RECORD else 0):
            if is_too_heavy(self, &self.terms[i], slack):
                slack = -1
                break
        if slack < 0:
            self.queue.schedule(self.number)
        if slack < 0 and self.proof is not None:
            self.claim = combination.claim_of_sum()
            self.claim.multiple = <int128>1 << shift
        return slack < 0

    cdef bint is_violated(self) noexcept:
        return take_stock(self) < 0

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int128 slack = take_stock(self)
        cdef int32_t run = record_run(self, slack)
        cdef bint is_consistent = True
        cdef Share* term
        cdef size_t i
        if self.claim is not None:
            with gil:
                self.claims.note_run(self.proof.prover, run, self.claim)
                self.claim = None
        if slack < 0:
            self.conflicts += 1
            is_consistent = domains.fail(reason(self, note_narrowing(self, run, VIOLATED)))
        for i in range(self.terms.size()):
            term = &self.terms[i]
            if is_consistent and is_too_heavy(self, term, slack):
                self.narrowings += 1
                self.record.push_back(term[0])
                is_consistent = domains.set_ub(
                    term.x, term.lower + slack // term.coefficient,
                    reason(self, note_narrowing(self, run, self.record.size() - 1)),
                )
        if domains.level > 0:
            domains.update(&self.recorded, self.record.size())
        return is_consistent

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """The surplus is spent on the lightest terms first, which drops the most."""
        cdef int32_t run = why.note(payload + <int>RUN), narrowed = why.note(payload + <int>NARROWED)
        cdef Share* term = self.record.data() + why.note(run + <int>START)
        cdef Share* end = self.record.data() + why.note(run + <int>END)
        cdef Share* subject = NULL
        cdef int128 surplus = -<int128>why.note(run + <int>SLACK) - 1
        cdef int64_t step
        if not why.note(run + <int>IS_SORTED):
            sort(term, end, is_lighter)
            why.domains.notes[run + <int>IS_SORTED] = True
        if narrowed != VIOLATED:
            subject = &self.record[narrowed]
            surplus += <int128>subject.coefficient * (why.asked_ub(subject.x) + 1 - subject.lower)
        why.domains.work += end - term
        while term != end:
            if subject == NULL or term.x.base != subject.x.base or term.x.is_literal != subject.x.is_literal:
                step = term.lower
                if surplus < weight_of(term):
                    step = 0 if surplus < term.coefficient else surplus // term.coefficient
                surplus -= <int128>step * term.coefficient
                why.because_at_least(term.x, term.lower - step)
            term += 1

    cdef bint as_pb_constraint(self, Explanation why, int32_t payload, PbConstraint* constraint) noexcept nogil:
        """Only for a conflict, since the next call of the LP replaces the inequality."""
        cdef int64_t weight
        cdef Literal risen
        cdef Share* term
        cdef size_t i
        if why.note(payload + <int>NARROWED) != VIOLATED:
            return False
        constraint.degree = -self.limit
        for i in range(self.terms.size()):
            term = &self.terms[i]
            if term.x.is_literal:
                weight, risen = term.coefficient, term.x.base
            elif term.lower > 0:
                weight = min(weight_of(term), <int128>self.limit + 1)
                risen = why.domains.literal_of(at_least(term.x, term.lower), True)
            else:
                continue
            constraint.terms.push_back(Weighted(weight, negate(risen)))
            constraint.degree += weight
        return constraint.degree > 0


cdef inline View oriented(Combination combination, int32_t column) noexcept:
    cdef View x = combination.matrix.columns[column]
    return x if combination.weights[column] > 0 else minus(x)


cdef inline int128 weight_of(Share* term) noexcept nogil:
    return <int128>term.coefficient * term.lower


cdef bint is_lighter(Share a, Share b) noexcept nogil:
    return weight_of(&a) < weight_of(&b) or (weight_of(&a) == weight_of(&b) and a.x.base < b.x.base)


cdef inline bint is_too_heavy(Certificate self, Share* term, int128 slack) noexcept nogil:
    return <int128>term.coefficient * (self.domains.ub(term.x) - term.lower) > slack


cdef int128 take_stock(Certificate self) noexcept nogil:
    """Read the lower bounds, and return the slack. A deficit may be understated."""
    cdef int128 slack = self.limit
    cdef size_t i
    for i in range(self.terms.size()):
        self.terms[i].lower = self.domains.lb(self.terms[i].x)
        slack = saturate(slack - weight_of(&self.terms[i]))
    self.domains.work += self.terms.size()
    return slack


cdef int32_t record_run(Certificate self, int64_t slack) noexcept nogil:
    cdef size_t i
    self.record.resize(self.recorded)
    for i in range(self.terms.size()):
        if self.terms[i].lower > 0:
            self.record.push_back(self.terms[i])
    cdef int32_t run = self.domains.note(self.recorded)
    self.domains.note(self.record.size())
    self.domains.note(slack)
    self.domains.note(False)
    return run


cdef inline int32_t note_narrowing(Certificate self, int32_t run, int32_t narrowed) noexcept nogil:
    cdef int32_t payload = self.domains.note(run)
    self.domains.note(narrowed)
    return payload
