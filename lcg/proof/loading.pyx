"""Loads a Statement into an engine, and tells the engine's proof, if it has one, why each constraint holds."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, negate
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.model.model cimport CLAUSE, LINEAR_EQ, REIFIED
from lcg.proof.constraints cimport constraint_claim, literal_of, read_literals
from lcg.proof.proof cimport Proof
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
    cdef int64_t unstated = UNSTATED
    cdef size_t number
    choose_views(statement, loader, proof)
    loader.shared = {}
    for number in range(loader.model.constraints.size()):
        loader.engine.loop.stop.check()
        loader.constraint = &loader.model.constraints[number]
        if loader.engine.loop.is_infeasible:
            break
        try:
            if <int64_t>citations[number] != unstated:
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
