"""How much of the work cutting planes get. Their share follows how often they have jumped further than clauses."""

cimport cython
from libc.stdint cimport int64_t

from lcg import tuning

LEARNINGS = ("auto", "clauses", "cutting-planes")  # in the order of `Learning`

cdef double FIRST_CREDIT = tuning.PB_FIRST_CREDIT
cdef double BURST = tuning.PB_BURST
cdef double GREATEST_SHARE = tuning.PB_GREATEST_SHARE
cdef double LEAST_SHARE = tuning.PB_LEAST_SHARE
cdef double LEAST_ZERO_ONE_SHARE = tuning.PB_ZERO_ONE_SHARE
cdef double SHARE_PER_STRENGTH = tuning.PB_SHARE_PER_STRENGTH
cdef double CHOOSY_DISCOUNT = tuning.PB_INTEGER_DISCOUNT
cdef double MEMORY = tuning.PB_MEMORY
cdef int64_t LONGEST_ANALYSIS = tuning.PB_LONGEST_ANALYSIS


@cython.final
cdef class CuttingPlanesBudget:
    def __init__(self, learning, is_zero_one):
        self.least_share = LEAST_ZERO_ONE_SHARE if is_zero_one else LEAST_SHARE
        self.learning = <Learning><int>LEARNINGS.index(learning)
        self.is_choosy = self.learning == AUTO and not is_zero_one
        self.credit = FIRST_CREDIT * (CHOOSY_DISCOUNT if self.is_choosy else 1)
        self.strength = 0.1

    cdef int64_t allowance(self, int64_t work) noexcept nogil:
        """For the conflict at hand."""
        cdef double share = max(self.least_share, min(SHARE_PER_STRENGTH * self.strength, GREATEST_SHARE))
        share *= CHOOSY_DISCOUNT if self.is_choosy else 1
        self.credit = min(self.credit + share * (work - self.settled_at), FIRST_CREDIT)
        self.settled_at = work
        self.is_resting = self.credit < (BURST if self.is_resting else 0)
        if self.learning == CLAUSES or (self.learning == AUTO and self.is_resting):
            return 0
        return LONGEST_ANALYSIS

    cdef void record(self, bint is_stronger) noexcept nogil:
        self.strength += (is_stronger - self.strength) / MEMORY
