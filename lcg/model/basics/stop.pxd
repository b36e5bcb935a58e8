cimport cython


@cython.final
cdef class Stop:
    cdef int flag  # only read and written atomically
    cdef double started
    cdef double deadline
    cdef Stop parent  # or None
    cdef object error  # or None

    cdef bint is_due(self) noexcept nogil
    cpdef int check(self) except -1
    cdef void set(self) noexcept nogil
