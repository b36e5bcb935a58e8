cimport cython
from libc.stdint cimport int32_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport Fact, Signed
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport Difference, Propagator


@cython.final
cdef class CycleDetector(Propagator):
    cdef void* queue  # which owns this object
    cdef Vector[Fact] premises

    cdef bint step(self, Domains domains, Signed subject, Difference* difference) noexcept nogil
    cdef bint finds_cycle_behind(self, Domains domains, Signed subject) noexcept nogil
