cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal
from lcg.engine.domains cimport Domains
from lcg.engine.tracer cimport Citation, Tracer
from lcg.proof.chain cimport Chain
from lcg.proof.justification.claims cimport Claim, Justification
from lcg.proof.planes cimport Planes
from lcg.proof.writing.output cimport Output
from lcg.proof.writing.prover cimport Prover
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.vocabulary cimport Vocabulary


@cython.final
cdef class Proof(Tracer):
    cdef Domains domains
    cdef Output output
    cdef Vocabulary vocabulary
    cdef Prover prover
    cdef Chain chain
    cdef Planes planes
    cdef Scene scene
    cdef readonly object statement
    cdef list citations  # the statement's
    cdef readonly list ledgers  # of the objective
    cdef readonly bint is_refuted
    cdef Justification posting  # of the constraint that is being posted, or None
    cdef bint is_posting_claim
    cdef Claim cutoff  # which the best solution gives, or None
    cdef list owned  # the justifications of the propagators
    cdef size_t head  # of the root's trail
    cdef void* exposed  # the justification that has just forced a literal there, if that may force more
    cdef Citation latest_clause
    cdef Literal latest_unit  # if that clause is one

    cpdef void justify_by(self, Justification justification) noexcept
    cpdef void end(self) noexcept
