"""Writes rows over views into a Matrix: `begin`, `add` the terms, and say how the sum compares with zero."""

cimport cython

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, literal_view, negate
from lcg.model.basics.integers cimport int128
from lcg.lp.relaxation.matrix cimport Matrix
from lcg.propagators.linear.sums cimport Sum

from lcg.errors import ModelError


@cython.final
cdef class Writer:
    def __init__(self, Matrix matrix not None):
        self.matrix = matrix
        self.domains = matrix.domains
        self.total = Sum(matrix.domains)

    cdef void begin(self, int128 constant) noexcept:
        self.total.clear()
        self.total.constant = constant
        self.is_too_wide = False

    cdef void add(self, int128 coefficient, View x) noexcept:
        try:
            self.total.add(coefficient, x)
        except ModelError:
            self.is_too_wide = True

    cdef void add_literal(self, int128 coefficient, Literal literal) noexcept:
        self.add(coefficient, literal_view(literal))

    cdef void at_most_zero(self, Literal condition=TRUE_LITERAL) noexcept:
        """Where the condition is false, the sum may reach its greatest value."""
        if self.is_too_wide or self.domains.is_false(condition):
            return
        self.total.normalise()
        if self.total.greatest() > 0:
            self.add_literal(-self.total.greatest(), negate(condition))
            if not self.is_too_wide:
                self.matrix.add(self.total, False)

    cdef void zero(self) noexcept:
        if not self.is_too_wide:
            self.matrix.add(self.total, True)

    cdef void ordered(self, View smaller, View greater, Literal condition=TRUE_LITERAL) noexcept:
        """A whole row."""
        self.begin(0)
        self.add(1, smaller)
        self.add(-1, greater)
        self.at_most_zero(condition)
