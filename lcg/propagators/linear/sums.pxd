cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128

# coefficient·unit, where the coefficient is positive and the unit has scale 1 and offset 0.
cdef struct Term:
    int128 coefficient
    View unit


@cython.final
cdef class Sum:
    cdef Domains domains
    cdef Vector[Term] terms
    cdef int128 constant
    cdef double reach  # an estimate of the largest magnitude that it can take

    cdef void clear(self) noexcept
    cdef int add(self, int128 coefficient, View x) except -1
    cdef void normalise(self) noexcept
    cdef void negate(self) noexcept
    cdef int128 common_divisor(self) noexcept
    cdef void divide(self, int128 divisor) noexcept
    cdef int128 least(self) noexcept
    cdef int128 greatest(self) noexcept
    cdef int32_t count_literals(self) noexcept
    cdef bint fits_in_64_bits(self) noexcept
