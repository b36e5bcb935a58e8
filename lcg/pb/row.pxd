cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128


@cython.final
cdef class Row:
    cdef Vector[int64_t] weights  # by Boolean: the coefficient of its literal, negative if that is negated
    cdef Vector[uint8_t] is_listed
    cdef Vector[int32_t] booleans  # those that have had a weight
    cdef int128 degree

    cdef void clear(self) noexcept nogil
    cdef void cover(self, size_t boolean_count) noexcept nogil
    cdef void load(self, PbConstraint* constraint) noexcept nogil
    cdef void unload(self, PbConstraint* constraint) noexcept nogil

    cdef inline int64_t coefficient(self, Literal literal) noexcept nogil:
        """Negative if the row has the opposite literal."""
        cdef int64_t weight = self.weights[literal >> 1]
        return -weight if literal & 1 else weight

    cdef inline void put(self, Literal literal, int64_t coefficient) noexcept nogil:
        self.weights[literal >> 1] = -coefficient if literal & 1 else coefficient
        if not self.is_listed[literal >> 1]:
            self.is_listed[literal >> 1] = True
            self.booleans.push_back(literal >> 1)

    cdef inline void add(self, Literal literal, int64_t coefficient) noexcept nogil:
        """Add a term to the left side. Opposite literals add up to 1, which comes off the degree."""
        cdef int64_t before = self.coefficient(literal)
        if before < 0:
            self.degree -= min(-before, coefficient)
        self.put(literal, before + coefficient)

    cdef inline Literal literal_at(self, size_t index) noexcept nogil:
        return 2 * self.booleans[index] + (self.weights[self.booleans[index]] < 0)
