cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t
from libcpp.unordered_map cimport unordered_map

from lcg.model.basics.containers cimport Vector

# In the order of `BASIC_KINDS` in kinds.py. Global constraints take the numbers from FIRST_GLOBAL on.
cdef enum BasicKind:
    LINEAR_LE, LINEAR_EQ, LINEAR_NE, CLAUSE, CONJUNCTION, XOR, MEMBER
    ELEMENT, MAXIMUM, MINIMUM, ABS, TIMES, DIV, MOD, POW, FIRST_GLOBAL

cdef enum Mode:
    ALWAYS
    IMPLIED  # control → constraint
    REIFIED  # control ↔ constraint

cdef enum Consistency:
    ANY_CONSISTENCY, BOUNDS_CONSISTENCY, DOMAIN_CONSISTENCY

cdef enum:
    NO_VARIABLE = -1

# A run of `Model.pool`. Runs never change, so constraints may share them.
cdef struct Slice:
    int32_t start
    int32_t length

cdef struct Variable:
    int64_t lower  # above `upper` if the domain is empty
    int64_t upper
    Slice ranges  # if not empty, values must also lie in this set
    uint8_t is_output  # solutions are distinct when they differ on such a variable
    uint8_t is_introduced  # made by a compiler, not by the modeller
    # On an open side the model sets no bound within the range of values, and ±MAX_VALUE only stands in for one.
    uint8_t is_open_below
    uint8_t is_open_above
    uint8_t is_clipped  # an open side does have a bound, beyond that range

cdef struct Constraint:
    uint8_t kind
    uint8_t mode
    uint8_t consistency
    int32_t control  # a Boolean variable, or NO_VARIABLE if the mode is ALWAYS
    int32_t first_argument  # in `Model.arguments`; the kind's signature says how many follow
    int32_t line  # in the source file, or 0


@cython.final
cdef class Model:
    cdef Vector[Variable] variables
    cdef Vector[Constraint] constraints
    cdef Vector[Slice] arguments
    cdef Vector[int64_t] pool
    cdef unordered_map[int64_t, int32_t] constants
    cdef public int32_t objective  # a variable, or NO_VARIABLE
    cdef public bint maximise
    cdef public object hints
    cdef public list definitions  # of the custom constraints
    cdef public dict names  # for messages about variables with an open side

    cdef int32_t new_variable(self, int64_t lower, int64_t upper) except -1
    cdef int32_t constant_variable(self, int64_t value) except -1
    cdef Slice store(self, const int64_t* numbers, size_t count) except *
    cdef Constraint* new_constraint(self, int kind, const Slice* arguments, int count) except NULL

    cdef inline int64_t* items(self, Slice run) noexcept nogil:
        """Valid until the pool next grows."""
        return self.pool.data() + run.start

    cdef inline Slice argument(self, const Constraint* constraint, int index) noexcept nogil:
        return self.arguments[constraint.first_argument + index]

    cdef inline int64_t scalar(self, const Constraint* constraint, int index) noexcept nogil:
        return self.pool[self.arguments[constraint.first_argument + index].start]


@cython.final
cdef class Solution:
    cdef Vector[int64_t] values  # one for each variable of the model
