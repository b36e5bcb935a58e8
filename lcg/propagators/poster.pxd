cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.model cimport ALWAYS, REIFIED, Constraint, Model, Slice


cdef class Poster:
    cdef readonly Model model
    cdef readonly Engine engine
    cdef Vector[View] views  # by variable of the model
    cdef Constraint* constraint  # the one that is being posted
    cdef dict shared  # by module: what the constraints of a kind have in common
    cdef dict own_literals  # by a constraint's first argument: those that it made, if the LP needs them

    # The arguments of the constraint that is being posted.

    @cython.final
    cdef inline View variable(self, int argument) noexcept:
        return self.views[self.model.scalar(self.constraint, argument)]

    @cython.final
    cdef inline int64_t number(self, int argument) noexcept:
        return self.model.scalar(self.constraint, argument)

    @cython.final
    cdef inline int32_t length(self, int argument) noexcept:
        return self.model.argument(self.constraint, argument).length

    @cython.final
    cdef inline int64_t* numbers(self, int argument) noexcept:
        return self.model.items(self.model.argument(self.constraint, argument))

    @cython.final
    cdef inline void variables(self, int argument, Vector[View]* views) noexcept:
        cdef Slice run = self.model.argument(self.constraint, argument)
        cdef int32_t i
        views.resize(run.length)
        for i in range(run.length):
            views[0][i] = self.views[self.model.pool[run.start + i]]

    @cython.final
    cdef inline Literal literal(self, int32_t variable) noexcept:
        return self.engine.domains.at_least_literal(self.views[variable], 1)

    @cython.final
    cdef inline Literal must_hold(self) noexcept:
        """The literal under which the constraint is enforced."""
        return TRUE_LITERAL if self.constraint.mode == ALWAYS else self.literal(self.constraint.control)

    @cython.final
    cdef inline Literal must_fail(self) noexcept:
        """The literal under which its negation is."""
        return negate(self.must_hold()) if self.constraint.mode == REIFIED else FALSE_LITERAL
