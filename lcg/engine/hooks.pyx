"""The two ways to take part in the engine's search loop."""

from lcg.engine.atoms cimport Fact, Literal
from lcg.engine.containers cimport Vector
from lcg.engine.domains cimport Domains


cdef class Brancher:
    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        """Choose a fact that is neither true nor false. False means that there is nothing left to fix."""
        return False

    cdef void on_restart(self) noexcept nogil:
        pass

    cdef void on_solution(self, Domains domains) noexcept nogil:
        pass


cdef class Observer:
    cdef void on_leaf(self, bint is_conflict) noexcept nogil:
        """Called at each conflict above the root and at each solution, while the trail is still whole."""

    cdef void on_learnt(self, Vector[Literal]* clause) noexcept nogil:
        pass
