cimport cython

from lcg.engine.atoms cimport Literal, View
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128
from lcg.lp.relaxation.matrix cimport Matrix
from lcg.propagators.linear.sums cimport Sum


@cython.final
cdef class Writer:
    cdef Matrix matrix
    cdef Domains domains
    cdef Sum total
    cdef bint is_too_wide

    cdef void begin(self, int128 constant) noexcept
    cdef void add(self, int128 coefficient, View x) noexcept
    cdef void add_literal(self, int128 coefficient, Literal literal) noexcept
    cdef void at_most_zero(self, Literal condition=*) noexcept
    cdef void zero(self) noexcept
    cdef void ordered(self, View smaller, View greater, Literal condition=*) noexcept
