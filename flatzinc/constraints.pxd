cimport cython
from libc.stdint cimport int64_t

from flatzinc.expressions cimport Expressions
from flatzinc.symbols cimport Symbols, Value
from flatzinc.tokens cimport Word
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Consistency, Model, Slice


@cython.final
cdef class Constraints:
    cdef Expressions expressions
    cdef Model model
    cdef Symbols predicates  # each number is an index of `lowerings`
    cdef list lowerings
    cdef Vector[Value] arguments  # of the call that is being read
    cdef Vector[Slice] runs
    cdef Vector[int64_t] numbers

    cdef int add(self, Word name, Consistency consistency, int line) except -1
