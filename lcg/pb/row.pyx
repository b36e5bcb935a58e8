"""A 0-1 inequality laid out by variable, so that others can be added to it."""

cimport cython

from lcg.engine.atoms cimport Literal
from lcg.engine.explanation cimport PbConstraint, Weighted


@cython.final
cdef class Row:
    cdef void clear(self) noexcept nogil:
        cdef size_t i
        for i in range(self.booleans.size()):
            self.weights[self.booleans[i]] = 0
            self.is_listed[self.booleans[i]] = False
        self.booleans.clear()
        self.degree = 0

    cdef void cover(self, size_t boolean_count) noexcept nogil:
        if self.weights.size() < boolean_count:
            self.weights.resize(boolean_count)
            self.is_listed.resize(boolean_count)

    cdef void load(self, PbConstraint* plane) noexcept nogil:
        cdef size_t i
        self.clear()
        self.degree = plane.degree
        for i in range(plane.terms.size()):
            self.add(plane.terms[i].literal, plane.terms[i].coefficient)

    cdef void unload(self, PbConstraint* plane) noexcept nogil:
        cdef Literal literal
        cdef size_t i
        plane.terms.clear()
        plane.degree = self.degree
        for i in range(self.booleans.size()):
            literal = self.literal_at(i)
            if self.coefficient(literal) > 0:
                plane.terms.push_back(Weighted(self.coefficient(literal), literal))
