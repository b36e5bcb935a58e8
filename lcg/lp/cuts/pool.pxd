cimport cython

from lcg.model.basics.containers cimport Vector
from lcg.lp.relaxation.combination cimport Combination
from lcg.lp.relaxation.matrix cimport Matrix, Row
from lcg.lp.relaxation.program cimport Program

cdef struct Candidate:
    Row row
    double norm
    double efficacy  # its distance from the LP's solution
    bint is_new  # to the engine


@cython.final
cdef class Pool:
    cdef Program program
    cdef Matrix matrix
    cdef Combination combination
    cdef Vector[Candidate] candidates
    cdef Vector[Row] unposted
    cdef size_t integer_cuts  # that the engine has been given

    cdef bint offer(self, bint is_new=*) noexcept
    cdef void keep_best_since(self, size_t first) noexcept

    cdef inline bint is_out_of_time(self) noexcept:
        """A separator then offers no more."""
        return self.program.engine.loop.stop.is_due()
