"""A debugging observer that checks the engine's reasoning against known solutions."""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t

from lcg.engine.atoms cimport BY_DECISION, FALSE_LITERAL, Fact, Literal, PbConstraint, bound_fact, literal_fact
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport ORDER, PLAIN, Change, Domains, Meaning
from lcg.engine.engine cimport Engine
from lcg.engine.hooks cimport Observer
from lcg.model.basics.integers cimport int128
from lcg.engine.reasons cimport Reasons

cdef enum:
    MOST_STRENGTHS = 8  # at which one bound change is explained

cdef struct Valuation:
    Vector[int8_t] truth
    Vector[int64_t] lower


@cython.final
cdef class Audit(Observer):
    """At every leaf it asks for the explanation of the whole trail, each bound at several strengths.

    Premises must have been true before their conclusion, and no known solution may satisfy them and
    not the conclusion. Every learnt clause and inequality must hold in every known solution.
    """

    cdef Domains domains
    cdef Reasons reasons
    cdef Vector[Valuation] solutions
    cdef readonly list complaints
    cdef readonly int64_t explanations
    cdef readonly int64_t clauses
    cdef readonly int64_t planes

    def __init__(self, Engine engine not None):
        self.domains = engine.domains
        self.reasons = engine.loop.reasons
        self.complaints = []
        engine.loop.observer = self

    def add_solution(self, Engine twin not None):
        """Take the solution just found by an engine that loaded the same model."""
        self.solutions.resize(self.solutions.size() + 1)
        self.solutions[self.solutions.size() - 1].truth = twin.domains.truth
        self.solutions[self.solutions.size() - 1].lower = twin.domains.lower

    cdef void on_leaf(self, bint is_conflict) noexcept nogil:
        cdef int32_t position, entry, step
        cdef Change change
        if is_conflict:
            self.reasons.why.premises.clear()
            self.reasons.explain_conflict()
            self.check(self.domains.trail.size(), literal_fact(FALSE_LITERAL))
        if self.domains.level == 0:
            return
        for position in range(self.domains.levels[0].trail, <int32_t>self.domains.trail.size()):
            entry = self.domains.trail[position]
            if self.reasons.reason_at(position).source == BY_DECISION:
                continue
            if entry >= 0 and self.domains.roles[entry >> 1] != ORDER:
                self.check_explanation(position, literal_fact(entry))
            elif entry < 0:
                change = self.domains.changes[~entry]
                self.check_explanation(position, bound_fact(change.subject, change.before + 1))
                for step in range(MOST_STRENGTHS):
                    if change.after - step <= change.before + 1:
                        break
                    self.check_explanation(position, bound_fact(change.subject, change.after - step))

    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil:
        cdef size_t i, j
        self.clauses += 1
        for i in range(self.solutions.size()):
            for j in range(clause.size()):
                if self.satisfies(&self.solutions[i], literal_fact(clause[0][j])):
                    break
            else:
                with gil:
                    self.complaints.append(f"a learnt clause cuts off solution {i}")

    cdef void on_pb_constraint(self, PbConstraint* constraint) noexcept nogil:
        cdef int128 total
        cdef size_t i, j
        self.planes += 1
        for i in range(self.solutions.size()):
            total = 0
            for j in range(constraint.terms.size()):
                if self.satisfies(&self.solutions[i], literal_fact(constraint.terms[j].literal)):
                    total += constraint.terms[j].coefficient
            if total < constraint.degree:
                with gil:
                    self.complaints.append(f"a derived inequality cuts off solution {i}")

    cdef void check_explanation(self, int32_t position, Fact conclusion) noexcept nogil:
        self.reasons.why.premises.clear()
        self.reasons.explain(position, conclusion.value)
        self.check(position, conclusion)

    cdef void check(self, int32_t position, Fact conclusion) noexcept nogil:
        cdef Vector[Fact]* premises = &self.reasons.why.premises
        cdef size_t i, j
        self.explanations += 1
        for j in range(premises.size()):
            if not self.held_before(premises[0][j], position):
                self.complain(position, conclusion, "has a premise that was not true")
        for i in range(self.solutions.size()):
            if self.satisfies(&self.solutions[i], conclusion):
                continue
            for j in range(premises.size()):
                if not self.satisfies(&self.solutions[i], premises[0][j]):
                    break
            else:
                self.complain(position, conclusion, "cuts off a solution")
                return

    cdef bint held_before(self, Fact fact, int32_t position) noexcept nogil:
        if not self.domains.holds(fact):
            return False
        return self.domains.level_of(fact) == 0 or self.reasons.locate(fact).position < position

    cdef bint satisfies(self, Valuation* solution, Fact fact) noexcept nogil:
        if fact.subject >= 0 and self.domains.roles[fact.subject >> 1] == ORDER:
            fact = self.domains.bound_of(fact.subject)
        if fact.subject < 0:
            return solution.lower[~fact.subject] >= fact.value
        if self.domains.roles[fact.subject >> 1] == PLAIN:
            return solution.truth[fact.subject] > 0
        cdef Meaning* meaning = &self.domains.meanings[fact.subject >> 1]
        return (solution.lower[2 * meaning.integer] == meaning.value) != fact.subject & 1

    cdef void complain(self, int32_t position, Fact conclusion, const char* fault) noexcept with gil:
        cdef size_t i
        is_conflict = position == <int32_t>self.domains.trail.size()
        reason = self.domains.conflict.reason if is_conflict else self.reasons.reason_at(position)
        source = type(self.reasons.queue.owned[reason.source]).__name__ if reason.source >= 0 else "the engine"
        premises = [self.describe(self.reasons.why.premises[i]) for i in range(self.reasons.why.premises.size())]
        self.complaints.append(
            f"{' ∧ '.join(premises)} → {self.describe(conclusion)} "
            f"from {source} (payload {reason.payload}) {fault.decode()}"
        )

    cdef str describe(self, Fact fact):
        if fact.subject >= 0 and self.domains.roles[fact.subject >> 1] == ORDER:
            fact = self.domains.bound_of(fact.subject)
        if fact.subject < 0:
            return f"x{~fact.subject >> 1} " + (f"≤ {-fact.value}" if ~fact.subject & 1 else f"≥ {fact.value}")
        if fact.subject < 2:
            return "false" if fact.subject else "true"
        if self.domains.roles[fact.subject >> 1] == PLAIN:
            return f"{'¬' if fact.subject & 1 else ''}b{fact.subject >> 1}"
        cdef Meaning meaning = self.domains.meanings[fact.subject >> 1]
        return f"x{meaning.integer} {'≠' if fact.subject & 1 else '='} {meaning.value}"
