"""Clause storage and unit propagation with two watched literals."""

cimport cython
from libc.stdint cimport INT32_MAX, int8_t, int32_t

from lcg.engine.atoms cimport BY_CLAUSE, BY_LITERAL, Literal, Reason, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.memory cimport run_out_of_memory


@cython.final
cdef class Clauses:
    def __init__(self, Domains domains):
        self.domains = domains

    cdef Reason add(self, const Literal* literals, int32_t size, Origin origin) noexcept nogil:
        """Store two or more literals, and return the reason that the clause is for its first."""
        self.cover_all_literals()
        if self.domains.tracer is not None:
            self.domains.tracer.keep_clause(BINARY if size == 2 else <int32_t>self.arena.size(), literals)
        if size == 2:
            self.watches[negate(literals[0])].push_back(Watch(literals[1], BINARY))
            self.watches[negate(literals[1])].push_back(Watch(literals[0], BINARY))
            return Reason(BY_LITERAL, negate(literals[1]))
        cdef int32_t reference = self.arena.size(), i
        if size > INT32_MAX - HEADER_WORDS - reference:
            run_out_of_memory()
        self.arena.resize(reference + HEADER_WORDS + size)
        cdef Clause* clause = self.at(reference)
        clause.size, clause.origin, clause.cursor = size, origin, 2
        cdef Literal* stored = clause.literals
        for i in range(size):
            stored[i] = literals[i]
        self.disposable += origin != PROBLEM
        self.watch(reference)
        return Reason(BY_CLAUSE, reference)

    cdef void watch(self, int32_t reference) noexcept nogil:
        cdef Literal* literals = self.at(reference).literals
        self.watches[negate(literals[0])].push_back(Watch(literals[1], reference))
        self.watches[negate(literals[1])].push_back(Watch(literals[0], reference))

    cdef bint propagate(self) noexcept nogil:
        cdef int32_t entry
        self.cover_all_literals()
        while self.head < self.domains.trail.size():
            entry = self.domains.trail[self.head]
            self.head += 1
            self.domains.work += 1
            if entry >= 0 and not self.watches[entry].empty() and not visit_watches(self, self.domains, entry):
                return False
        return True


cdef inline bint visit_watches(Clauses clauses, Domains domains, Literal true_literal) noexcept nogil:
    cdef Vector[Watch]* watches = &clauses.watches[true_literal]
    cdef Watch* current = watches.data()
    cdef Watch* kept = current
    cdef Watch* end = current + watches.size()
    cdef int8_t* truth = domains.truth.data()
    cdef int32_t* arena = clauses.arena.data()
    cdef Literal falsified = negate(true_literal), other
    cdef Literal* literals
    cdef Watch watch
    cdef Clause* clause
    cdef int32_t index, visits = 0
    cdef bint consistent = True
    while current != end:
        watch = current[0]
        current += 1
        kept[0] = watch
        kept += 1
        if truth[watch.blocker] > 0:
            continue
        if watch.clause == BINARY:
            if domains.set_true(watch.blocker, Reason(BY_LITERAL, true_literal)):
                continue
            consistent = False
            break
        visits += 1
        clause = <Clause*>(arena + watch.clause)
        literals = clause.literals
        other = literals[0] ^ literals[1] ^ falsified
        (kept - 1).blocker = other
        if truth[other] > 0:
            continue
        index = find_unfalsified(clause, truth)
        if index != 0 and truth[literals[index]] > 0:
            (kept - 1).blocker = literals[index]
            continue
        literals[0] = other
        if index != 0:
            literals[1] = literals[index]
            literals[index] = falsified
            clauses.watches[negate(literals[1])].push_back(Watch(other, watch.clause))
            kept -= 1
            continue
        literals[1] = falsified
        if not domains.set_true(other, Reason(BY_CLAUSE, watch.clause)):
            consistent = False
            break
    domains.work += (current - watches.data()) // 2 + 4 * visits
    if kept != current:
        while current != end:
            kept[0] = current[0]
            kept += 1
            current += 1
        watches.resize(kept - watches.data())
    return consistent


cdef inline int32_t find_unfalsified(Clause* clause, const int8_t* truth) noexcept nogil:
    """The index of an unwatched literal that is not false, or 0. The search is circular (Gent, 2013)."""
    cdef Literal* literals = clause.literals
    cdef int32_t i
    for i in range(clause.cursor, clause.size):
        if truth[literals[i]] >= 0:
            clause.cursor = i
            return i
    for i in range(2, clause.cursor):
        if truth[literals[i]] >= 0:
            clause.cursor = i
            return i
    return 0
