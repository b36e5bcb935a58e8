"""The tracer that writes a proof. It follows the root itself, and leaves analyses to a Chain and to Planes."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport (
    BY_DECISION, NO_LITERAL, TRUE_LITERAL, Fact, Literal, PbConstraint, Reason, bound_fact, negate,
)
from lcg.engine.clauses cimport BINARY, Clause
from lcg.engine.domains cimport Change
from lcg.engine.engine cimport Engine
from lcg.engine.propagator cimport Propagator
from lcg.engine.tracer cimport Citation, Tracer
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport gcd, int128
from lcg.proof.chain cimport Chain
from lcg.proof.justification.claims cimport Claim, Justification, read_inequality
from lcg.proof.planes cimport ADD, DIVIDE, PUSH, SATURATE, WEAKEN, Planes
from lcg.proof.writing.linear cimport Linear, Term, is_same
from lcg.proof.writing.output cimport Output, add_cited
from lcg.proof.writing.prover cimport Premises, Prover
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.table cimport mix
from lcg.proof.writing.vocabulary cimport DEFERRED, Vocabulary


@cython.final
cdef class Proof(Tracer):
    def __init__(self, Engine engine not None, statement, file, on_failure):
        """The engine is empty, and the file has all that comes before the first step."""
        self.statement, self.citations = statement, statement.citations
        self.domains = engine.domains
        self.output = Output(file, statement.names, statement.prefix, statement.size, on_failure)
        self.vocabulary = Vocabulary(self.domains, self.output)
        self.prover = Prover(self.vocabulary)
        self.chain, self.planes, self.scene = Chain(engine, self.prover), Planes(self.vocabulary), Scene(self.prover)
        self.ledgers, self.owned = [], []
        self.latest_unit = NO_LITERAL
        self.domains.tracer = self

    cpdef void justify_by(self, Justification justification) noexcept:
        """Whatever is posted from now on, until this is called again. It may be None."""
        self.follow_root()
        self.posting, self.is_posting_claim = justification, isinstance(justification, Claim)
        if self.is_posting_claim:
            (<Claim>justification).multiple = open_divisor(self, <Claim>justification)

    cpdef void end(self) noexcept:
        """Write out all steps so far, and no more. The engine goes on without a tracer."""
        self.output.flush()
        self.output.is_muted = True
        self.domains.tracer = None

    # The root.

    cdef void note_propagator(self, int32_t number) noexcept:
        self.follow_root()
        self.owned.append(self.posting)
        self.chain.justifications.resize(number + 1)
        if self.posting is not None:
            self.chain.justifications[number] = <void*>self.posting

    cdef void follow_root(self) noexcept nogil:
        cdef int32_t entry
        self.exposed = NULL
        while self.domains.level == 0 and self.head < self.domains.trail.size() and not self.output.is_muted:
            entry = self.domains.trail[self.head]
            self.head += 1
            if entry >= 0:
                prove_unit(self, self.vocabulary.translate(entry), self.domains.assignments[entry >> 1].reason)
            else:
                self.exposed = NULL
                prove_bound(self, &self.domains.changes[~entry])
                self.exposed = NULL

    cdef void forget_root_trail(self) noexcept nogil:
        self.follow_root()
        self.head = 0

    cdef void note_root_conflict(self) noexcept nogil:
        self.follow_root()
        prepare_root_step(self, TRUE_LITERAL, self.domains.conflict.reason)
        conclude_refutation(self)

    cdef void note_refutation(self) noexcept nogil:
        self.follow_root()
        prepare_root_step(self, TRUE_LITERAL, Reason(BY_DECISION, 0))
        conclude_refutation(self)

    # Clauses.

    cdef void note_goal(self, Fact fact) noexcept nogil:
        self.chain.note_goal(fact)

    cdef void note_step(self, int32_t position, int64_t asked, const Fact* premises, size_t count) noexcept nogil:
        self.chain.note_step(position, asked, premises, count)

    cdef void derive_clause(self, const Literal* literals, size_t count) noexcept nogil:
        self.output.forget_lemmas()
        deny(self.chain.scene, literals, count)
        self.chain.replay()
        write_latest(self, self.chain.scene)

    cdef void derive_core(self, const Fact* facts, size_t count) noexcept nogil:
        cdef size_t i
        self.chain.scene.begin()
        for i in range(count):
            self.chain.scene.assume(self.vocabulary.literal_of(facts[i]))
        self.chain.replay()
        self.chain.scene.write_clause()

    cdef void justify_clause(self, const Literal* literals, size_t count) noexcept nogil:
        self.follow_root()
        deny(self.scene, literals, count)
        cdef Citation known = known_clause(self, &self.scene.clause)
        if known != 0:
            self.latest_clause = known
            self.latest_unit = self.scene.clause[0] if self.scene.clause.size() == 1 else <Literal>NO_LITERAL
            return
        if not refute(self, Reason(BY_DECISION, 0)):
            self.scene.hints.clear()
        write_latest(self, self.scene)

    cdef void keep_clause(self, int32_t reference, const Literal* literals) noexcept nogil:
        if reference != BINARY:
            self.chain.long_clause(reference)[0] = self.latest_clause
            return
        self.chain.keep_binary(
            self.vocabulary.translate(literals[0]), self.vocabulary.translate(literals[1]), self.latest_clause
        )

    cdef void abandon_clause(self) noexcept nogil:
        self.output.discard(self.latest_clause)
        self.latest_unit = NO_LITERAL

    cdef void move_clause(self, int32_t source, int32_t target, bint has_shrunk) noexcept nogil:
        cdef Citation citation = self.chain.long_clause(source)[0]
        cdef Clause* clause = self.chain.clauses.at(target)
        self.chain.long_clause(target)[0] = citation
        if has_shrunk:
            deny(self.scene, clause.literals, clause.size)
            self.chain.long_clause(target)[0] = self.scene.write_clause()
            self.output.discard(citation)

    cdef void drop_clause(self, int32_t reference) noexcept nogil:
        self.output.discard(self.chain.long_clause(reference)[0])

    # Inequalities.

    cdef void begin_inequality(self) noexcept nogil:
        self.planes.begin()

    cdef void push_posted(self, PbConstraint* constraint) noexcept nogil:
        cdef Linear goal
        cdef Premises premises
        self.follow_root()
        self.planes.begin()
        read_inequality(self.prover, constraint, &goal)
        premises.total.constant = 0
        (<Claim>self.posting).add_to(&premises, self.prover, 1)
        if is_same(&goal, &premises.total) and not premises.operands.empty():
            self.planes.note(PUSH, premises.operands[0].source, 0)
        else:
            self.planes.push_temporary(self.prover.derive(&goal, (<Claim>self.posting).multiple, &premises, False))

    cdef bint push_reason(self, Reason reason, PbConstraint* constraint, bint is_intact) noexcept nogil:
        cdef void* justification = self.chain.justification_of(reason)
        cdef Citation citation
        if justification != NULL:
            citation = (<Justification>justification).imply(self.prover, constraint, reason.payload)
        else:
            citation = (<Propagator>self.chain.queue.propagators[reason.source]).citation_of(reason.payload)
            citation = citation if is_intact else without_root_literals(self, citation, constraint)
        if citation != 0:
            self.planes.note(PUSH, citation, 0)
        return citation != 0

    cdef void push_clause(self, PbConstraint* clause) noexcept nogil:
        """A literal that is repeated counts as often in the proof as in the engine."""
        cdef Citation citation = self.chain.stored_clause()
        cdef Vector[Literal] literals
        cdef size_t i
        if citation != 0:
            self.planes.note(PUSH, citation, 0)
            return
        self.chain.scene.begin()
        for i in range(clause.terms.size()):
            literals.push_back(self.vocabulary.translate(clause.terms[i].literal))
            self.chain.scene.assume(negate(literals.back()))
        self.chain.replay()
        self.planes.push_temporary(self.output.write_clause(literals.data(), literals.size(), &self.chain.scene.hints))

    cdef void pop(self) noexcept nogil:
        self.planes.pop()

    cdef void weaken(self, Literal literal, int64_t amount) noexcept nogil:
        self.planes.note(WEAKEN, amount, literal)

    cdef void divide(self, int64_t divisor) noexcept nogil:
        self.planes.note(DIVIDE, divisor, 0)

    cdef void saturate(self) noexcept nogil:
        self.planes.note(SATURATE, 0, 0)

    cdef void add(self, int64_t multiple) noexcept nogil:
        self.planes.note(ADD, multiple, 0)

    cdef Citation keep_inequality(self) noexcept nogil:
        return self.planes.write()

    cdef void drop_inequality(self, Citation citation) noexcept nogil:
        self.output.discard(citation)


cdef int128 open_divisor(Proof self, Claim claim) noexcept:
    """What posting will divide it by."""
    cdef int128 divisor = 0
    cdef Term term
    cdef size_t i
    for i in range(claim.sum.terms.size()):
        term = claim.sum.terms[i]
        if term.subject >= 0 and (term.subject == claim.condition or self.vocabulary.is_settled(term.subject)):
            continue
        if term.subject >= 0 or self.domains.lower[~term.subject] != -self.domains.lower[~term.subject ^ 1]:
            divisor = gcd(term.coefficient, divisor)
        if divisor == 1:
            break
    return max(divisor, 1)


cdef inline void deny(Scene scene, const Literal* literals, size_t count) noexcept nogil:
    cdef size_t i
    scene.begin()
    for i in range(count):
        scene.assume(scene.vocabulary.translate(negate(literals[i])))


cdef inline void write_latest(Proof self, Scene scene) noexcept nogil:
    self.latest_clause = scene.write_clause()
    self.latest_unit = scene.clause[0] if scene.clause.size() == 1 else <Literal>NO_LITERAL


cdef Citation known_clause(Proof self, Vector[Literal]* clause) noexcept nogil:
    """Where the proof has just this clause, which follows from what is being posted, or 0."""
    cdef Citation citation = self.chain.binary_clause(clause[0][0], clause[0][1]) if clause.size() == 2 else 0
    cdef size_t i
    if citation != 0 or not self.is_posting_claim:
        return citation
    cdef Linear* posted = &(<Claim>self.posting).sum
    if posted.terms.size() != clause.size() or posted.constant != 1 - <int64_t>clause.size():
        return 0
    for i in range(posted.terms.size()):
        if posted.terms[i].coefficient != 1 or not self.scene.is_established(posted.terms[i].subject):
            return 0
    citation = (<Claim>self.posting).citation
    return citation if 0 < citation <= self.output.given else 0


cdef inline void* justification_of(Proof self, Reason reason) noexcept nogil:
    """NULL if the checker's own propagation needs no help. Between constraints, only a solution gives a fact."""
    if reason.source != BY_DECISION:
        return self.chain.justification_of(reason)
    if self.posting is not None:
        return <void*>self.posting
    return NULL if self.cutoff is None else <void*>self.cutoff


cdef inline bint refute(Proof self, Reason reason) noexcept nogil:
    cdef void* justification = justification_of(self, reason)
    return justification != NULL and (<Justification>justification).refute(self.scene, reason.payload)


cdef bint prepare_root_step(Proof self, Literal denial, Reason reason) noexcept nogil:
    """Write the lemma, if any is needed, with which the checker's own propagation refutes the literal.

    An explanation would be of no use here, since it leaves out whatever the root has by now.
    """
    self.scene.begin()
    self.scene.assume(denial)
    return refute(self, reason)


cdef void prove_unit(Proof self, Literal literal, Reason reason) noexcept nogil:
    if literal == TRUE_LITERAL or self.vocabulary.units[literal] != 0:
        return
    if literal == self.latest_unit:
        self.vocabulary.units[literal] = self.latest_clause
        return
    cdef void* justification = justification_of(self, reason)
    if justification != self.exposed and prepare_root_step(self, negate(literal), reason):
        self.exposed = justification if (<Justification>justification).is_linear else NULL
    self.vocabulary.units[literal] = self.output.write_clause(&literal, 1, NULL)


cdef void prove_bound(Proof self, Change* change) noexcept nogil:
    """Without an atom if possible, since the definitions of one for an objective are long."""
    cdef Fact bound = bound_fact(change.subject, change.after)
    cdef void* justification = justification_of(self, change.reason)
    cdef Citation citation = 0
    if change.after <= self.vocabulary.sides[change.subject].bound:
        return
    if self.vocabulary.is_spelt_out(change.subject, change.after):
        citation = DEFERRED
    elif justification != NULL:
        citation = (<Justification>justification).derive_bound(self.prover, bound, change.reason.payload)
    if citation != 0:
        self.vocabulary.raise_bound(change.subject, change.after, citation)
        return
    cdef Literal order = self.vocabulary.literal_of(bound)
    prove_unit(self, order, change.reason)
    self.vocabulary.raise_to_atom(order)


cdef void conclude_refutation(Proof self) noexcept nogil:
    if not self.output.is_muted:
        self.output.write_clause(NULL, 0, NULL)
        self.is_refuted = True
    with gil:
        self.end()


cdef Citation without_root_literals(Proof self, Citation whole, PbConstraint* rest) noexcept nogil:
    """The root only grows, so the number of terms that are left tells which they are."""
    cdef Citation citation = self.output.recall(mix(whole, ~rest.terms.size()))
    cdef Linear goal
    cdef Premises premises
    if citation != 0:
        return citation
    premises.total.constant = 0
    read_inequality(self.prover, rest, &goal)
    add_cited(&premises.operands, whole, 1)
    citation = self.prover.derive(&goal, 1, &premises, False)
    return self.output.remember(mix(whole, ~rest.terms.size()), citation, goal.terms.size())
