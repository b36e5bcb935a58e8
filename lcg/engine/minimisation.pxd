cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.nogood cimport Nogood
from lcg.engine.reasons cimport Reasons


@cython.final
cdef class Minimisation:
    cdef Domains domains
    cdef Reasons reasons
    cdef Nogood nogood
    cdef int64_t work_limit
    cdef Vector[int64_t] proved  # by change: the bound that is redundant
    cdef Vector[int32_t] earliest  # by level: the first position of the nogood there, or NOWHERE
    cdef Vector[int32_t] fixed_at  # by integer: the position of [x = v] in the nogood, or NOWHERE

    cdef void minimise(self) noexcept nogil
