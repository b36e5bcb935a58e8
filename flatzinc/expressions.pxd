cimport cython
from libc.stdint cimport int64_t
from libcpp.unordered_map cimport unordered_map

from flatzinc.symbols cimport Symbols, Type, Value
from flatzinc.tokens cimport Tokens
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Model, Slice

cdef struct Range:
    int64_t low
    int64_t high

# The ends of a set, before they are cut down to the range of values.
cdef struct Extent:
    int64_t low
    int64_t high
    bint is_clipped  # a finite end lies beyond that range


@cython.final
cdef class Expressions:
    cdef Tokens tokens
    cdef Model model
    cdef Symbols symbols
    cdef Vector[int64_t] elements
    cdef Vector[Range] parts  # of the set that is being read
    cdef Vector[int64_t] ranges
    cdef Extent extent  # of the latest set of integers
    cdef list floats  # each is a float, a FloatVariable or a FloatSet
    cdef list sets  # the IntSets of set variables, and of the constants in arrays
    cdef object lowering_of_sets  # None until the file has needed one
    cdef Vector[Slice] recent_runs
    cdef unordered_map[int64_t, Slice] runs_as_variables

    cdef int read(self, Value* value) except -1
    cdef int read_basic(self, Value* value) except -1
    cdef int read_domain(self, Value* value) except -1
    cdef bint coerce(self, Value* value, Type wanted) except -1
    cdef int hold_float(self, Value* value, object term) except -1
    cdef int hold_set(self, Value* value, object term) except -1
    cdef object set_lowering(self)
    cdef list ends_of(self, Slice ranges)
    cdef object term_of(self, const Value* value)
    cdef Slice share(self, const int64_t* numbers, size_t count) except *
