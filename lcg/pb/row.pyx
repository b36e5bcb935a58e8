"""A 0-1 inequality laid out by variable, so that others can be added to it."""

cimport cython

from lcg.engine.atoms cimport Literal, PbConstraint, Weighted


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

    cdef void load(self, PbConstraint* constraint) noexcept nogil:
        cdef size_t i
        self.clear()
        self.degree = constraint.degree
        for i in range(constraint.terms.size()):
            self.add(constraint.terms[i].literal, constraint.terms[i].coefficient)

    cdef void unload(self, PbConstraint* constraint) noexcept nogil:
        cdef Literal literal
        cdef size_t i
        constraint.terms.clear()
        constraint.degree = self.degree
        for i in range(self.booleans.size()):
            literal = self.literal_at(i)
            if self.coefficient(literal) > 0:
                constraint.terms.push_back(Weighted(self.coefficient(literal), literal))
