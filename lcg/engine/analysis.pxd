cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.activity cimport Activity
from lcg.engine.atoms cimport Fact, Literal
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.stop cimport Stop
from lcg.engine.domains cimport Domains
from lcg.engine.minimisation cimport Minimisation
from lcg.engine.nogood cimport Nogood
from lcg.engine.reasons cimport Reasons
from lcg.engine.reduction cimport Reduction

# A decision that a failure rests on, weakened to what the failure needs of it.
cdef struct Culprit:
    int32_t level
    Fact fact


@cython.final
cdef class Analysis:
    cdef Domains domains
    cdef Reasons reasons
    cdef Activity activity
    cdef Reduction reduction
    cdef Nogood nogood
    cdef Minimisation minimisation
    cdef Stop stop
    cdef int64_t next_poll  # the work after which to look at the stop again
    cdef Literal guard  # if it is the first decision, it stands in nogoods for all facts of its level

    # What `analyse` found. The first literal is asserted at `backjump_level`, where the second is false.
    cdef Vector[Literal] learnt
    cdef int32_t backjump_level
    cdef int32_t glue
    cdef bint has_counted  # some reason would have said more as a 0-1 inequality

    cdef bint analyse(self, int32_t assumed_levels) noexcept nogil
    cdef void trace(self, Fact fact, Vector[Culprit]* culprits) noexcept nogil
    cdef void trace_conflict(self) noexcept nogil
