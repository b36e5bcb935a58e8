cimport cython
from libc.stdint cimport int64_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport Propagator
from lcg.lp.relaxation.combination cimport Combination
from lcg.proof.justification.claims cimport Claim
from lcg.proof.justification.combinations cimport ClaimsByRun
from lcg.proof.proof cimport Proof

# coefficient·x, where x is shifted so that it is never negative.
cdef struct Share:
    View x
    int64_t coefficient
    int64_t lower  # of x, when the inequality was propagated


@cython.final
cdef class Certificate(Propagator):
    cdef Domains domains
    cdef PropagationQueue queue
    cdef Vector[Share] terms
    cdef int64_t limit
    cdef Vector[Share] record  # what explanations will need
    cdef int64_t recorded  # how much of it belongs to the current levels
    cdef Proof proof  # or None, and then so are the next two
    cdef Claim claim  # of which the inequality is a rounding
    cdef ClaimsByRun claims
    cdef readonly int64_t conflicts
    cdef readonly int64_t narrowings

    cdef bint adopt(self, Combination combination) noexcept
    cdef bint is_violated(self) noexcept
