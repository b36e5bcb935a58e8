cimport cython
from libcpp.string cimport string

from flatzinc.symbols cimport Value
from flatzinc.tokens cimport Word
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Model

cdef struct Entry:
    size_t heading_end  # in `Output.headings`, where the next entry's heading starts
    Value value


@cython.final
cdef class Output:
    cdef Model model
    cdef string headings
    cdef Vector[Entry] entries
    cdef list floats  # those of the Expressions
    cdef list sets  # likewise
    cdef readonly dict assumptions  # the name of each variable in `fzn_assume`
    cdef readonly list goals  # of a hierarchy: (variable, whether to maximise it), the most important first
    cdef readonly tuple units  # the file's objective is the model's times the first, plus the second

    cdef int add(self, Word name, Value value, list index_sets) except -1
    cdef int mark_floats(self) except -1
    cdef int mark_sets(self) except -1
