cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Model

# A literal is 2·variable, plus 1 if negated.
ctypedef int32_t ModelLiteral

cdef enum Relation:
    AT_LEAST, ABOVE, AT_MOST, BELOW, EQUAL, UNEQUAL


@cython.final
cdef class Builder:
    cdef object formula
    cdef Model model
    cdef int32_t line
    cdef Vector[ModelLiteral] literals  # of the clause or product at hand
    # The sum at hand.
    cdef list coefficients
    cdef Vector[int64_t] variables
    cdef object constant
    cdef dict products
    cdef Vector[int64_t] numbers

    cdef ModelLiteral new_variable(self, object name) except -1
    cdef int add_clause(self, int32_t control) except -1
    cdef int add_soft_clause(self, object weight) except -1
    cdef int add_product(self, object coefficient) except -1
    cdef int end_constraint(self, Relation relation, object bound, object weight) except -1
    cdef int end_objective(self, int sign) except -1
