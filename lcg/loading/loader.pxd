cimport cython
from libc.stdint cimport int32_t

from lcg.propagators.poster cimport Poster


@cython.final
cdef class Loader(Poster):
    cdef object load
    # What every engine that loads this model numbers alike.
    cdef readonly int32_t boolean_count
    cdef readonly int32_t integer_count
