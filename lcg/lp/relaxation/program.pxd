cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.lp.relaxation.certificate cimport Certificate
from lcg.lp.relaxation.combination cimport Combination
from lcg.lp.relaxation.matrix cimport Matrix, Row


cdef struct Interval:
    int64_t lower
    int64_t upper


@cython.final
cdef class Program:
    cdef readonly Engine engine
    cdef Domains domains
    cdef readonly Matrix matrix
    cdef readonly object simplex
    cdef Combination combination
    cdef readonly Certificate certificate
    cdef Vector[int32_t] active  # the columns that the simplex has, in its order
    cdef Vector[int32_t] places  # by column: its index among those, or NO_COLUMN
    cdef Vector[Interval] sent  # by place: the bounds that the simplex has
    cdef Vector[double] scales  # by row
    cdef double cost_scale
    cdef int64_t nonzeros
    # The last answer.
    cdef readonly bint has_solution
    cdef readonly bint has_narrowed  # the certificate is waiting to run
    cdef readonly double cost  # in units of the objective
    cdef Vector[double] values  # by column
    cdef Vector[int32_t] fractional  # columns
    cdef Vector[double] multipliers  # by row
    cdef readonly int64_t calls
    cdef readonly int64_t pivots

    cdef void send_rows(self) except *
    cdef bint read_multipliers(self, list multipliers) except -1
    cdef double probe(self, int32_t column, Interval bounds, int64_t pivot_budget) except? -1
    cdef double cutoff(self) noexcept
    cdef double value_of(self, Literal literal) noexcept
    cdef double slack_of(self, Row* row) noexcept
