cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport PbConstraint
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.hooks cimport Extension
from lcg.pb.analysis cimport CuttingPlanes
from lcg.pb.derivation cimport Derivation
from lcg.pb.budget cimport CuttingPlanesBudget
from lcg.pb.store cimport Store

# The stores: each kind, for what was given and for what was learnt.
cdef enum:
    CARDINALITY = 0
    WEIGHTED = 1
    GIVEN = 0
    LEARNT = 2
    STORE_COUNT = 4


@cython.final
cdef class PseudoBoolean(Extension):
    cdef void* loop  # which owns this
    cdef Domains domains
    cdef void* stores[<int>STORE_COUNT]  # owned by the queue
    cdef Derivation derivation
    cdef CuttingPlanes analysis
    cdef CuttingPlanesBudget budget
    cdef bint has_learnt  # from the conflict at hand
    cdef readonly int64_t learnt_count

    cdef void post(self, PbConstraint* constraint) noexcept
    cdef void post_learnt(self, PbConstraint* constraint) noexcept


cpdef PseudoBoolean pseudo_boolean(Engine engine)
