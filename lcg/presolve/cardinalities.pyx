"""Recovers "at least n − k + 1 of n literals" from the clauses on all their subsets of size k.

See Biere, Le Berre, Lonca and Manthey, Detecting Cardinality Constraints in CNF (2014). Binary clauses have
a pass of their own.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.algorithm cimport lower_bound

from lcg.model.basics.containers cimport Vector, sort
from lcg.model.model cimport ALWAYS, CLAUSE, LINEAR_LE, Constraint
from lcg.presolve.draft cimport REMOVED, Draft, ModelLiteral, Term

from lcg import tuning

cdef int LEAST_BUDGET = tuning.LEAST_CARDINALITY_BUDGET
cdef int SHARE_OF_BUDGET = tuning.CARDINALITY_BUDGET_PARTS

cdef enum:
    SHORTEST = 3
    LONGEST = 5

cdef struct Short:
    ModelLiteral literals[<int>LONGEST]  # in order, and then zeros
    int32_t constraint


def gather_cardinalities(Draft draft not None):
    cdef ShortClauses clauses
    cdef size_t seed
    cdef int size
    cdef int64_t limit = draft.work + LEAST_BUDGET + draft.work_limit // SHARE_OF_BUDGET
    draft.work_limit = min(draft.work_limit, limit)  # this is the last pass
    for size in range(SHORTEST, LONGEST + 1):
        if not draft.may_go_on():
            return
        clauses = ShortClauses(draft, size)
        for seed in range(clauses.table.size()):
            if draft.may_go_on() and draft.model.constraints[clauses.table[seed].constraint].kind != REMOVED:
                clauses.grow(seed)


cdef inline int common_prefix(Short a, Short b) noexcept nogil:
    cdef int length = 0
    while length < LONGEST and a.literals[length] == b.literals[length]:
        length += 1
    return length


cdef bint precedes(Short a, Short b) noexcept nogil:
    cdef int at = common_prefix(a, b)
    return at < LONGEST and a.literals[at] < b.literals[at]


@cython.final
cdef class ShortClauses:
    cdef Draft draft
    cdef int size
    cdef Vector[Short] table  # in order
    cdef Vector[ModelLiteral] members
    cdef Vector[int32_t] subsets  # the clauses among them

    def __init__(self, Draft draft, int size):
        cdef Constraint* constraint
        cdef Short clause
        cdef size_t number
        cdef int i
        self.draft, self.size = draft, size
        for number in range(draft.model.constraints.size()):
            constraint = &draft.model.constraints[number]
            if constraint.kind != CLAUSE or constraint.mode != ALWAYS:
                continue
            if draft.model.argument(constraint, 0).length + draft.model.argument(constraint, 1).length == size:
                draft.list_literals(constraint)
                draft.spend(size)
                sort(draft.literals.data(), draft.literals.data() + size)
                for i in range(LONGEST):
                    clause.literals[i] = draft.literals[i] if i < size else 0
                clause.constraint = number
                self.table.push_back(clause)
        sort(self.table.data(), self.table.data() + self.table.size(), precedes)

    cdef int grow(self, size_t seed) except -1:
        """A further member completes the seed's first literals to a clause, which comes soon after it."""
        cdef Short subset = self.table[seed]
        cdef size_t at = seed + 1, known
        cdef ModelLiteral candidate
        cdef int i
        self.members.clear()
        for i in range(self.size):
            if i > 0 and subset.literals[i] == subset.literals[i - 1]:
                return 0
            self.members.push_back(subset.literals[i])
        self.subsets.assign(1, subset.constraint)
        while at < self.table.size() and common_prefix(self.table[seed], self.table[at]) >= self.size - 1:
            candidate = subset.literals[self.size - 1] = self.table[at].literals[self.size - 1]
            known = self.subsets.size()
            if candidate > self.members.back() and self.has_all(&subset, self.size - 2, self.members.size()):
                self.members.push_back(candidate)
            else:
                self.subsets.resize(known)
            at += 1
            if not self.draft.may_go_on():
                break
        return self.replace() if <int>self.members.size() > self.size else 0

    cdef bint has_all(self, Short* subset, int place, int32_t end) except -1:
        """Whether each way to fill the subset up to `place` from the members before `end` is a clause."""
        cdef Short* last = self.table.data() + self.table.size()
        cdef Short* found
        cdef int32_t i
        if place < 0:
            self.draft.spend(32)
            found = lower_bound(self.table.data(), last, subset[0], precedes)
            if found == last or precedes(subset[0], found[0]):
                return False
            self.subsets.push_back(found.constraint)
            return True
        for i in range(end - 1, place - 1, -1):
            subset.literals[place] = self.members[i]
            if not self.has_all(subset, place - 1, i):
                return False
        return True

    cdef int replace(self) except -1:
        """Fewer than `size` members are false."""
        cdef Draft draft = self.draft
        cdef int32_t limit = self.size - 1, line = draft.model.constraints[self.subsets[0]].line
        cdef size_t i
        for i in range(self.subsets.size()):
            draft.model.constraints[self.subsets[i]].kind = REMOVED
        draft.terms.clear()
        for i in range(self.members.size()):
            draft.terms.push_back(Term(1 if self.members[i] & 1 else -1, self.members[i] >> 1))
            limit -= self.members[i] & 1 == 0
        draft.tally.cardinalities += 1
        return draft.write_linear(draft.add_blank(line), LINEAR_LE, limit)
