"""Drops from each clause the literals that imply another of its literals.

A literal implies the negation of every other member of its groups: the sets of which at most one is true.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport ALWAYS, CLAUSE, LINEAR_EQ, LINEAR_LE, Constraint
from lcg.presolve.draft cimport Draft, Linear, ModelLiteral, linear_of

from lcg import tuning

cdef int MOST_GROUPS = tuning.MOST_SHORTENING_GROUPS

cdef struct Membership:
    int32_t group  # the number of its constraint
    int32_t next  # of the same literal, or -1

cdef struct Witness:
    int32_t clause
    ModelLiteral literal  # of that clause, and its negation is in the group


def shorten_clauses(Draft draft not None):
    cdef Groups groups = Groups(draft)
    cdef Constraint* constraint
    cdef int32_t number
    for number in range(<int32_t>draft.model.constraints.size()):
        constraint = &draft.model.constraints[number]
        if constraint.kind == CLAUSE and draft.may_go_on():
            draft.list_literals(constraint)
            if draft.literals.size() > 2 and groups.shorten(number):
                draft.write_clause(constraint)


@cython.final
cdef class Groups:
    cdef Draft draft
    cdef Vector[Membership] memberships
    cdef Vector[int32_t] first_membership, group_count, dropped_from  # by literal
    cdef Vector[Witness] witnesses  # by group

    def __init__(self, Draft draft):
        cdef Constraint* constraint
        cdef int32_t number
        self.draft = draft
        self.first_membership.assign(2 * draft.model.variables.size(), -1)
        self.group_count.assign(self.first_membership.size(), 0)
        self.dropped_from.assign(self.first_membership.size(), -1)
        self.witnesses.assign(draft.model.constraints.size(), Witness(-1, 0))
        for number in range(<int32_t>draft.model.constraints.size()):
            constraint = &draft.model.constraints[number]
            if constraint.mode != ALWAYS:
                continue
            if constraint.kind == CLAUSE:
                draft.list_literals(constraint)
                if draft.literals.size() == 2:
                    self.enrol(draft.literals[0] ^ 1, number)
                    self.enrol(draft.literals[1] ^ 1, number)
            elif constraint.kind == LINEAR_LE or constraint.kind == LINEAR_EQ:
                if not self.add_sum(number, 1) and constraint.kind == LINEAR_EQ:
                    self.add_sum(number, -1)

    cdef bint add_sum(self, int32_t number, int sign) except -1:
        """False unless the constraint, times the sign, allows at most one of its literals."""
        cdef Linear linear = linear_of(self.draft.model, &self.draft.model.constraints[number])
        cdef int64_t negated = 0
        cdef int32_t i
        self.draft.spend(linear.length)
        for i in range(linear.length):
            if self.draft.lower(linear.variables[i]) != 0 or self.draft.upper(linear.variables[i]) != 1:
                return False
            if linear.coefficients[i] != 1 and linear.coefficients[i] != -1:
                return False
            negated += linear.coefficients[i] != sign
        if linear.constant != sign * (1 - negated):
            return False
        for i in range(linear.length):
            self.enrol(2 * linear.variables[i] + (linear.coefficients[i] != sign), number)
        return True

    cdef void enrol(self, ModelLiteral literal, int32_t group) noexcept:
        if self.group_count[literal] < MOST_GROUPS:
            self.group_count[literal] += 1
            self.memberships.push_back(Membership(group, self.first_membership[literal]))
            self.first_membership[literal] = self.memberships.size() - 1

    cdef bint shorten(self, int32_t clause) except -1:
        """The draft's literals. False if all stay."""
        cdef Vector[ModelLiteral]* literals = &self.draft.literals
        cdef size_t i, kept = 0, size = literals.size()
        cdef ModelLiteral literal
        cdef int32_t at
        for i in range(size):
            literal = literals[0][i]
            self.draft.spend(1 + self.group_count[literal] + self.group_count[literal ^ 1])
            at = self.first_membership[literal ^ 1]
            while at >= 0:
                self.witnesses[self.memberships[at].group] = Witness(clause, literal)
                at = self.memberships[at].next
        for i in range(size):
            literal = literals[0][i]
            if self.implies_another(literal, clause):
                self.dropped_from[literal] = clause
            else:
                literals[0][kept] = literal
                kept += 1
        literals.resize(kept)
        self.draft.tally.dropped_literals += size - kept
        return kept < size

    cdef bint implies_another(self, ModelLiteral literal, int32_t clause) noexcept:
        """One that has not been dropped, or else equivalent literals would all go."""
        cdef int32_t at = self.first_membership[literal]
        cdef Witness witness
        while at >= 0:
            witness = self.witnesses[self.memberships[at].group]
            if witness.clause == clause and witness.literal >> 1 != literal >> 1:
                if self.dropped_from[witness.literal] != clause:
                    return True
            at = self.memberships[at].next
        return False
