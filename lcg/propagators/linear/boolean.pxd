from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.engine.engine cimport Engine

# inside → x is in the ranges, and outside → it is not.
cdef void post_membership(
    Engine engine, View x, const int64_t* ranges, int32_t count, Literal inside, Literal outside
) noexcept
