cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128
from lcg.engine.reasons cimport Reasons
from lcg.pb.row cimport Row
from lcg.pb.rules cimport Moment

cdef enum:
    NO_PIVOT = -1


@cython.final
cdef class Derivation:
    cdef Domains domains
    cdef Reasons reasons
    cdef Row row
    cdef PbConstraint constraint  # a reason, on its way into the row
    cdef Moment moment  # at which the row is violated
    cdef int32_t level  # literals that are false from this level on are pending
    cdef Vector[int64_t] pending  # a heap, with the latest on top; some may have left the row
    cdef int128 reach  # the weight of the literals that are not false before that level
    cdef int64_t heaviest  # no coefficient is greater
    cdef int64_t heaviest_pending  # nor that of a pending literal than this

    cdef void start_from_conflict(self) noexcept nogil
    cdef void start_from_reason(self, Literal denied, Vector[int32_t]* failing) noexcept nogil
    cdef void enter(self, int32_t level) noexcept nogil
    cdef bint would_propagate(self) noexcept nogil
    cdef Literal pop_pivot(self) noexcept nogil
    cdef void cancel(self, Literal falsified) noexcept nogil

    cdef inline int128 earlier_slack(self) noexcept nogil:
        return self.reach - self.row.degree
