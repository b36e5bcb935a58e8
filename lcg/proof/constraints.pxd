from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Constraint
from lcg.proof.justification.claims cimport Claim
from lcg.proof.proof cimport Proof
from lcg.propagators.poster cimport Poster

cpdef Claim constraint_claim(Proof proof, Poster poster, size_t number, int sign)
cdef Literal literal_of(Proof proof, Poster poster, int32_t variable) noexcept
cdef void read_literals(Proof proof, Poster poster, Constraint* clause, Vector[Literal]* literals) noexcept
