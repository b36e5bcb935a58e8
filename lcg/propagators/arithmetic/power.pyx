"""z = x^y, where 0^0 = 1 and x^-n = 1 div x^n.

Bounds consistent on x and z once y is fixed, except around zero; before that, it bounds magnitudes.
"""

cimport cython

from lcg.engine.atoms cimport View, constant_view
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE, int128, magnitude
from lcg.propagators.arithmetic.intervals cimport Interval, IntervalPropagator, extent, has_zero, intersect
from lcg.propagators.poster cimport Poster

cdef int128 BEYOND = MAX_VALUE + 1


def post_pow(Poster poster):
    Power().attach(poster.engine, poster.variable(0), poster.variable(1), poster.variable(2))


cdef void add_square(Engine engine, View x, View z) except *:
    Power().attach(engine, x, constant_view(2), z)


@cython.final
cdef class Power(IntervalPropagator):
    cdef bint narrow(self, Interval* x, Interval* y, Interval* z) noexcept nogil:
        if y.high < 0:
            return narrow_reciprocal(x, y, z)
        if y.low == y.high:
            return narrow_fixed_exponent(x, y.low, z)
        cdef int128 largest = power(max(extent(x), 1), y.high)
        cdef int128 least_magnitude = max(x.low, -x.high, 0)
        if not intersect(z, -largest if x.low < 0 else 0, largest):
            return False
        if x.low >= 1 and y.low >= 0 and not intersect(z, power(x.low, y.low), BEYOND):
            return False
        if y.low >= 1 and not intersect(x, -root(extent(z), y.low), root(extent(z), y.low)):
            return False
        if least_magnitude < 2:
            return True
        return intersect(y, y.low if has_zero(z) else 0, logarithm(extent(z), least_magnitude))


cdef bint narrow_reciprocal(Interval* x, Interval* y, Interval* z) noexcept nogil:
    if not intersect(x, x.low + (x.low == 0), x.high - (x.high == 0)):
        return False
    if x.low > 1 or x.high < -1:
        return intersect(z, 0, 0)
    if x.low == x.high and (x.low == 1 or y.low == y.high):
        return intersect(z, power(x.low, -y.low), power(x.low, -y.low))
    return intersect(z, -1, 1) and (has_zero(z) or intersect(x, -1, 1))


cdef bint narrow_fixed_exponent(Interval* x, int128 exponent, Interval* z) noexcept nogil:
    if exponent == 0:
        return intersect(z, 1, 1)
    if exponent % 2 == 1:
        return intersect(z, power(x.low, exponent), power(x.high, exponent)) and intersect(
            x, -signed_root(-z.low, exponent), signed_root(z.high, exponent)
        )
    if not intersect(z, power(max(x.low, -x.high, 0), exponent), power(extent(x), exponent)):
        return False
    cdef int128 outer = root(z.high, exponent), inner = 0 if z.low == 0 else root(z.low - 1, exponent) + 1
    return intersect(x, inner if x.low > -inner else -outer, -inner if x.high < inner else outer)


cdef int128 power(int128 base, int128 exponent) noexcept nogil:
    """For an exponent that is not negative. Magnitudes stop at BEYOND."""
    cdef int128 result = 1, size = magnitude(base), remaining = exponent
    if size <= 1 and exponent > 0:
        result = size
    while size > 1 and remaining > 0 and result < BEYOND:
        result = min(result * size, BEYOND)
        remaining -= 1
    return -result if base < 0 and exponent % 2 == 1 else result


cdef int128 root(int128 number, int128 degree) noexcept nogil:
    """The greatest r ≥ 0 with r^degree ≤ number."""
    cdef int128 low = 0, high = number, middle
    while low < high:
        middle = (low + high + 1) >> 1
        if power(middle, degree) <= number:
            low = middle
        else:
            high = middle - 1
    return low


cdef int128 signed_root(int128 number, int128 degree) noexcept nogil:
    """The greatest r with r^degree ≤ number, for an odd degree."""
    return root(number, degree) if number >= 0 else -root(-number - 1, degree) - 1


cdef int128 logarithm(int128 number, int128 base) noexcept nogil:
    """The greatest e with base^e ≤ number, or -1 for zero."""
    cdef int128 exponent = -1
    while number > 0:
        number //= base
        exponent += 1
    return exponent
