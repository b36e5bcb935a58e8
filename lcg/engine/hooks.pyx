"""The ways to take part in the engine's search loop."""

from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains


cdef class Brancher:
    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        """Choose a fact that is neither true nor false. False means that there is nothing left to fix.

        A brancher that has woken a propagator chooses TRUE_LITERAL, and is asked again at the next fixpoint.
        """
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

    cdef void on_pb_constraint(self, PbConstraint* constraint) noexcept nogil:
        """Called for each inequality that an extension derives."""


cdef class Extension:
    """Constraints on literals that follow the trail as clauses do, and that can be learnt beside them."""

    cdef bint propagate(self) noexcept nogil:
        """Go on to the end of the trail. False means a conflict."""
        return True

    cdef void undo(self, int32_t level) noexcept nogil:
        """Called before the domains go back to the level."""

    cdef void forget_root_trail(self) noexcept nogil:
        pass

    cdef int32_t analyse(self) noexcept nogil:
        """Called after a conflict has given its clause. Says where to jump back to, at most as high."""
        return NO_LEVEL

    cdef void learn(self) noexcept nogil:
        """Called after the jump."""

    cdef void reduce(self, uint8_t* in_use) noexcept nogil:
        """Forget what has been of little use, and mark the literals of the rest."""
