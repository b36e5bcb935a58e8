from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains

cdef enum:
    NO_LEVEL = -1  # to jump back to: the conflict holds at the root


cdef class Brancher:
    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil
    cdef void on_restart(self) noexcept nogil
    cdef void on_solution(self, Domains domains) noexcept nogil


cdef class Observer:
    cdef void on_leaf(self, bint is_conflict) noexcept nogil
    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil
    cdef void on_pb_constraint(self, PbConstraint* constraint) noexcept nogil


cdef class Extension:
    cdef size_t burden  # of what it has learnt, in clauses
    cdef bint replaces_clause  # with what `analyse` has just found

    cdef bint propagate(self) noexcept nogil
    cdef void undo(self, int32_t level) noexcept nogil
    cdef void forget_root_trail(self) noexcept nogil
    cdef int32_t analyse(self) noexcept nogil
    cdef void learn(self) noexcept nogil
    cdef void reduce(self, uint8_t* in_use) noexcept nogil
