cimport cython
from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.lp.relaxation.matrix cimport Matrix, Row
from lcg.proof.justification.claims cimport Claim


@cython.final
cdef class Combination:
    cdef Matrix matrix
    cdef Vector[int128] weights  # by column
    cdef Vector[uint8_t] is_listed
    cdef Vector[int32_t] columns  # those that have had a weight
    cdef int128 bound
    cdef Vector[int128] multipliers  # by row, as `combine` made them
    cdef int exponent  # of the power of two that it scaled them by
    cdef int128 cost_multiple
    cdef Claim source  # if there is a proof: what a cut is rounded from

    cdef void clear(self) noexcept
    cdef void add_row(self, Row* row, int128 multiple) noexcept
    cdef void add_view(self, View x, int128 multiple) noexcept
    cdef void combine(self, Vector[double]* multipliers, double cost_multiplier, bint has_slacks) noexcept
    cdef void spell(self, Claim claim) noexcept
    cdef Claim claim_of_sum(self)
    cdef bint round_into(self, Row* row) noexcept

    cdef inline void add(self, int32_t column, int128 weight) noexcept:
        self.weights[column] += weight
        if not self.is_listed[column]:
            self.is_listed[column] = True
            self.columns.push_back(column)
