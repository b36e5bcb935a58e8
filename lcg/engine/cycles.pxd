cimport cython
from libc.stdint cimport int32_t

from lcg.engine.agenda cimport Agenda
from lcg.engine.atoms cimport Fact, Signed
from lcg.engine.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport Difference, Propagator


@cython.final
cdef class CycleDetector(Propagator):
    cdef void* agenda  # which owns this object
    cdef Vector[Fact] premises

    cdef bint step(self, Domains domains, Signed subject, Difference* difference) noexcept nogil
    cdef bint finds_cycle_behind(self, Domains domains, Signed subject) noexcept nogil
