cimport cython
from libc.stdint cimport int32_t

from lcg.engine.activity cimport Activity
from lcg.engine.atoms cimport Fact
from lcg.model.basics.containers cimport Vector
from lcg.lp.relaxation.program cimport Program

cdef enum:
    DOWN, UP

cdef struct Average:
    double total
    double count

cdef struct Branch:
    int32_t column
    int32_t direction
    double value  # of the column
    double cost  # of the LP, before the branch


@cython.final
cdef class Branching:
    cdef Program program
    cdef Activity activity
    cdef Vector[Average] gains  # by 2·column + direction: the rise in cost for each unit of distance
    cdef Average overall[2]

    cdef Branch best(self) except *
    cdef Branch surest(self) noexcept
    cdef void observe(self, Branch branch, double cost) noexcept
    cdef Fact fact_of(self, Branch branch) noexcept
