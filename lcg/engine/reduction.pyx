"""Keeps the clause database small: tiers by glue, then activity. It works at any level."""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memmove

from lcg.engine.atoms cimport BY_CLAUSE, Literal, Reason
from lcg.engine.clauses cimport BINARY, BLOCKING, DELETED, HEADER_WORDS, LEARNT, PROBLEM, Clause, Clauses, Watch
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains

from lcg import tuning

cdef int FIRST_INTERVAL = tuning.FIRST_REDUCTION
cdef int INTERVAL_STEP = tuning.REDUCTION_STEP

cdef enum:
    LOCKED = -1  # in a clause's cursor, while it is known to be a reason


@cython.final
cdef class Reduction:
    def __init__(self, Domains domains, Clauses clauses):
        self.domains = domains
        self.clauses = clauses
        self.increment = 1
        self.limit = FIRST_INTERVAL

    cdef void rescale(self) noexcept nogil:
        cdef int32_t reference = 0
        while reference < <int32_t>self.clauses.arena.size():
            self.clauses.at(reference).activity /= self.increment
            reference = self.clauses.after(reference)
        self.increment = 1

    cdef void reduce(self) noexcept nogil:
        """Propagation must be at a fixpoint."""
        cdef Vector[Reason*] reasons
        lock_reasons(self.domains, self.clauses, &reasons)
        delete_inactive(self.clauses)
        delete_subsumed_blocking(self)
        compact(self.domains, self.clauses, &reasons)
        if self.extension is not None:
            self.extension.reduce(self.marks.data())
        release_idle_literals(self)
        self.domains.work += self.clauses.arena.size() // 4 + self.clauses.watches.size()
        self.rounds += 1
        self.limit = self.burden() + FIRST_INTERVAL // 2 + INTERVAL_STEP * self.rounds


cdef bint by_clause(Reason* a, Reason* b) noexcept nogil:
    return a.payload < b.payload


cdef void lock_reasons(Domains domains, Clauses clauses, Vector[Reason*]* reasons) noexcept nogil:
    cdef Reason* reason
    cdef int32_t entry
    cdef size_t i
    for i in range(domains.trail.size()):
        entry = domains.trail[i]
        reason = &domains.assignments[entry >> 1].reason if entry >= 0 else &domains.changes[~entry].reason
        if reason.source == BY_CLAUSE:
            clauses.at(reason.payload).cursor = LOCKED
            reasons.push_back(reason)
    sort(reasons.data(), reasons.data() + reasons.size(), by_clause)


cdef bint by_activity(Clause* a, Clause* b) noexcept nogil:
    return a.activity < b.activity or (a.activity == b.activity and a < b)


cdef void delete_inactive(Clauses clauses) noexcept nogil:
    cdef Vector[Clause*] candidates
    cdef Clause* clause
    cdef int32_t reference = 0
    while reference < <int32_t>clauses.arena.size():
        clause = clauses.at(reference)
        if clause.grace > 0:
            clause.grace -= 1
        elif clause.origin == LEARNT and clause.glue > CORE_GLUE and clause.cursor != LOCKED:
            candidates.push_back(clause)
        reference = clauses.after(reference)
    sort(candidates.data(), candidates.data() + candidates.size(), by_activity)
    cdef size_t i
    for i in range(candidates.size() // 2):
        candidates[i].origin = DELETED


cdef void delete_subsumed_blocking(Reduction reduction) noexcept nogil:
    """Depth-first enumeration blocks a subtree right after its leaves, so a stack finds the pairs."""
    cdef Vector[Clause*] stack
    cdef Clause* clause
    cdef int32_t reference = 0
    reduction.marks.assign(reduction.domains.truth.size(), False)
    while reference < <int32_t>reduction.clauses.arena.size():
        clause = reduction.clauses.at(reference)
        reference = reduction.clauses.after(reference)
        if clause.origin != BLOCKING:
            continue
        set_marks(reduction, clause, True)
        while not stack.empty() and count_marks(reduction, stack.back()) == clause.size:
            if stack.back().cursor != LOCKED:
                stack.back().origin = DELETED
            stack.pop_back()
        set_marks(reduction, clause, False)
        stack.push_back(clause)


cdef void set_marks(Reduction reduction, Clause* clause, bint mark) noexcept nogil:
    cdef Literal* literals = clause.literals
    cdef int32_t i
    for i in range(clause.size):
        reduction.marks[literals[i]] = mark


cdef int32_t count_marks(Reduction reduction, Clause* clause) noexcept nogil:
    cdef Literal* literals = clause.literals
    cdef int32_t i, count = 0
    for i in range(clause.size):
        count += reduction.marks[literals[i]]
    return count


cdef void compact(Domains domains, Clauses clauses, Vector[Reason*]* reasons) noexcept nogil:
    """Close up the arena, without what is deleted or settled at the root, and watch it anew."""
    cdef int32_t source = 0, target = 0, following, size
    cdef size_t next_reason = 0
    cdef Clause* clause
    keep_binary_watches(domains, clauses)
    clauses.disposable = 0
    while source < <int32_t>clauses.arena.size():
        clause, following = clauses.at(source), clauses.after(source)
        size = clause.size
        if clause.cursor == LOCKED or (clause.origin != DELETED and simplify(domains, clause)):
            while next_reason < reasons.size() and reasons[0][next_reason].payload == source:
                reasons[0][next_reason].payload = target
                next_reason += 1
            clause.cursor = 2
            clauses.disposable += clause.origin != PROBLEM
            memmove(clauses.at(target), clause, (HEADER_WORDS + clause.size) * sizeof(int32_t))
            clauses.watch(target)
            if domains.tracer is not None:
                domains.tracer.move_clause(source, target, clauses.at(target).size < size)
            target = clauses.after(target)
        elif domains.tracer is not None:
            domains.tracer.drop_clause(source)
        source = following
    clauses.arena.resize(target)


cdef inline bint is_settled(Domains domains, Literal literal) noexcept nogil:
    return domains.truth[literal] != 0 and domains.assignments[literal >> 1].level == 0


cdef void keep_binary_watches(Domains domains, Clauses clauses) noexcept nogil:
    cdef Vector[Watch]* watches
    cdef size_t literal, i, kept
    for literal in range(clauses.watches.size()):
        watches = &clauses.watches[literal]
        kept = 0
        for i in range(watches.size()):
            if watches[0][i].clause == BINARY and not is_settled(domains, watches[0][i].blocker):
                watches[0][kept] = watches[0][i]
                kept += 1
        watches.resize(0 if kept > 0 and is_settled(domains, literal) else kept)


cdef bint simplify(Domains domains, Clause* clause) noexcept nogil:
    """Drop unwatched literals that are false at the root. False if the root satisfies the clause."""
    cdef Literal* literals = clause.literals
    cdef int32_t i, kept = 0
    for i in range(clause.size):
        if is_settled(domains, literals[i]):
            if domains.is_true(literals[i]):
                return False
            if i >= 2:
                continue
        literals[kept] = literals[i]
        kept += 1
    clause.size = kept
    return True


cdef void release_idle_literals(Reduction reduction) noexcept nogil:
    cdef int32_t reference = 0, boolean
    cdef Literal literal
    cdef bint in_use
    while reference < <int32_t>reduction.clauses.arena.size():
        set_marks(reduction, reduction.clauses.at(reference), True)
        reference = reduction.clauses.after(reference)
    reduction.clauses.cover_all_literals()
    for boolean in range(<int32_t>reduction.domains.roles.size()):
        if reduction.domains.meanings[boolean].is_transient and reduction.domains.truth[2 * boolean] == 0:
            in_use = False
            for literal in range(2 * boolean, 2 * boolean + 2):
                in_use = in_use or reduction.marks[literal] != 0 or not reduction.clauses.watches[literal].empty()
            if not in_use:
                reduction.domains.release_order_literal(boolean)
    reduction.domains.drop_empty_rungs()
