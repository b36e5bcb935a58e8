"""Carries short clauses and root facts between engines that have loaded the same model.

Each engine makes its own literals, so they travel as atoms over the variables that all engines have.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

from lcg.engine.analysis cimport Analysis
from lcg.engine.atoms cimport Fact, Literal, View
from lcg.engine.clauses cimport LEARNT, Clauses
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport ORDER, PLAIN, VALUE, Domains, Meaning
from lcg.engine.engine cimport Engine
from lcg.engine.hooks cimport Observer
from lcg.engine.reduction cimport CORE_GLUE
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.loading.loader cimport Loader

from lcg import tuning

cdef int LONGEST = tuning.LONGEST_SHARED_CLAUSE
cdef int GREATEST_GLUE = tuning.GREATEST_SHARED_GLUE
cdef size_t LARGEST_BATCH = tuning.LARGEST_BATCH
cdef size_t REMEMBERED = tuning.REMEMBERED_CLAUSES
cdef size_t LISTED = 256  # fingerprints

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

    def __getstate__(self):
        cdef size_t size = self.atoms.size() * sizeof(SharedAtom)
        return (<const char*>self.atoms.data())[:size] if size else b"", self.clauses

    def __setstate__(self, state):
        cdef bytes atoms
        atoms, self.clauses = state
        self.atoms.resize(len(atoms) // sizeof(SharedAtom))
        if atoms:
            memcpy(self.atoms.data(), <const char*>atoms, len(atoms))


cdef void deliver(Engine engine, const SharedAtom* atoms, size_t count) noexcept:
    """As a learnt clause that stays for as long as it is used."""
    cdef Vector[Literal] literals
    cdef Clauses clauses = engine.loop.clauses
    cdef size_t i, reference
    if count == 1 and atoms[0].role == ORDER:
        engine.post_bounds(View(atoms[0].subject, False, 1, 0), atoms[0].value, MAX_VALUE)
        return
    for i in range(count):
        literals.push_back(literal_of(engine.domains, atoms[i]))
    reference = clauses.arena.size()
    engine.post_clause(literals.data(), count)
    if clauses.arena.size() > reference:
        clauses.at(reference).origin, clauses.at(reference).glue = LEARNT, CORE_GLUE + 1
        clauses.at(reference).grace = 2
        clauses.disposable += 1


cdef uint64_t fingerprint_of(const SharedAtom* atoms, size_t count) noexcept nogil:
    """Whatever the order of the atoms."""
    cdef uint64_t total = 0, mixed
    cdef size_t i
    for i in range(count):
        mixed = (<uint64_t>atoms[i].value * 0x9E3779B97F4A7C15ULL) ^ (<uint64_t>atoms[i].subject << 2 | atoms[i].role)
        mixed = (mixed ^ mixed >> 31) * 0xBF58476D1CE4E5B9ULL
        total += mixed ^ mixed >> 29
    return total


cdef Literal literal_of(Domains domains, SharedAtom atom) noexcept:
    if atom.role == ORDER:
        return domains.order_literal(atom.subject, atom.value, True)
    if atom.role == VALUE:
        return domains.equals_literal(View(atom.subject & ~1, False, 1, 0), atom.value) ^ (atom.subject & 1)
    return atom.subject


@cython.final
cdef class ClausePort(Observer):
    """The engine holds it, so it does not hold the engine."""

    cdef Domains domains
    cdef Analysis analysis
    cdef int32_t boolean_count, integer_count
    cdef ClauseBatch batch
    cdef Vector[uint8_t] is_sent  # by Boolean
    cdef Vector[int64_t] sent_lower  # by signed integer
    cdef Vector[uint64_t] seen  # fingerprints of clauses that were sent or received; newer ones replace older
    cdef Vector[uint64_t] first_seen  # a short run needs only this list, and never pays for that table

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

    def receive(self, Engine engine not None, list batches):
        """Right after `empty`. Returns how many of the clauses were new to this engine."""
        cdef ClauseBatch batch
        cdef size_t start, end, taken = 0
        if not batches:
            return 0
        engine.go_to_root()
        for batch in batches:
            start = 0
            for end in range(1, batch.atoms.size() + 1):
                if batch.atoms[end - 1].ends_clause:
                    if self.is_new(&batch.atoms[start], end - start):
                        deliver(engine, &batch.atoms[start], end - start)
                        taken += 1
                    start = end
        self.empty()  # so that the root facts are not sent back
        return taken

    cdef bint is_new(self, const SharedAtom* atoms, size_t count) noexcept nogil:
        cdef uint64_t fingerprint = fingerprint_of(atoms, count)
        cdef size_t i
        if self.first_seen.size() < LISTED:
            for i in range(self.first_seen.size()):
                if self.first_seen[i] == fingerprint:
                    return False
            self.first_seen.push_back(fingerprint)
            return True
        if self.seen.size() == 0:
            self.seen.resize(REMEMBERED)
            for i in range(LISTED):
                self.seen[self.first_seen[i] % REMEMBERED] = self.first_seen[i]
        cdef uint64_t* slot = &self.seen[fingerprint % REMEMBERED]
        if slot[0] == fingerprint:
            return False
        slot[0] = fingerprint
        return True

    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil:
        cdef size_t longest = LONGEST if self.batch.atoms.size() < LARGEST_BATCH else 2
        if 1 < clause.size() <= longest and self.analysis.glue <= GREATEST_GLUE:
            self.pack(clause.data(), clause.size())

    cdef void pack(self, const Literal* literals, size_t count) noexcept nogil:
        cdef size_t i, start = self.batch.atoms.size()
        for i in range(count):
            if not self.is_common(literals[i] >> 1):
                return
        for i in range(count):
            self.batch.atoms.push_back(self.atom_of(literals[i], i + 1 == count))
        if self.is_new(&self.batch.atoms[start], count):
            self.batch.clauses = self.batch.clauses + 1
        else:
            self.batch.atoms.resize(start)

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
