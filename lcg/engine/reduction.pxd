cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.clauses cimport LEARNT, Clause, Clauses
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Extension

cdef enum:
    CORE_GLUE = 2  # clauses up to this glue stay for good
    MIDDLE_GLUE = 6  # and up to this one for as long as they are used


@cython.final
cdef class Reduction:
    cdef Domains domains
    cdef Clauses clauses
    cdef Extension extension  # or None
    cdef float increment
    cdef size_t limit
    cdef int64_t rounds
    cdef Vector[uint8_t] marks

    cdef void reduce(self) noexcept nogil
    cdef void rescale(self) noexcept nogil

    cdef inline bint is_due(self) noexcept nogil:
        return self.burden() >= self.limit

    cdef inline size_t burden(self) noexcept nogil:
        return self.clauses.disposable + (self.extension.burden if self.extension is not None else 0)

    cdef inline void bump(self, Clause* clause) noexcept nogil:
        if clause.origin == LEARNT:
            clause.activity += self.increment
            clause.grace = 2 if clause.glue <= MIDDLE_GLUE else 0

    cdef inline void decay(self) noexcept nogil:
        self.increment *= 1.001
        if self.increment > 1e20:
            self.rescale()
