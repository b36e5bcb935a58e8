cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Fact, Signed
from lcg.engine.cycles.evidence cimport Evidence, Finding
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport LinearReason
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128


@cython.final
cdef class Shift:
    cdef Domains domains
    cdef Evidence evidence
    cdef Vector[Signed] members
    cdef Vector[int128] heights  # of the members, as the rules raise them
    cdef Vector[int32_t] places  # in `members`, by signed integer
    cdef Vector[LinearReason] rules
    cdef Vector[Fact] still_bounds
    cdef int128 cap
    cdef bint has_cap

    cdef Finding run(self, Signed subject) noexcept nogil
    cdef void admit(self, Signed subject) noexcept nogil
    cdef void read_rules(self, Signed subject) noexcept nogil
    cdef bint raises_all(self) noexcept nogil
    cdef bint apply(self, LinearReason* rule) noexcept nogil
    cdef Finding conclude(self) noexcept nogil
