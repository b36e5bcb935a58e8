"""A violated inequality, from which false literals are cancelled by adding their reasons.

Each reason is weakened and divided until it has no slack, so the sum is violated too (Elffers and
Nordström, Divide and Conquer, 2018). A reason that is no inequality takes part as a clause.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t
from libcpp.algorithm cimport pop_heap, push_heap

from lcg.engine.atoms cimport (
    BY_DECISION, NO_LITERAL, Fact, Literal, PbConstraint, Reason, Weighted, bound_fact, literal_fact, negate,
)
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport NO_CHANGE, ORDER, Change
from lcg.model.basics.integers cimport gcd, int128
from lcg.engine.reasons cimport Place, Reasons
from lcg.pb.row cimport Row
from lcg.pb.rules cimport (
    Moment, divide, drop_root_literals, is_false_before, largest_coefficient, limit_coefficients, saturate,
    slack_at, weaken,
)

# A row whose coefficients pass the second limit is divided down to the first.
cdef int64_t ROUNDED_LIMIT = 1LL << 32
cdef int64_t ROW_LIMIT = 1LL << 44
cdef int64_t ADDEND_LIMIT = 1LL << 60


@cython.final
cdef class Derivation:
    def __init__(self, Reasons reasons not None):
        self.domains = reasons.domains
        self.reasons = reasons
        self.row = Row()

    cdef void start_from_conflict(self) noexcept nogil:
        self.moment = Moment(INT32_MAX, NO_LITERAL, NULL)
        if self.domains.tracer is not None:
            self.domains.tracer.begin_inequality()
        if not (
            self.reasons.pb_conflict(&self.constraint)
            and slack_at(self.domains, &self.constraint, self.moment) < 0
            and admit(self, self.domains.conflict.reason)
        ):
            self.reasons.why.premises.clear()
            self.reasons.explain_conflict()
            take_premises(self, NO_LITERAL)
        take_constraint(self)

    cdef void start_from_reason(self, Literal denied, Vector[int32_t]* failing) noexcept nogil:
        """Of a true literal, which counts as false from now on, as do the negations of the assumptions."""
        self.moment = Moment(self.domains.assignments[denied >> 1].position, denied, failing)
        if self.domains.tracer is not None:
            self.domains.tracer.begin_inequality()
        fetch_reason(self, denied)
        take_constraint(self)

    cdef void enter(self, int32_t level) noexcept nogil:
        """Saturate the row, and take stock of it from the start of the level."""
        cdef Literal literal
        cdef int64_t coefficient
        cdef size_t i
        self.level = level
        self.reach = self.heaviest = self.heaviest_pending = 0
        self.pending.clear()
        self.domains.work += 2 * self.row.booleans.size()
        for i in range(self.row.booleans.size()):
            literal = self.row.literal_at(i)
            coefficient = min(<int128>self.row.coefficient(literal), self.row.degree)
            self.row.put(literal, coefficient)
            account(self, literal, 0, coefficient)
        if self.domains.tracer is not None:
            self.domains.tracer.saturate()

    cdef bint would_propagate(self) noexcept nogil:
        """Whether the row would have forced a pending literal before the level began."""
        cdef size_t i
        if self.heaviest_pending > self.earlier_slack():
            self.heaviest_pending = 0
            self.domains.work += self.pending.size()
            for i in range(self.pending.size()):
                self.heaviest_pending = max(self.heaviest_pending, self.row.coefficient(<Literal>self.pending[i]))
        return self.heaviest_pending > self.earlier_slack()

    cdef Literal pop_pivot(self) noexcept nogil:
        """The pending literal that became false last, or NO_PIVOT."""
        cdef Literal literal
        while not self.pending.empty():
            pop_heap(self.pending.data(), self.pending.data() + self.pending.size())
            literal = <Literal>self.pending.back()
            self.pending.pop_back()
            if self.row.coefficient(literal) > 0:
                return literal
        return NO_PIVOT

    cdef void cancel(self, Literal falsified) noexcept nogil:
        """Take the pivot out of the row. Its negation must have a reason."""
        cdef Literal implied = negate(falsified)
        cdef Moment moment = self.moment
        moment.position, moment.denied = self.domains.assignments[implied >> 1].position, implied
        cdef int64_t own = fetch_reason(self, implied), needed = self.row.coefficient(falsified)
        cdef int64_t divisor = own
        if own > 1:  # a smaller divisor loses less, and does as well if it exceeds the slack
            divisor = own // <int64_t>gcd(own, needed)
            if divisor <= slack_at(self.domains, &self.constraint, moment) + own:
                divisor = own
            divide(self.domains, &self.constraint, divisor, moment)
        own = min(<int128>(own // divisor), self.constraint.degree)
        if needed % own != 0 or largest_coefficient(&self.constraint) > ADDEND_LIMIT // (needed // own):
            divide(self.domains, &self.constraint, own, moment)
            limit_coefficients(self.domains, &self.constraint, ADDEND_LIMIT // needed, moment)
            own = 1
        self.moment.position = moment.position + 1
        add_constraint(self, needed // own)
        if self.heaviest > ROW_LIMIT:
            self.row.unload(&self.constraint)
            take_constraint(self)
            self.enter(self.level)


cdef int64_t fetch_reason(Derivation self, Literal implied) noexcept nogil:
    """Fill the constraint with an inequality that forced the literal, and return the literal's coefficient."""
    cdef Place place = self.reasons.locate(literal_fact(implied))
    cdef int64_t own
    if self.reasons.pb_reason(implied, &self.constraint) and admit(self, self.reasons.reason_at(place.position)):
        own = isolate(self, implied, place.position)
        self.domains.work += 4 * self.constraint.terms.size()
        if own > 0 and slack_at(self.domains, &self.constraint, Moment(place.position, implied, NULL)) < 0:
            saturate(self.domains, &self.constraint)
            return min(<int128>own, self.constraint.degree)
        if self.domains.tracer is not None:
            self.domains.tracer.pop()
    cdef Change* change
    self.reasons.why.premises.clear()
    if self.domains.tracer is not None:
        self.domains.tracer.note_goal(literal_fact(implied))
    if self.reasons.reason_at(place.position).source != BY_DECISION:
        self.reasons.explain(place.position, place.value)
        self.reasons.note_step(place.position, place.value, 0)
    elif place.change != NO_CHANGE:  # a weaker bound than the one that was decided
        change = &self.domains.changes[place.change]
        self.reasons.why.premises.push_back(bound_fact(change.subject, change.after))
    take_premises(self, implied)
    return 1


cdef inline bint admit(Derivation self, Reason reason) noexcept nogil:
    """Rid a propagator's inequality of root literals. False if a proof cannot use it."""
    cdef size_t size = self.constraint.terms.size()
    drop_root_literals(self.domains, &self.constraint)
    return self.domains.tracer is None or self.domains.tracer.push_reason(
        reason, &self.constraint, size == self.constraint.terms.size()
    )


cdef int64_t isolate(Derivation self, Literal implied, int32_t position) noexcept nogil:
    """Gather the literal into one last term, and weaken away the others that were assigned with it."""
    cdef PbConstraint* constraint = &self.constraint
    cdef Weighted term
    cdef int64_t own = 0
    cdef size_t i, kept = 0
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if term.literal == implied:
            own += term.coefficient
        elif self.domains.assignments[term.literal >> 1].position == position and self.domains.truth[term.literal]:
            weaken(self.domains, constraint, term.literal, term.coefficient)
        else:
            constraint.terms[kept] = term
            kept += 1
    constraint.terms.resize(kept)
    constraint.terms.push_back(Weighted(own, implied))
    return own


cdef void take_premises(Derivation self, Literal implied) noexcept nogil:
    """Make the constraint the clause of their negations, and of the literal unless that is NO_LITERAL."""
    cdef Vector[Fact]* premises = &self.reasons.why.premises
    cdef size_t i
    self.constraint.terms.clear()
    self.constraint.degree = 1
    for i in range(premises.size()):
        self.constraint.terms.push_back(Weighted(1, negate(self.domains.literal_of(premises[0][i], True))))
    self.domains.work += 4 + 4 * premises.size()
    drop_root_literals(self.domains, &self.constraint)
    premises.clear()
    if implied != NO_LITERAL:
        self.constraint.terms.push_back(Weighted(1, implied))
    if self.domains.tracer is not None:
        self.domains.tracer.push_clause(&self.constraint)


cdef void take_constraint(Derivation self) noexcept nogil:
    """Make it the row."""
    saturate(self.domains, &self.constraint)
    if largest_coefficient(&self.constraint) > ROW_LIMIT:
        limit_coefficients(self.domains, &self.constraint, ROUNDED_LIMIT, self.moment)
    self.row.cover(self.domains.roles.size())
    self.row.load(&self.constraint)
    self.domains.work += 4 * self.constraint.terms.size()


cdef void add_constraint(Derivation self, int64_t multiple) noexcept nogil:
    cdef Weighted* terms = self.constraint.terms.data()
    cdef size_t i, count = self.constraint.terms.size()
    cdef int64_t before, after, heaviest = self.heaviest
    cdef Literal literal
    self.row.cover(self.domains.roles.size())
    self.row.degree += multiple * self.constraint.degree
    for i in range(count):
        literal = terms[i].literal
        before = self.row.coefficient(literal)
        self.row.add(literal, multiple * terms[i].coefficient)
        after = self.row.coefficient(literal)
        if before < 0:
            account(self, negate(literal), -before, max(-after, 0))
        if after > 0:
            account(self, literal, max(before, 0), after)
    self.domains.work += 4 * count
    if self.domains.tracer is not None:
        self.domains.tracer.add(multiple)
    if heaviest > self.row.degree:
        self.enter(self.level)
    elif self.heaviest > self.row.degree:  # only the new terms can need saturating
        for i in range(count):
            before = self.row.coefficient(terms[i].literal)
            if before > self.row.degree:
                self.row.put(terms[i].literal, self.row.degree)
                account(self, terms[i].literal, before, self.row.degree)
        self.heaviest = self.row.degree
        self.heaviest_pending = min(self.heaviest_pending, self.heaviest)
        if self.domains.tracer is not None:
            self.domains.tracer.saturate()


cdef inline void account(Derivation self, Literal literal, int64_t before, int64_t after) noexcept nogil:
    """For a coefficient that has changed."""
    self.heaviest = max(self.heaviest, after)
    if literal == self.moment.denied:
        return
    if is_false_before(self.domains, self.moment.position, literal):
        if self.domains.assignments[literal >> 1].level < self.level:
            return
        self.heaviest_pending = max(self.heaviest_pending, after)
        if before == 0 and after > 0:
            self.pending.push_back(lateness(self, literal) << 32 | literal)
            push_heap(self.pending.data(), self.pending.data() + self.pending.size())
    self.reach += after - before


cdef inline int64_t lateness(Derivation self, Literal falsified) noexcept nogil:
    """One change can assign several order literals. The strongest counts as the earliest of them."""
    cdef int64_t position = self.domains.assignments[falsified >> 1].position
    if self.domains.roles[falsified >> 1] != ORDER:
        return 2 * position
    cdef Change* change = &self.domains.changes[self.reasons.locate(literal_fact(negate(falsified))).change]
    cdef int64_t strongest = 1 - change.after if change.subject & 1 else change.after
    strongest = self.domains.over_gap(change.subject & ~1, strongest)  # older literals can lie in the gap
    return 2 * position + (self.domains.meanings[falsified >> 1].value != strongest)
