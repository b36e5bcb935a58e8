"""Keeps the values that variables last had, across reasoning that is no part of the search."""

cimport cython
from libc.stdint cimport int64_t, uint8_t

from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine


@cython.final
cdef class Phases:
    cdef Domains domains
    cdef Vector[uint8_t] was_negated
    cdef Vector[int64_t] last_values

    def __init__(self, Engine engine not None):
        cdef size_t i
        self.domains = engine.domains
        self.was_negated = self.domains.was_negated
        for i in range(self.domains.ladders.size()):
            self.last_values.push_back(self.domains.ladders[i].last_value)

    def restore(self):
        cdef size_t i
        for i in range(self.was_negated.size()):
            self.domains.was_negated[i] = self.was_negated[i]
        for i in range(self.last_values.size()):
            self.domains.ladders[i].last_value = self.last_values[i]
