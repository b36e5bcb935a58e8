cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport Model

cdef enum:
    OPEN = -1  # in the place of a result: the gate chooses the variable
    NO_LITERAL = -2147483647


@cython.final
cdef class Gates:
    cdef readonly Model model
    cdef readonly int32_t true "true_variable"
    cdef readonly int32_t false "false_variable"
    cdef public int32_t line  # of the call that is being lowered
    cdef Stop stop
    cdef size_t steps
    cdef unordered_map[int32_t, int32_t] negations
    cdef unordered_map[int64_t, int32_t] value_tests
    cdef Vector[int64_t] first  # the arguments of the next constraint
    cdef Vector[int64_t] second

    cdef int step(self) except -1
    cdef int32_t new_boolean(self) except -1
    cdef int32_t equate(self, int32_t variable, int32_t result) except -1
    cdef int32_t negation(self, int32_t variable) except -1
    cdef int32_t any_of(self, Vector[int32_t]* inputs, int32_t result) except -1
    cdef int32_t all_of(self, Vector[int32_t]* inputs, int32_t result) except -1
    cpdef int32_t both(self, int32_t a, int32_t b, int32_t result) except -1
    cdef int32_t either(self, int32_t a, int32_t b, int32_t result) except -1
    cpdef int32_t implies(self, int32_t a, int32_t b, int32_t result) except -1
    cpdef int32_t same(self, int32_t a, int32_t b, int32_t result) except -1
    cdef int32_t differ(self, int32_t a, int32_t b, int32_t result) except -1
    cdef int32_t has_value(self, int32_t variable, int64_t value) except -1
    cdef int32_t within(self, int32_t variable, Vector[int64_t]* ranges, int32_t result) except -1
    cdef int some(self, int32_t a, int32_t b, int32_t c=*, int32_t d=*) except -1
    cdef int count(self, Vector[int32_t]* inputs, int kind, int32_t total) except -1

    cdef inline bint is_true(self, int32_t variable) noexcept:
        return variable != OPEN and self.model.variables[variable].lower == 1

    cdef inline bint is_false(self, int32_t variable) noexcept:
        return variable != OPEN and self.model.variables[variable].upper == 0


cdef bint in_ranges(const int64_t* ranges, size_t length, int64_t value) noexcept
