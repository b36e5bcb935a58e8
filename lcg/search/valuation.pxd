cimport cython
from libc.stdint cimport int8_t, int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains


@cython.final
cdef class Valuation:
    cdef Vector[int8_t] truth
    cdef Vector[int64_t] lower

    cdef int64_t value_of(self, Domains domains, View x) noexcept
