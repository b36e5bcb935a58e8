cimport cython
from libc.stdint cimport int64_t

cdef enum Learning:
    AUTO, CLAUSES, CUTTING_PLANES


@cython.final
cdef class CuttingPlanesBudget:
    cdef Learning learning
    cdef double credit  # work that cutting planes may still spend
    cdef double least_share
    cdef bint is_choosy  # it keeps only an inequality that jumps further than the clause
    cdef bint is_resting
    cdef int64_t settled_at  # the work up to which they have had their share
    cdef double strength  # the recent part of their results that beat the clause

    cdef int64_t allowance(self, int64_t work) noexcept nogil
    cdef void record(self, bint is_stronger) noexcept nogil
