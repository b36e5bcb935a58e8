"""Quotient and remainder, rounding towards zero.

Small domains are listed as tuples, which is domain consistent. Otherwise both are posted through
dividend = quotient·divisor + remainder, |remainder| < |divisor|, and the remainder has the dividend's sign.
"""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, View, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128
from lcg.propagators.linear.linear cimport post_at_most_zero, post_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.arithmetic.maximum cimport add_abs
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.arithmetic.times cimport add_times
from lcg.propagators.extensional.tuples cimport post_tuples
from lcg.propagators.values cimport list_values

from lcg import tuning

cdef int MOST_TUPLES = tuning.MOST_DIVISION_TUPLES


def post_div(Poster poster):
    post_division(poster.engine, poster.variable(0), poster.variable(1), poster.variable(2), True)


def post_mod(Poster poster):
    post_division(poster.engine, poster.variable(0), poster.variable(1), poster.variable(2), False)


cdef void post_division(Engine engine, View dividend, View divisor, View result, bint is_quotient) except *:
    cdef Domains domains = engine.domains
    engine.post_some(negate(domains.equals_literal(divisor, 0)))
    if engine.loop.is_infeasible:
        return
    if <int128>domains.size(dividend) * domains.size(divisor) <= MOST_TUPLES:
        post_as_tuples(engine, dividend, divisor, result, is_quotient)
        return
    cdef int64_t low = min(domains.lb(dividend), 0), high = max(domains.ub(dividend), 0)
    cdef int64_t reach = max(high, -low), largest_rest = max(domains.ub(divisor), -domains.lb(divisor)) - 1
    cdef bint is_divisor_fixed = domains.is_fixed(divisor)  # before bounds on a result that may be the same variable
    cdef View quotient = result if is_quotient else domains.new_integer(-reach, reach)
    cdef View remainder = domains.new_integer(low, high) if is_quotient else result
    engine.post_bounds(remainder, max(low, -largest_rest), min(high, largest_rest))
    if domains.lb(divisor) > 0:
        engine.post_bounds(quotient, low // domains.lb(divisor), high // domains.lb(divisor))
    elif domains.ub(divisor) < 0:
        engine.post_bounds(quotient, high // domains.ub(divisor), low // domains.ub(divisor))
    else:
        engine.post_bounds(quotient, -reach, reach)
    cdef Sum total = Sum(domains)
    cdef View product
    if is_divisor_fixed:
        total.add(domains.lb(divisor), quotient)
    else:
        product = domains.new_integer(low, high)
        add_times(engine, quotient, divisor, product)
        total.add(1, product)
        post_smaller_magnitude(engine, remainder, divisor)
    total.add(1, remainder)
    total.add(-1, dividend)
    total.normalise()
    post_zero(engine, TRUE_LITERAL, total)
    post_same_sign(engine, dividend, remainder)
    post_same_sign(engine, minus(dividend), minus(remainder))


cdef void post_same_sign(Engine engine, View dividend, View remainder) noexcept:
    engine.post_some(
        negate(engine.domains.at_least_literal(dividend, 0)), engine.domains.at_least_literal(remainder, 0)
    )


cdef void post_smaller_magnitude(Engine engine, View remainder, View divisor) except *:
    cdef Sum total = Sum(engine.domains)
    cdef View size = divisor
    cdef int sign
    if engine.domains.lb(divisor) < 0:
        size = engine.domains.new_integer(1, max(engine.domains.ub(divisor), -engine.domains.lb(divisor)))
        add_abs(engine, divisor, size)
    for sign in (1, -1):
        total.clear()
        total.add(sign, remainder)
        total.add(-1, size)
        total.constant += 1
        total.normalise()
        post_at_most_zero(engine, TRUE_LITERAL, total)


cdef void post_as_tuples(Engine engine, View dividend, View divisor, View result, bint is_quotient) except *:
    cdef Vector[int64_t] dividends, divisors, cells
    cdef size_t i, j
    list_values(engine, dividend, &dividends)
    list_values(engine, divisor, &divisors)
    for i in range(dividends.size()):
        for j in range(divisors.size()):
            cells.push_back(dividends[i])
            cells.push_back(divisors[j])
            cells.push_back(dividends[i] // divisors[j] if is_quotient else dividends[i] % divisors[j])
    post_tuples(engine, [dividend, divisor, result], 3, cells.data(), cells.size() // 3)
