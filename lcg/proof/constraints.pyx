"""The constraints of a Statement as claims."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.model.basics.integers cimport from_python, int128
from lcg.model.model cimport ALWAYS, CLAUSE, LINEAR_EQ, Constraint
from lcg.proof.justification.claims cimport Claim, new_claim
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear, add_literal
from lcg.propagators.poster cimport Poster


cpdef Claim constraint_claim(Proof proof, Poster poster, size_t number, int sign):
    """Just as the checker has it. The sign -1 asks for the ≥ side of an equation."""
    cdef Constraint* constraint = &poster.model.constraints[number]
    cdef int64_t citation = proof.citations[number]
    cdef Literal condition = TRUE_LITERAL
    cdef Linear total
    if constraint.mode != ALWAYS:
        condition = literal_of(proof, poster, constraint.control)
    if constraint.kind == CLAUSE:
        read_clause(proof, poster, constraint, condition, &total)
        return new_claim(&total, citation)
    cdef int64_t* coefficients = poster.model.items(poster.model.argument(constraint, 0))
    cdef int64_t* variables = poster.model.items(poster.model.argument(constraint, 1))
    cdef int32_t i
    total.constant = -sign * <int128>poster.model.scalar(constraint, 2)
    total.terms.reserve(1 + poster.model.argument(constraint, 1).length)
    for i in range(poster.model.argument(constraint, 1).length):
        proof.vocabulary.add_view(&total, sign * <int128>coefficients[i], poster.views[variables[i]])
    if constraint.mode != ALWAYS:
        add_literal(&total, -from_python(proof.statement.reliefs[number]), negate(condition))
    cdef Claim claim = new_claim(&total, citation + (citation != 0 and constraint.kind == LINEAR_EQ and sign > 0))
    claim.condition = condition
    return claim


cdef Literal literal_of(Proof proof, Poster poster, int32_t variable) noexcept:
    """Of a Boolean, even if the root has fixed it."""
    cdef View x = poster.views[variable]
    if x.base == FALSE_LITERAL:
        return TRUE_LITERAL if x.offset else FALSE_LITERAL
    return proof.vocabulary.translate(x.base)


cdef void read_literals(Proof proof, Poster poster, Constraint* clause, Vector[Literal]* literals) noexcept:
    cdef int32_t i
    cdef int is_negated
    for is_negated in range(2):
        for i in range(poster.model.argument(clause, is_negated).length):
            literals.push_back(
                literal_of(proof, poster, poster.model.items(poster.model.argument(clause, is_negated))[i]) ^ is_negated
            )


cdef void read_clause(Proof proof, Poster poster, Constraint* clause, Literal condition, Linear* total) noexcept:
    """A literal that is repeated counts once."""
    cdef Vector[Literal] literals
    cdef size_t i
    literals.reserve(1 + poster.model.argument(clause, 0).length + poster.model.argument(clause, 1).length)
    literals.push_back(negate(condition))
    read_literals(proof, poster, clause, &literals)
    sort(literals.data(), literals.data() + literals.size())
    total.constant = 1
    total.terms.reserve(literals.size())
    for i in range(literals.size()):
        if i == 0 or literals[i] != literals[i - 1]:
            add_literal(total, -1, literals[i])
