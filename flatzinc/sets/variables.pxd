cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from flatzinc.sets.gates cimport Gates
from lcg.model.basics.containers cimport Vector

# A value that one of several sets may hold.
cdef struct Cell:
    int64_t value
    int32_t owner


@cython.final
cdef class IntSet:
    cdef Gates gates
    cdef Vector[int64_t] universe  # the values that it may hold: low, high, low, high, ...
    cdef unordered_map[int64_t, int32_t] booleans
    cdef readonly object width  # the number of those values
    cdef readonly str name  # None for a constant, which holds all its universe
    cdef readonly int32_t size  # the variable for its cardinality, or OPEN
    cdef bint is_introduced
    cdef Vector[int64_t] shown_values
    cdef Vector[int32_t] shown_booleans

    cdef int32_t known(self, int64_t value) except -2
    cdef int32_t member(self, int64_t value) except -1
    cdef int record(self, int64_t value, int32_t boolean) except -1
    cdef int define(self, int64_t value, int32_t boolean) except -1
    cdef int append_values(self, Vector[int64_t]* values, int64_t low=*, int64_t high=*) except -1


cdef int list_values(list sets, Vector[int64_t]* values) except -1
cdef int list_cells(list sets, Vector[Cell]* cells) except -1
