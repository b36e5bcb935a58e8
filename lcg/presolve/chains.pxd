from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector
from lcg.presolve.draft cimport Draft


cdef int order_along_chains(
    Draft draft, const int32_t* starts, const int32_t* occurrences, Vector[int32_t]* order
) except -1
