"""Turns the explanations that an analysis has used into hints, in the order of the trail."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t

from lcg.engine.atoms cimport (
    BY_BOTH_BOUNDS, BY_BOUND, BY_CLAUSE, BY_DECISION, BY_HOLES, BY_LITERAL, TRUE_LITERAL, Fact, Literal, Reason,
    bound_fact, literal_fact, negate, opposite,
)
from lcg.engine.domains cimport PLAIN, Change
from lcg.engine.engine cimport Engine
from lcg.engine.propagator cimport Propagator
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport sort
from lcg.proof.justification.claims cimport Justification
from lcg.proof.writing.prover cimport Prover
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.table cimport enter, look_up
from lcg.proof.writing.vocabulary cimport EQUALS, OTHER, Sense


@cython.final
cdef class Chain:
    def __init__(self, Engine engine not None, Prover prover not None):
        self.domains, self.clauses, self.queue = engine.domains, engine.loop.clauses, engine.queue
        self.vocabulary, self.output = prover.vocabulary, prover.output
        self.scene, self.explanation = Scene(prover), Scene(prover)

    cdef void note_goal(self, Fact fact) noexcept nogil:
        self.premises.assign(1, fact)
        self.steps.assign(1, Step(literal_fact(TRUE_LITERAL), Reason(BY_DECISION, 0), INT32_MAX, 0, 1))

    cdef void note_step(self, int32_t position, int64_t asked, const Fact* premises, size_t count) noexcept nogil:
        cdef Step step = read_step(self, position, asked)
        cdef bint is_cited = step.reason.source == BY_CLAUSE or (
            step.reason.source >= 0 and self.justification_of(step.reason) == NULL
        )
        cdef int32_t boolean
        cdef size_t i
        step.first = self.premises.size()
        for i in range(count):
            boolean = premises[i].subject >> 1
            # A constraint that is cited as it stands needs no help with what it has propagated itself.
            if not (
                is_cited and boolean >= 0 and self.domains.roles[boolean] == PLAIN
                and self.domains.assignments[boolean].level > 0
            ):
                self.premises.push_back(premises[i])
        step.end = self.premises.size()
        self.steps.push_back(step)

    cdef void replay(self) noexcept nogil:
        """In the scene, which has the negation of the clause."""
        cdef size_t i
        sort(self.steps.data(), self.steps.data() + self.steps.size(), is_earlier)
        for i in range(self.steps.size()):
            take_step(self, &self.steps[i])

    cdef Citation stored_clause(self) noexcept nogil:
        """If the one step beside any goal is a stored clause of open plain literals. Otherwise 0."""
        cdef Step* step = &self.steps.back()
        if step.reason.source == BY_CLAUSE and step.first == step.end and is_plain(self, step.conclusion):
            return self.long_clause(step.reason.payload)[0]
        if step.reason.source == BY_LITERAL and is_plain(self, step.conclusion):
            if is_plain(self, literal_fact(step.reason.payload)):
                return self.binary_clause(
                    self.vocabulary.translate(negate(step.reason.payload)), self.vocabulary.literal_of(step.conclusion)
                )
        return 0

    cdef Citation binary_clause(self, Literal a, Literal b) noexcept nogil:
        return look_up(&self.binary_clauses, pair_key(a, b))

    cdef void keep_binary(self, Literal a, Literal b, Citation citation) noexcept nogil:
        if citation != 0:
            enter(&self.binary_clauses, pair_key(a, b), citation)


cdef inline uint64_t pair_key(Literal a, Literal b) noexcept nogil:
    return <uint64_t>min(a, b) << 31 | max(a, b)


cdef inline bint is_plain(Chain self, Fact fact) noexcept nogil:
    if fact.subject < 0 or self.domains.roles[fact.subject >> 1] != PLAIN:
        return False
    return self.domains.assignments[fact.subject >> 1].level > 0


cdef inline bint is_earlier(Step a, Step b) noexcept nogil:
    return a.position < b.position


cdef inline Step read_step(Chain self, int32_t position, int64_t asked) noexcept nogil:
    """The conflict begins a new chain."""
    if position == <int32_t>self.domains.trail.size():
        self.steps.clear()
        self.premises.clear()
        return Step(opposite(self.domains.conflict.contrary), self.domains.conflict.reason, position, 0, 0)
    cdef int32_t entry = self.domains.trail[position]
    if entry >= 0:
        return Step(literal_fact(entry), self.domains.assignments[entry >> 1].reason, position, 0, 0)
    cdef Change* change = &self.domains.changes[~entry]
    if change.reason.source != BY_HOLES and self.justification_of(change.reason) == NULL:
        asked = change.after  # a stored constraint sets its own literal, whatever is asked of it
    return Step(bound_fact(change.subject, asked), change.reason, position, 0, 0)


cdef inline void take_step(Chain self, Step* step) noexcept nogil:
    cdef Literal conclusion = self.vocabulary.literal_of(step.conclusion)
    cdef int32_t i, source = step.reason.source
    for i in range(step.first, step.end):
        self.scene.need(self.vocabulary.literal_of(self.premises[i]))
    if source == BY_CLAUSE:
        self.scene.hint(self.long_clause(step.reason.payload)[0])
    elif source == BY_LITERAL:
        follow_literal(self, self.vocabulary.translate(step.reason.payload), conclusion)
    elif source == BY_BOUND or source == BY_BOTH_BOUNDS:
        self.scene.hint(self.vocabulary.definition(negate(conclusion)))
    elif source == BY_HOLES:
        for i in range(step.first + 1, step.end):
            self.scene.hint(self.vocabulary.definition(self.vocabulary.literal_of(self.premises[i])))
    elif source >= 0 and self.justification_of(step.reason) == NULL:
        self.scene.hint((<Propagator>self.queue.propagators[source]).citation_of(step.reason.payload))
    elif source >= 0 and not justify(self, step, conclusion) and is_change(self, step):
        # The propagator has set an order literal as a literal, and knows nothing of weaker bounds.
        conclusion = self.vocabulary.bound_literal(
            ~step.conclusion.subject, self.domains.changes[~self.domains.trail[step.position]].after
        )
        justify(self, step, conclusion)
    if self.vocabulary.senses[conclusion >> 1].sort != OTHER:
        self.scene.establish(conclusion)


cdef inline void follow_literal(Chain self, Literal premise, Literal conclusion) noexcept nogil:
    """Most often by a binary clause. But a value gives its bounds, and a propagator may use this reason too."""
    cdef Citation citation = self.binary_clause(negate(premise), conclusion)
    cdef Sense* sense = &self.vocabulary.senses[premise >> 1]
    cdef Literal[2] clause = [negate(premise), conclusion]
    if citation == 0 and sense.sort == EQUALS and self.scene.entails(conclusion):
        self.scene.need(conclusion)
        return
    if citation == 0:
        citation = self.output.write_clause(clause, 2, NULL)
        self.keep_binary(clause[0], clause[1], citation)
    self.scene.hint(citation)


cdef inline bint is_change(Chain self, Step* step) noexcept nogil:
    return <size_t>step.position < self.domains.trail.size() and self.domains.trail[step.position] < 0


cdef bint justify(Chain self, Step* step, Literal conclusion) noexcept nogil:
    """If the justification fails, the hints fall short and the checker says where."""
    cdef size_t i
    self.explanation.begin()
    for i in range(<size_t>step.first, <size_t>step.end):
        self.explanation.assume(self.vocabulary.literal_of(self.premises[i]))
    self.explanation.assume(negate(conclusion))
    if not (<Justification>self.justification_of(step.reason)).refute(self.explanation, step.reason.payload):
        return False
    for i in range(self.explanation.hints.size()):
        self.scene.hint(self.explanation.hints[i])
    return True
