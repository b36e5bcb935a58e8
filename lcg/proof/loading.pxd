from lcg.proof.justification.claims cimport Claim
from lcg.proof.proof cimport Proof
from lcg.propagators.poster cimport Poster

cpdef Claim constraint_claim(Proof proof, Poster poster, size_t number, int sign)
