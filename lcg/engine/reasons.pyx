"""Turns the reason of a fact on the trail into premises. No other module reads a reason's payload."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport (
    BY_BOTH_BOUNDS, BY_BOUND, BY_CLAUSE, BY_HOLES, BY_LITERAL, Literal, PbConstraint, Reason, Signed, bound_fact,
    literal_fact, negate,
)
from lcg.engine.clauses cimport Clause, Clauses
from lcg.engine.domains cimport NO_CHANGE, Change, Conflict, Domains, Meaning
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport Propagator


@cython.final
cdef class Reasons:
    """Explanations are appended to `why.premises`. Only some reasons can fill a 0-1 inequality."""

    def __init__(self, Domains domains, Clauses clauses, PropagationQueue queue):
        self.domains = domains
        self.clauses = clauses
        self.queue = queue
        self.why = Explanation(domains)

    cdef void explain(self, int32_t position, int64_t asked) noexcept nogil:
        """Explain the literal at `position`, or the change there as far as the bound `asked`."""
        cdef int32_t entry = self.domains.trail[position]
        cdef Reason reason = self.reason_at(position)
        if reason.source == BY_HOLES:
            explain_holes(self.domains, self.why, &self.domains.changes[~entry], asked)
        elif reason.source == BY_BOUND or reason.source == BY_BOTH_BOUNDS:
            explain_value_literal(self.why, &self.domains.meanings[entry >> 1], reason)
        else:
            if entry < 0 and reason.source >= 0:
                asked = self.domains.before_gap(self.domains.changes[~entry].subject, asked)
            self.why.position, self.why.asked, self.why.is_beyond_literal = position, asked, False
            ask(self, reason)

    cdef void explain_conflict(self) noexcept nogil:
        """The premises must be empty."""
        cdef Conflict conflict = self.domains.conflict
        self.why.position, self.why.asked = self.domains.trail.size(), conflict.asked
        self.why.is_beyond_literal = conflict.contrary.subject >= 0 and conflict.asked > 1
        ask(self, conflict.reason)
        self.why.premises.push_back(conflict.contrary)
        self.why.premises.push_back(conflict.also_contrary)
        self.note_step(self.domains.trail.size(), conflict.asked, 0)

    cdef bint pb_reason(self, Literal literal, PbConstraint* constraint) noexcept nogil:
        """The inequality that made the literal true."""
        cdef Place place = self.locate(literal_fact(literal))
        if place.change != NO_CHANGE:
            place.value = self.domains.before_gap(self.domains.changes[place.change].subject, place.value)
        self.why.position, self.why.asked = place.position, place.value
        return ask_for_pb(self, self.reason_at(place.position), constraint)

    cdef bint pb_conflict(self, PbConstraint* constraint) noexcept nogil:
        self.why.position, self.why.asked = self.domains.trail.size(), self.domains.conflict.asked
        return ask_for_pb(self, self.domains.conflict.reason, constraint)


cdef inline bint ask_for_pb(Reasons reasons, Reason reason, PbConstraint* constraint) noexcept nogil:
    constraint.terms.clear()
    if reason.source < 0:
        return False
    return (<Propagator>reasons.queue.propagators[reason.source]).as_pb_constraint(
        reasons.why, reason.payload, constraint
    )


cdef inline void ask(Reasons reasons, Reason reason) noexcept nogil:
    cdef Clause* clause
    cdef Literal* literals
    cdef int32_t i
    if reason.source >= 0:
        (<Propagator>reasons.queue.propagators[reason.source]).explain(reasons.why, reason.payload)
    elif reason.source == BY_LITERAL:
        reasons.why.because(reason.payload)
    elif reason.source == BY_CLAUSE:
        clause = reasons.clauses.at(reason.payload)
        literals = clause.literals
        for i in range(1, clause.size):
            reasons.why.because(negate(literals[i]))


cdef void explain_holes(Domains domains, Explanation why, Change* change, int64_t asked) noexcept nogil:
    cdef int64_t value = change.before
    why.premises.push_back(bound_fact(change.subject, value))
    while value < asked:
        why.because(negate(domains.existing_equals(change.subject, value)))
        value = domains.over_gap(change.subject, value + 1)


cdef void explain_value_literal(Explanation why, Meaning* meaning, Reason reason) noexcept nogil:
    cdef Signed subject = reason.payload
    if reason.source == BY_BOUND:
        why.premises.push_back(bound_fact(subject, (-meaning.value if subject & 1 else meaning.value) + 1))
    else:
        why.premises.push_back(bound_fact(2 * meaning.integer, meaning.value))
        why.premises.push_back(bound_fact(2 * meaning.integer + 1, -meaning.value))
