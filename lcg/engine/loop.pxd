cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.activity cimport Activity
from lcg.engine.queue cimport PropagationQueue
from lcg.engine.analysis cimport Analysis
from lcg.engine.assumptions cimport Assumptions
from lcg.engine.clauses cimport Clauses
from lcg.engine.propagator cimport Propagator
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Brancher, Extension, Observer
from lcg.engine.reasons cimport Reasons
from lcg.engine.reduction cimport Reduction
from lcg.engine.restarts cimport Restarts
from lcg.model.basics.stop cimport Stop

cdef enum Result:
    CONSISTENT  # of propagation, a fixpoint; of search, a solution
    REFUTED
    PAUSED

cdef struct Counters:
    int64_t nodes
    int64_t failures
    int64_t nogoods  # ever learnt: one clause or inequality for each conflict that was analysed
    int64_t backjumps  # over at least one level
    int64_t restarts
    int64_t propagations
    int64_t learnt_literals
    int64_t peak_depth


@cython.final
cdef class Loop:
    cdef Domains domains
    cdef Clauses clauses
    cdef PropagationQueue queue
    cdef Propagator cycles
    cdef Reasons reasons
    cdef Activity activity
    cdef Reduction reduction
    cdef Analysis analysis
    cdef Assumptions assumptions
    cdef Restarts restarts
    cdef Brancher brancher
    cdef Extension extension  # or None
    cdef Observer observer  # or None
    cdef Stop stop
    cdef bint is_infeasible  # whatever is assumed
    cdef int64_t work_limit
    cdef int64_t failure_limit
    cdef int64_t next_poll  # the work after which to look at the limit and the clock again
    cdef Counters counters

    cdef Result search(self) noexcept nogil
    cdef Result propagate(self) noexcept nogil
    cdef void refute(self) noexcept nogil
    cdef void backtrack(self, int32_t level) noexcept nogil
    cdef void set_budget(self, int64_t budget) noexcept nogil
