"""Loads a Statement into an engine, and tells the engine's proof, if it has one, why each constraint holds."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, negate
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector, sort
from lcg.model.basics.integers cimport from_python, int128
from lcg.model.model cimport ALWAYS, CLAUSE, LINEAR_EQ, REIFIED, Constraint
from lcg.proof.justification.claims cimport Claim, new_claim
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear, add_literal
from lcg.propagators.linear.linear cimport post_at_most_zero
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.poster cimport Poster

from lcg.errors import ModelError
from lcg.proof.statement import UNSTATED
from lcg.proof.views import choose_views
from lcg.propagators.linear.boolean import post_clause


def load_statement(statement, Loader loader not None):
    cdef Proof proof = loader.engine.domains.tracer
    cdef Sum total = Sum(loader.engine.domains)
    cdef list citations = statement.citations
    cdef size_t number
    choose_views(statement, loader, proof)
    loader.shared = {}
    for number in range(loader.model.constraints.size()):
        loader.engine.loop.stop.check()
        loader.constraint = &loader.model.constraints[number]
        if loader.engine.loop.is_infeasible:
            break
        try:
            if citations[number] != UNSTATED:
                post(loader, proof, number, total)
            elif number in statement.natives:
                from lcg.proof.native_loading import post_native

                post_native(loader, proof, statement.natives[number])
        except ModelError as error:
            error.line = loader.constraint.line
            raise
    loader.shared = None
    if proof is not None:
        proof.justify_by(None)


cdef void post(Loader loader, Proof proof, size_t number, Sum total) except *:
    if loader.constraint.kind != CLAUSE:
        post_side(loader, proof, number, 1, total)
        if loader.constraint.kind == LINEAR_EQ and not loader.engine.loop.is_infeasible:
            post_side(loader, proof, number, -1, total)
        return
    if proof is not None:
        proof.justify_by(constraint_claim(proof, loader, number, 1))
        if loader.constraint.mode == REIFIED:
            reward_satisfaction(proof, loader)
    post_clause(loader)


cdef void post_side(Loader loader, Proof proof, size_t number, int sign, Sum total) except *:
    cdef int32_t i
    total.clear()
    for i in range(loader.length(1)):
        total.add(sign * <int128>loader.numbers(0)[i], loader.views[loader.numbers(1)[i]])
    total.constant -= sign * <int128>loader.number(2)
    total.normalise()
    if proof is not None:
        proof.justify_by(constraint_claim(proof, loader, number, sign))
    post_at_most_zero(loader.engine, loader.must_hold(), total)


cpdef Claim constraint_claim(Proof proof, Poster poster, size_t number, int sign):
    """Just as the checker has it. The sign -1 asks for the ≥ side of an equation."""
    cdef Constraint* constraint = &poster.model.constraints[number]
    cdef int64_t citation = proof.statement.citations[number]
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
    for i in range(poster.model.argument(constraint, 1).length):
        proof.vocabulary.add_view(&total, sign * <int128>coefficients[i], poster.views[variables[i]])
    if constraint.mode != ALWAYS:
        add_literal(&total, -from_python(proof.statement.reliefs[number]), negate(condition))
    cdef Claim claim = new_claim(&total, citation + (citation != 0 and constraint.kind == LINEAR_EQ and sign > 0))
    claim.condition = condition
    return claim


cdef inline Literal literal_of(Proof proof, Poster poster, int32_t variable) noexcept:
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
    literals.push_back(negate(condition))
    read_literals(proof, poster, clause, &literals)
    sort(literals.data(), literals.data() + literals.size())
    total.constant = 1
    for i in range(literals.size()):
        if i == 0 or literals[i] != literals[i - 1]:
            add_literal(total, -1, literals[i])


cdef void reward_satisfaction(Proof proof, Poster poster) noexcept:
    """A soft clause that holds may as well have its control true, since that costs less."""
    cdef Literal control = literal_of(proof, poster, poster.constraint.control)
    cdef Vector[Literal] literals
    cdef size_t i
    read_literals(proof, poster, poster.constraint, &literals)
    for i in range(literals.size()):
        proof.output.word("red 1")
        proof.output.literal(control)
        proof.output.word("1")
        proof.output.literal(negate(literals[i]))
        proof.output.word(">= 1 :")
        proof.output.literal(control)
        proof.output.word("-> 1")
        proof.chain.keep_binary(control, negate(literals[i]), proof.output.end_step())
