# Exact integer arithmetic.

from libc.stdint cimport int32_t, int64_t, uint64_t

cdef extern from *:
    # Cython takes this for a 64-bit type, so cross to and from Python with the two functions below.
    ctypedef long long int128 "__int128"
    # Values lie within ±MAX_VALUE, so a bound can be negated or stepped by one without overflow.
    const int64_t MAX_VALUE "(INT64_MAX - 1)"

ctypedef fused Exact:
    int64_t
    int128


cdef inline Exact floor_div(Exact a, Exact b) noexcept nogil:
    cdef Exact quotient = a // b
    return quotient - (quotient * b != a and (a < 0) != (b < 0))


cdef inline Exact ceil_div(Exact a, Exact b) noexcept nogil:
    cdef Exact quotient = a // b
    return quotient + (quotient * b != a and (a < 0) == (b < 0))


cdef inline int128 magnitude(int128 a) noexcept nogil:
    return -a if a < 0 else a


cdef inline int128 gcd(int128 a, int128 b) noexcept nogil:
    while b != 0:
        a, b = b, a % b
    return magnitude(a)


cdef inline int64_t saturate(int128 a) noexcept nogil:
    """`a` itself, or else the number just beyond every value on its side."""
    if a > MAX_VALUE:
        return MAX_VALUE + 1
    if a < -MAX_VALUE:
        return -MAX_VALUE - 1
    return <int64_t>a


cdef inline int128 from_python(object number) except? -1:
    cdef int64_t high = number >> 64
    cdef uint64_t low = number & 0xFFFFFFFFFFFFFFFF
    return (<int128>high << 64) | <int128>low


cdef inline object to_python(int128 number):
    cdef object high = <int64_t>(number >> 64)
    return (high << 64) | <uint64_t>number


cdef inline uint64_t next_random(uint64_t* state) noexcept nogil:
    """SplitMix64 (Steele, Lea and Flood): the same stream for a seed on every platform."""
    state[0] += 0x9E3779B97F4A7C15ULL
    cdef uint64_t mixed = state[0]
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9ULL
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBULL
    return mixed ^ (mixed >> 31)


cdef inline int32_t random_below(uint64_t* state, int32_t count) noexcept nogil:
    return ((next_random(state) >> 32) * count) >> 32
