from lcg.engine.atoms cimport Fact, Literal
from lcg.engine.containers cimport Vector
from lcg.engine.domains cimport Domains


cdef class Brancher:
    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil
    cdef void on_restart(self) noexcept nogil
    cdef void on_solution(self, Domains domains) noexcept nogil


cdef class Observer:
    cdef void on_leaf(self, bint is_conflict) noexcept nogil
    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil
