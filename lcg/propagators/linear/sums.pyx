"""A linear expression at the root, in exact arithmetic, on its way to becoming a constraint."""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport sort
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport ceil_div, gcd, int128, magnitude

from lcg.errors import ModelError

cdef double REACH_LIMIT = 8e37  # below 2^126, so that the difference of two values fits in 128 bits


@cython.final
cdef class Sum:
    """Σ terms + constant"""

    def __init__(self, Domains domains):
        self.domains = domains

    cdef void clear(self) noexcept:
        self.terms.clear()
        self.constant = 0
        self.reach = 0

    cdef int add(self, int128 coefficient, View x) except -1:
        cdef View unit = View(x.base, x.is_literal, 1, 0)
        cdef double extent = max(self.domains.ub(unit), -self.domains.lb(unit))
        self.reach += abs(<double>coefficient) * (extent * x.scale + abs(<double>x.offset))
        if self.reach > REACH_LIMIT:
            raise ModelError("a linear constraint can exceed 8e37; give its variables tighter bounds")
        if self.domains.is_fixed(x):
            self.constant += coefficient * self.domains.lb(x)
        else:
            self.constant += coefficient * x.offset
            self.terms.push_back(Term(coefficient * x.scale, unit))
        return 0

    cdef void normalise(self) noexcept:
        """Leave each variable in one term, with a positive coefficient. Call this after the last `add`."""
        cdef Term* terms = self.terms.data()
        cdef size_t i, count = 0
        for i in range(self.terms.size()):
            if terms[i].unit.base & 1:
                flip(self, &terms[i])
        sort(terms, terms + self.terms.size(), by_variable)
        for i in range(self.terms.size()):
            if count > 0 and not by_variable(terms[count - 1], terms[i]):
                terms[count - 1].coefficient += terms[i].coefficient
            else:
                terms[count] = terms[i]
                count += 1
        self.terms.resize(count)
        count = 0
        for i in range(self.terms.size()):
            if terms[i].coefficient < 0:
                flip(self, &terms[i])
            if terms[i].coefficient != 0:
                terms[count] = terms[i]
                count += 1
        self.terms.resize(count)

    cdef void negate(self) noexcept:
        cdef size_t i
        self.constant = -self.constant
        for i in range(self.terms.size()):
            self.terms[i].coefficient = -self.terms[i].coefficient
            flip(self, &self.terms[i])

    cdef int128 common_divisor(self) noexcept:
        cdef int128 divisor = 0
        cdef size_t i
        for i in range(self.terms.size()):
            if self.terms[i].coefficient == 1:
                return 1
            divisor = gcd(self.terms[i].coefficient, divisor)
        return max(divisor, 1)

    cdef void divide(self, int128 divisor) noexcept:
        """The constant is rounded up, which keeps the meaning of `sum ≤ 0`."""
        cdef size_t i
        if divisor > 1:
            for i in range(self.terms.size()):
                self.terms[i].coefficient //= divisor
            self.constant = ceil_div(self.constant, divisor)

    cdef int128 least(self) noexcept:
        cdef int128 total = self.constant
        cdef size_t i
        for i in range(self.terms.size()):
            total += self.terms[i].coefficient * self.domains.lb(self.terms[i].unit)
        return total

    cdef int128 greatest(self) noexcept:
        cdef int128 total = self.constant
        cdef size_t i
        for i in range(self.terms.size()):
            total += self.terms[i].coefficient * self.domains.ub(self.terms[i].unit)
        return total

    cdef int32_t count_literals(self) noexcept:
        cdef int32_t count = 0
        cdef size_t i
        for i in range(self.terms.size()):
            count += self.terms[i].unit.is_literal
        return count

    cdef bint fits_in_64_bits(self) noexcept:
        """With room for the difference of any two partial sums."""
        cdef int128 total = magnitude(self.constant)
        cdef Term term
        cdef size_t i
        for i in range(self.terms.size()):
            term = self.terms[i]
            total += term.coefficient * max(self.domains.ub(term.unit), -self.domains.lb(term.unit), 1)
        return total < 1LL << 61


cdef inline void flip(Sum total, Term* term) noexcept:
    """Write c·x as -c·(-x), or c·ℓ as c - c·¬ℓ."""
    if term.unit.is_literal:
        total.constant += term.coefficient
    term.coefficient = -term.coefficient
    term.unit.base ^= 1


cdef bint by_variable(Term a, Term b) noexcept nogil:
    return a.unit.is_literal < b.unit.is_literal or (
        a.unit.is_literal == b.unit.is_literal and a.unit.base < b.unit.base
    )
