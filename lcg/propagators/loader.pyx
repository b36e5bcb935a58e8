"""Loads a Model into an Engine, through the table of kinds, and reads solutions back."""

cimport cython
from libc.stdint cimport uint8_t

from lcg.engine.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport integer_of
from lcg.model.model cimport Model, Solution
from lcg.propagators.aliases cimport choose_views

from lcg.errors import ModelError, Stopped
from lcg.model.kinds import KINDS


@cython.final
cdef class Loader:
    def __init__(self, Model model not None, Engine engine not None):
        cdef Vector[uint8_t] absorbed
        cdef size_t number
        cdef list posters = [None] * len(KINDS)
        self.model = model
        self.engine = engine
        self.shared = {}
        engine.go_to_root()
        choose_views(model, engine, &self.views, &absorbed)
        for number in range(model.constraints.size()):
            if engine.loop.is_infeasible:
                break
            if number % 64 == 0 and engine.loop.stop.is_due():
                raise Stopped
            if absorbed[number]:
                continue
            self.constraint = &model.constraints[number]
            if posters[self.constraint.kind] is None:
                posters[self.constraint.kind] = poster_of(KINDS[self.constraint.kind])
            try:
                posters[self.constraint.kind](self)
            except ModelError as error:
                error.line = self.constraint.line
                raise
        self.shared = None

    def integer(self, size_t variable):
        if variable >= self.views.size():
            raise IndexError(f"there is no variable {variable}")
        return integer_of(self.views[variable])

    def solution(self):
        """The one that the engine has just found."""
        cdef Solution solution = Solution.__new__(Solution)
        cdef size_t i
        solution.values.resize(self.views.size())
        for i in range(self.views.size()):
            solution.values[i] = self.engine.domains.lb(self.views[i])
        return solution


def poster_of(kind):
    """Modules are imported on first use, so that a small model starts at once."""
    name = f"post_{kind.name}"
    return getattr(__import__(f"lcg.propagators.{kind.module}", fromlist=[name]), name)
