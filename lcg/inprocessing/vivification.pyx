"""Shortens learnt clauses between searches: by propagation, and by the other clauses."""

from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.analysis cimport Culprit
from lcg.engine.atoms cimport BY_CLAUSE, BY_DECISION, Literal, Reason, literal_fact, negate
from lcg.engine.clauses cimport DELETED, LEARNT, Clause, Clauses
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.engine cimport Engine
from lcg.engine.loop cimport CONSISTENT, PAUSED, REFUTED, Loop, Result
from lcg.engine.reduction cimport MIDDLE_GLUE

from lcg import tuning
from lcg.search.phases import Phases

cdef int LONGEST = tuning.LONGEST_VIVIFIED

cdef struct Candidate:
    int32_t rank
    int32_t reference


cdef bint by_rank(Candidate a, Candidate b) noexcept nogil:
    return a.rank < b.rank or (a.rank == b.rank and a.reference > b.reference)


def vivify(Engine engine not None, int64_t budget):
    """The number of literals that were dropped. Each clause of low glue is tried once."""
    cdef Loop loop = engine.loop
    cdef Vector[Candidate] candidates
    cdef int64_t dropped = 0
    cdef Result result
    cdef size_t i
    if not engine.propagate():
        return 0
    phases = Phases(engine)
    loop.set_budget(budget)
    with nogil:
        list_learnt(loop.clauses, True, &candidates)
        for i in range(candidates.size()):
            result = loop.propagate()
            if result != CONSISTENT:
                loop.is_infeasible = result == REFUTED
                break
            dropped += vivify_clause(loop, candidates[i].reference)
    phases.restore()
    return dropped


cdef void list_learnt(Clauses clauses, bint to_vivify, Vector[Candidate]* candidates) noexcept nogil:
    """By glue if they are to be vivified, and otherwise by size."""
    cdef int32_t reference = 0
    cdef Clause* clause
    while reference < <int32_t>clauses.arena.size():
        clause = clauses.at(reference)
        if clause.origin == LEARNT and clause.size <= LONGEST:
            if not to_vivify:
                candidates.push_back(Candidate(clause.size, reference))
            elif clause.glue <= MIDDLE_GLUE and not clause.is_vivified:
                candidates.push_back(Candidate(clause.glue, reference))
        reference = clauses.after(reference)
    sort(candidates.data(), candidates.data() + candidates.size(), by_rank)


cdef int32_t vivify_clause(Loop loop, int32_t reference) noexcept nogil:
    """Assume its literals false one by one, until that fails or makes one of them true."""
    cdef Clause* clause = loop.clauses.at(reference)
    cdef Literal* stored = clause.literals
    cdef Vector[Literal] literals, kept
    cdef Result result = CONSISTENT
    cdef int32_t i, size = clause.size
    clause.is_vivified = True
    for i in range(size):
        if loop.domains.is_true(stored[i]):
            return 0
        literals.push_back(stored[i])
    for i in range(size):
        if loop.domains.is_false(literals[i]):
            continue
        kept.push_back(literals[i])
        if loop.domains.is_true(literals[i]):
            keep_culprits(loop, &kept)
            break
        loop.domains.decide(literal_fact(negate(literals[i])))
        result = loop.propagate()
        if result != CONSISTENT:
            break
    cdef bint is_shorter = <int32_t>kept.size() < size and result != PAUSED
    if is_shorter and loop.domains.tracer is not None:
        if result == REFUTED:
            loop.analysis.trace_conflict()
        loop.domains.tracer.derive_clause(kept.data(), kept.size())
    loop.backtrack(0)
    if not is_shorter:
        return 0
    replace(loop, reference, &kept)
    return size - kept.size()


cdef void keep_culprits(Loop loop, Vector[Literal]* kept) noexcept nogil:
    """The last literal is true. Of the others, one for each level, keep those that made it so."""
    cdef Vector[Culprit] culprits
    cdef Vector[Literal] needed
    cdef size_t i
    needed.push_back(kept.back())
    loop.analysis.trace(literal_fact(kept.back()), &culprits)
    for i in range(culprits.size()):
        needed.push_back(kept[0][culprits[i].level - 1])
    kept.swap(needed)


cdef void replace(Loop loop, int32_t reference, Vector[Literal]* literals) noexcept nogil:
    """By a part of it, whose literals are all open."""
    cdef Clause old = loop.clauses.at(reference)[0]
    cdef Clause* clause
    cdef Reason reason
    loop.clauses.at(reference).origin = DELETED
    if literals.size() == 1:
        loop.domains.assign(literals[0][0], Reason(BY_DECISION, 0))
        return
    reason = loop.clauses.add(literals.data(), literals.size(), LEARNT)
    if reason.source == BY_CLAUSE:
        clause = loop.clauses.at(reason.payload)
        clause.glue = min(<size_t>old.glue, literals.size() - 1)
        clause.activity, clause.grace, clause.is_vivified = old.activity, old.grace, True


def subsume(Engine engine not None):
    """The number of learnt clauses that contain a shorter one, and that the next reduction will drop."""
    cdef Clauses clauses = engine.loop.clauses
    cdef Vector[Candidate] candidates
    cdef Vector[Vector[int32_t]] by_literal  # each clause under one of its literals
    cdef int64_t count = 0
    cdef Vector[uint8_t] marks
    cdef size_t i
    with nogil:
        list_learnt(clauses, False, &candidates)
        by_literal.resize(clauses.domains.truth.size())
        marks.resize(clauses.domains.truth.size())
        for i in range(candidates.size()):
            count += subsume_or_index(clauses, candidates[i].reference, &by_literal, marks.data())
    return count


cdef bint subsume_or_index(
    Clauses clauses, int32_t reference, Vector[Vector[int32_t]]* by_literal, uint8_t* marks
) noexcept nogil:
    cdef Clause* clause = clauses.at(reference)
    cdef Clause* shorter = NULL
    cdef Literal* literals = clause.literals
    cdef Literal rarest = literals[0]
    cdef int32_t i
    for i in range(clause.size):
        marks[literals[i]] = True
    for i in range(clause.size):
        if shorter == NULL:
            shorter = find_marked(clauses, &by_literal[0][literals[i]], marks)
        if by_literal[0][literals[i]].size() < by_literal[0][rarest].size():
            rarest = literals[i]
    for i in range(clause.size):
        marks[literals[i]] = False
    if shorter == NULL:
        by_literal[0][rarest].push_back(reference)
        return False
    shorter.glue, shorter.activity = min(shorter.glue, clause.glue), max(shorter.activity, clause.activity)
    clause.origin = DELETED
    return True


cdef Clause* find_marked(Clauses clauses, Vector[int32_t]* references, const uint8_t* marks) noexcept nogil:
    cdef Clause* clause
    cdef Literal* literals
    cdef int32_t marked
    cdef size_t i
    clauses.domains.work += 1 + references.size()
    for i in range(references.size()):
        clause = clauses.at(references[0][i])
        literals, marked = clause.literals, 0
        while marked < clause.size and marks[literals[marked]]:
            marked += 1
        if marked == clause.size:
            return clause
    return NULL
