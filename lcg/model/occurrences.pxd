cimport cython
from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport Model


@cython.final
cdef class Occurrences:
    cdef Model model
    cdef Vector[int32_t] starts  # by variable, into `constraints`, and one more for the end
    cdef Vector[int32_t] constraints

    cdef void visit(self, bint record) except *

    cdef inline int32_t count(self, int32_t variable) noexcept nogil:
        return self.starts[variable + 1] - self.starts[variable]
