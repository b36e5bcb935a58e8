# The words of the engine: literals, views, facts, reasons and 0-1 inequalities.

from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128

ctypedef int32_t Literal  # 2·boolean, plus 1 if negated
ctypedef int32_t Signed  # 2·integer, plus 1 for its negative: an upper bound is a lower bound of that

cdef enum:
    TRUE_LITERAL = 0
    FALSE_LITERAL = 1
    NO_LITERAL = -1

# scale·base + offset with scale > 0. The base is a signed integer, or a literal read as 0 or 1.
cdef struct View:
    int32_t base
    bint is_literal
    int64_t scale
    int64_t offset

# An atom in its lowest terms: the literal `subject`, or [~subject ≥ value] if `subject` is negative.
cdef struct Fact:
    int32_t subject
    int64_t value

# Why a fact holds. A source of 0 or more is the number of a propagator, and the payload is its own.
cdef struct Reason:
    int32_t source
    int32_t payload

cdef enum Source:
    BY_DECISION = -1  # or by the problem itself, at the root
    BY_CLAUSE = -2  # the payload is the clause
    BY_LITERAL = -3  # the payload is the one true literal that implies the fact
    BY_CHANGE = -4  # an order literal, set with the bound change in the payload
    BY_BOUND = -5  # [x ≠ v], because the lower bound of the signed integer in the payload has passed v
    BY_BOTH_BOUNDS = -6  # [x = v], because both bounds are v
    BY_HOLES = -7  # a bound that skipped removed values


cdef struct Weighted:
    int64_t coefficient
    Literal literal

# Σ coefficient·literal ≥ degree, with positive coefficients. A variable may occur more than once.
cdef struct PbConstraint:
    Vector[Weighted] terms
    int128 degree


cdef inline Literal negate(Literal literal) noexcept nogil:
    return literal ^ 1


cdef inline Fact literal_fact(Literal literal) noexcept nogil:
    return Fact(literal, 0)


cdef inline Fact bound_fact(Signed signed_, int64_t value) noexcept nogil:
    return Fact(~signed_, value)


cdef inline Fact opposite(Fact fact) noexcept nogil:
    if fact.subject >= 0:
        return literal_fact(negate(fact.subject))
    return Fact(fact.subject ^ 1, 1 - fact.value)


cdef inline View literal_view(Literal literal) noexcept nogil:
    return View(literal, True, 1, 0)


cdef inline View constant_view(int64_t value) noexcept nogil:
    return View(FALSE_LITERAL, True, 1, value)


cdef inline View minus(View x) noexcept nogil:
    return View(x.base ^ 1, x.is_literal, x.scale, -x.offset - (x.scale if x.is_literal else 0))


cdef inline View affine(View x, int64_t factor, int64_t shift) noexcept nogil:
    """factor·x + shift. The caller makes sure that its values and its scaled base fit in 64 bits."""
    if factor == 0:
        return constant_view(shift)
    if factor < 0:
        x, factor = minus(x), -factor
    return View(x.base, x.is_literal, x.scale * factor, x.offset * factor + shift)


cdef inline int64_t base_at_least(View x, int64_t value) noexcept nogil:
    """The least base for which x ≥ value. The value must lie within the root bounds of x."""
    cdef int64_t scaled = value - x.offset
    if x.scale == 1:
        return scaled
    return scaled // x.scale + (scaled % x.scale > 0)


cdef inline bint is_on_grid(View x, int64_t value) noexcept nogil:
    return x.scale == 1 or (value - x.offset) % x.scale == 0


cdef inline Fact at_least(View x, int64_t value) noexcept nogil:
    """[x ≥ value], for a value above the root lower bound of x and not above its root upper bound."""
    return literal_fact(x.base) if x.is_literal else bound_fact(x.base, base_at_least(x, value))


cdef inline Fact at_most(View x, int64_t value) noexcept nogil:
    return at_least(minus(x), -value)
