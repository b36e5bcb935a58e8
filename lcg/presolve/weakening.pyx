"""Weakens b ↔ C to b → C if a true b harms no other constraint, and to C → b if a false b harms none.

See Feydy, Somogyi and Stuckey, Half Reification and Flattening (2011). A constraint locks a variable in
each direction in which a move could violate it; weakening one frees the variables below it in turn.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport (
    ALWAYS, CLAUSE, CONJUNCTION, IMPLIED, LINEAR_EQ, LINEAR_LE, LINEAR_NE, REIFIED, Constraint,
)
from lcg.presolve.draft cimport REMOVED, Definition, Draft, Interval, Linear, ModelLiteral, linear_of

cdef enum:
    NO_DEFINITION = -1


def weaken_reifications(Draft draft not None):
    cdef Weakener weakener = Weakener.__new__(Weakener)
    weakener.draft = draft
    weakener.run()


@cython.final
cdef class Weakener:
    cdef Draft draft
    cdef Vector[int64_t] locks  # by literal: constraints that making it true, or greater, could violate
    cdef Vector[int32_t] definitions  # by variable: a reification that it controls and that may be weakened
    cdef Vector[int32_t] candidates

    cdef int run(self) except -1:
        cdef Draft draft = self.draft
        cdef Constraint* constraint
        cdef int32_t number, control
        self.definitions.assign(draft.model.variables.size(), NO_DEFINITION)
        for number in range(<int32_t>draft.model.constraints.size()):
            constraint = &draft.model.constraints[number]
            if self.is_worth_weakening(constraint):
                self.definitions[constraint.control] = number
                self.candidates.push_back(constraint.control)
        if self.candidates.empty():
            return 0
        self.locks.assign(2 * draft.model.variables.size(), 0)
        for number in range(<int32_t>draft.model.constraints.size()):
            if draft.model.constraints[number].kind != REMOVED:
                self.lock(&draft.model.constraints[number])
        while not self.candidates.empty() and draft.may_go_on():
            control = self.candidates.back()
            self.candidates.pop_back()
            if self.definitions[control] != NO_DEFINITION:
                if self.locks[2 * control] == 1 or self.locks[2 * control + 1] == 1:
                    self.weaken(control, self.locks[2 * control] == 1)
        return 0

    cdef bint is_worth_weakening(self, Constraint* constraint) noexcept:
        """A comparison of one variable with a constant is a view, which costs nothing as it is."""
        cdef Interval total
        cdef Linear linear
        if constraint.mode != REIFIED or constraint.kind > CONJUNCTION:
            return False
        if self.draft.is_protected[constraint.control] or self.draft.is_fixed(constraint.control):
            return False
        if constraint.kind > LINEAR_NE:
            return True
        linear = linear_of(self.draft.model, constraint)
        return linear.length > 1 and self.draft.measure(linear, &total)

    cdef bint list_wishes(self, Constraint* constraint) noexcept:
        """If the constraint is monotone, list the literals that can only help it to hold."""
        cdef Vector[ModelLiteral]* literals = &self.draft.literals
        cdef Linear linear
        cdef int32_t i
        if constraint.kind == LINEAR_LE:
            linear = linear_of(self.draft.model, constraint)
            literals.clear()
            for i in range(linear.length):
                literals.push_back(2 * linear.variables[i] + (linear.coefficients[i] > 0))
        elif constraint.kind == CLAUSE or constraint.kind == CONJUNCTION:
            self.draft.list_literals(constraint)
            for i in range(<int32_t>literals.size()):
                literals[0][i] ^= constraint.kind == CONJUNCTION
        else:
            return False
        return True

    cdef int lock(self, Constraint* constraint) except -1:
        cdef size_t i
        if constraint.mode != REIFIED and self.list_wishes(constraint):
            for i in range(self.draft.literals.size()):
                self.locks[self.draft.literals[i] ^ 1] += 1
            if constraint.mode != ALWAYS:
                self.locks[2 * constraint.control] += 1
            return self.draft.spend(1 + self.draft.literals.size())
        self.draft.list_variables(constraint)
        for i in range(self.draft.mentioned.size()):
            self.locks[2 * self.draft.mentioned[i]] += 1
            self.locks[2 * self.draft.mentioned[i] + 1] += 1
        return self.draft.spend(1 + self.draft.mentioned.size())

    cdef int weaken(self, int32_t control, bint keeps_forward) except -1:
        cdef Draft draft = self.draft
        cdef Constraint* constraint = &draft.model.constraints[self.definitions[control]]
        cdef Constraint original = constraint[0]
        cdef size_t i
        self.definitions[control] = NO_DEFINITION
        draft.definitions.push_back(Definition(control, original))
        draft.tally.weakened_reifications += 1
        if self.list_wishes(constraint):
            for i in range(draft.literals.size()):
                self.locks[draft.literals[i] ^ (not keeps_forward)] -= 1
                self.candidates.push_back(draft.literals[i] >> 1)
            draft.spend(draft.literals.size())
        if keeps_forward:
            constraint.mode = IMPLIED
            return 0
        constraint.kind = REMOVED
        if original.kind <= LINEAR_NE:
            return add_linear_converse(draft, &original)
        return add_clausal_converse(draft, &original)


cdef int add_linear_converse(Draft draft, Constraint* original) except -1:
    """¬b → ¬C, with a new variable for ¬b."""
    cdef int32_t negation = draft.model.new_variable(0, 1)
    cdef int64_t constant = draft.model.scalar(original, 2)
    draft.model.variables[negation].is_introduced = True
    draft.parents.push_back(negation)
    draft.write_link(draft.add_blank(original.line), original.control, negation, True)
    cdef Constraint* converse = draft.add_blank(original.line)
    converse.mode, converse.control = IMPLIED, negation
    if original.kind == LINEAR_LE:
        draft.list_terms(original, -1)
        return draft.write_linear(converse, LINEAR_LE, -constant - 1)
    draft.list_terms(original, 1)
    return draft.write_linear(converse, LINEAR_NE if original.kind == LINEAR_EQ else LINEAR_EQ, constant)


cdef int add_clausal_converse(Draft draft, Constraint* original) except -1:
    cdef Vector[ModelLiteral] disjuncts
    cdef size_t i
    draft.list_literals(original)
    if original.kind == CONJUNCTION:
        draft.literals.push_back(2 * original.control)
        return draft.write_clause(draft.add_blank(original.line))
    disjuncts = draft.literals
    draft.literals.assign(2, 2 * original.control)
    for i in range(disjuncts.size()):
        draft.literals[1] = disjuncts[i] ^ 1
        draft.write_clause(draft.add_blank(original.line))
    return 0
