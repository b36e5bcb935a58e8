"""Carries short clauses and root facts between engines that have loaded the same model.

Each engine makes its own literals, so they travel as atoms over the variables that all engines have.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.analysis cimport Analysis
from lcg.engine.atoms cimport Fact, Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport ORDER, PLAIN, VALUE, Domains, Meaning
from lcg.engine.engine cimport Engine
from lcg.engine.hooks cimport Observer
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.loading.loader cimport Loader

from lcg import tuning

cdef int LONGEST = tuning.LONGEST_SHARED_CLAUSE
cdef int GREATEST_GLUE = tuning.GREATEST_SHARED_GLUE

# By the role: a literal; [subject ≥ value]; or [x = value], where the subject is 2·x, plus 1 for ≠.
cdef struct SharedAtom:
    int64_t value
    int32_t subject
    uint8_t role
    uint8_t ends_clause


@cython.final
cdef class ClauseBatch:
    cdef Vector[SharedAtom] atoms
    cdef readonly int64_t clauses

    def deliver(self, Engine engine not None):
        cdef Vector[Literal] clause
        cdef SharedAtom atom
        cdef size_t i
        engine.go_to_root()
        for i in range(self.atoms.size()):
            atom = self.atoms[i]
            if atom.ends_clause and clause.empty() and atom.role == ORDER:
                engine.post_bounds(View(atom.subject, False, 1, 0), atom.value, MAX_VALUE)
                continue
            clause.push_back(literal_of(engine.domains, atom))
            if atom.ends_clause:
                engine.post_clause(clause.data(), clause.size())
                clause.clear()


cdef Literal literal_of(Domains domains, SharedAtom atom) noexcept:
    if atom.role == ORDER:
        return domains.order_literal(atom.subject, atom.value, False)
    if atom.role == VALUE:
        return domains.equals_literal(View(atom.subject & ~1, False, 1, 0), atom.value) ^ (atom.subject & 1)
    return atom.subject


@cython.final
cdef class Outbox(Observer):
    cdef Domains domains
    cdef Analysis analysis
    cdef int32_t boolean_count, integer_count
    cdef ClauseBatch batch
    cdef Vector[uint8_t] is_sent  # by Boolean
    cdef Vector[int64_t] sent_lower  # by signed integer

    def __init__(self, Loader loader not None):
        self.domains = loader.engine.domains
        self.analysis = loader.engine.loop.analysis
        self.boolean_count, self.integer_count = loader.boolean_count, loader.integer_count
        self.batch = ClauseBatch()
        self.sent_lower.resize(2 * self.integer_count, -MAX_VALUE)
        loader.engine.loop.observer = self

    def empty(self):
        """What has been learnt since the last call."""
        cdef Literal literal
        cdef int32_t boolean, subject
        self.is_sent.resize(self.domains.roles.size(), False)
        for boolean in range(1, <int32_t>self.is_sent.size()):
            literal = 2 * boolean + self.domains.is_false(2 * boolean)
            if self.domains.is_true(literal) and self.domains.assignments[boolean].level == 0:
                if not self.is_sent[boolean] and self.domains.roles[boolean] != ORDER:
                    self.is_sent[boolean] = True
                    self.pack(&literal, 1)
        for subject in range(2 * self.integer_count):
            if self.domains.root_lower[subject] > self.sent_lower[subject]:
                self.sent_lower[subject] = self.domains.root_lower[subject]
                self.batch.atoms.push_back(SharedAtom(self.sent_lower[subject], subject, ORDER, True))
                self.batch.clauses += 1
        batch, self.batch = self.batch, ClauseBatch()
        return batch

    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil:
        if 1 < clause.size() <= LONGEST and self.analysis.glue <= GREATEST_GLUE:
            self.pack(clause.data(), clause.size())

    cdef void pack(self, const Literal* literals, size_t count) noexcept nogil:
        cdef size_t i
        for i in range(count):
            if not self.is_common(literals[i] >> 1):
                return
        for i in range(count):
            self.batch.atoms.push_back(self.atom_of(literals[i], i + 1 == count))
        self.batch.clauses = self.batch.clauses + 1

    cdef inline bint is_common(self, int32_t boolean) noexcept nogil:
        if self.domains.roles[boolean] == PLAIN:
            return boolean < self.boolean_count
        return self.domains.meanings[boolean].integer < self.integer_count

    cdef inline SharedAtom atom_of(self, Literal literal, bint ends_clause) noexcept nogil:
        cdef Meaning meaning = self.domains.meanings[literal >> 1]
        cdef Fact bound
        if self.domains.roles[literal >> 1] == ORDER:
            bound = self.domains.bound_of(literal)
            return SharedAtom(bound.value, ~bound.subject, ORDER, ends_clause)
        if self.domains.roles[literal >> 1] == VALUE:
            return SharedAtom(meaning.value, 2 * meaning.integer + (literal & 1), VALUE, ends_clause)
        return SharedAtom(0, literal, PLAIN, ends_clause)
