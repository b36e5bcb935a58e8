cimport cython

cdef extern from *:
    ctypedef int Flag "volatile int"


@cython.final
cdef class Stop:
    cdef Flag flag
    cdef double started
    cdef double deadline

    cdef bint is_due(self) noexcept nogil
