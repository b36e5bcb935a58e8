cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from flatzinc.tokens cimport Word
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Slice

# Bits, so that a parameter can accept several. An empty array has them all.
cdef enum Base:
    BOOLEANS = 1
    INTEGERS = 2
    SETS = 4
    FLOATS = 8
    FLOAT_SETS = 16
    ANY_BASE = 31

cdef struct Type:
    uint8_t base
    uint8_t is_array
    uint8_t is_variable

# A float, or a set of them, is known by its place in `Expressions.floats`, whether it is a constant or not.
# So is a set of integers in `Expressions.sets`, if it is a variable or lies in an array.
cdef struct Value:
    Type type
    int64_t number  # of a scalar: a constant, or a variable of the model
    Slice run  # the elements of an array, or the ranges of a set

cdef struct Symbol:
    Word name
    char beginning[8]  # of the name, so that finding a short one reads no far part of the text
    Value value
    int32_t next_in_bucket


@cython.final
cdef class Symbols:
    cdef Vector[Symbol] symbols
    cdef Vector[int32_t] buckets

    cdef Value* find(self, Word name) noexcept
    cdef void add(self, Word name, Value value) noexcept


cdef str type_name(Type type)
