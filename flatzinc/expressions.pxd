cimport cython
from libc.stdint cimport int64_t
from libcpp.unordered_map cimport unordered_map

from flatzinc.symbols cimport Symbols, Type, Value
from flatzinc.tokens cimport Tokens
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Model, Slice


@cython.final
cdef class Expressions:
    cdef Tokens tokens
    cdef Model model
    cdef Symbols symbols
    cdef Vector[int64_t] elements
    cdef Vector[int64_t] members
    cdef Vector[Slice] recent_runs
    cdef unordered_map[int64_t, Slice] runs_as_variables

    cdef int read(self, Value* value) except -1
    cdef int read_basic(self, Value* value) except -1
    cdef int read_domain(self, Value* value) except -1
    cdef bint coerce(self, Value* value, Type wanted) except -1
    cdef Slice share(self, const int64_t* numbers, size_t count) except *
