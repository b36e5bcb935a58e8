"""Gives many variables their values at once, under one literal.

As assumptions, the values would be propagated one after another, which is quadratic in a long tour.
"""

cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport BY_LITERAL, FALSE_LITERAL, Literal, Reason, View, literal_view, negate
from lcg.engine.domains cimport Domains
from lcg.engine.handles cimport integer_of
from lcg.engine.propagator cimport LINEAR_COST, Propagator
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector

cdef struct Setting:
    View x
    int64_t value


@cython.final
cdef class Proposal(Propagator):
    cdef Loader loader
    cdef Literal guard
    cdef Vector[Setting] settings

    def __init__(self, Loader loader not None):
        self.loader, self.guard = loader, FALSE_LITERAL
        loader.engine.go_to_root()
        loader.engine.add_propagator(self, LINEAR_COST)

    def make(self, dict values not None):
        """From variables of the model to their values. Returns the atom to assume."""
        cdef size_t variable
        self.withdraw()
        for variable, value in values.items():
            self.settings.push_back(Setting(self.loader.views[variable], value))
        self.guard = self.loader.engine.domains.new_literal()
        self.loader.engine.queue.watch_true(self, self.guard)
        return integer_of(literal_view(self.guard)).at_least(1)

    def withdraw(self):
        """Its literal is false for good, and so what was learnt under it says nothing."""
        self.loader.engine.go_to_root()
        self.loader.engine.post_some(negate(self.guard))
        self.settings.clear()

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Reason given = Reason(BY_LITERAL, self.guard)
        cdef Setting setting
        cdef size_t i
        for i in range(self.settings.size() if domains.is_true(self.guard) else 0):
            setting = self.settings[i]
            if not domains.set_lb(setting.x, setting.value, given):
                return False
            if not domains.set_ub(setting.x, setting.value, given):
                return False
        return True
