cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128
from lcg.pb.derivation cimport Derivation

cdef enum:
    GAVE_UP = -2

# What one level does to a row.
cdef struct Stage:
    int128 falsified  # the weight that becomes false
    int64_t heaviest  # of the literals that are assigned from here on


@cython.final
cdef class CuttingPlanes:
    cdef Domains domains
    cdef Derivation derivation
    cdef Vector[Stage] stages
    cdef PbConstraint learnt

    cdef int32_t analyse(self, int64_t budget) noexcept nogil
    cdef int32_t count_levels(self, int32_t assumed_levels) noexcept nogil
