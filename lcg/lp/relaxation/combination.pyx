"""Σ weight·column ≤ bound, as an exact sum of rows. Whatever the multipliers, it follows from them."""

cimport cython
from libc.math cimport frexp, isfinite, ldexp
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport floor_div, int128, magnitude
from lcg.lp.relaxation.matrix cimport Entry, Matrix, Row
from lcg.proof.justification.claims cimport Claim, weakening
from lcg.proof.justification.combinations cimport SumOfClaims
from lcg.proof.writing.linear cimport Linear, normalise

cdef enum:
    SUM_BITS = 116  # the scaled rows reach this far together, which leaves room for rounding them
    PROVED_PRECISION = 44  # in bits. A proof gets by with shorter numbers, which are quicker to check
    # A cut's largest coefficient. It has many divisors, so that simple fractions of it stay exact.
    ROUNDED_SIZE = 720720
    NEGLIGIBLE = 20  # of that size

cdef double LARGEST_CUT_REACH = 2.0 ** 58


@cython.final
cdef class Combination:
    def __init__(self, Matrix matrix not None):
        self.matrix = matrix
        self.weights.resize(matrix.columns.size())
        self.is_listed.resize(matrix.columns.size())

    cdef void clear(self) noexcept:
        cdef size_t i
        for i in range(self.columns.size()):
            self.weights[self.columns[i]] = 0
            self.is_listed[self.columns[i]] = False
        self.columns.clear()
        self.bound = 0

    cdef void add_row(self, Row* row, int128 multiple) noexcept:
        cdef size_t i
        self.bound += multiple * row.bound
        for i in range(row.entries.size()):
            self.add(row.entries[i].column, multiple * row.entries[i].coefficient)
        self.matrix.domains.work += 1 + row.entries.size() // 4

    cdef void add_view(self, View x, int128 multiple) noexcept:
        """To the left side. The view has scale 1, and its variable is a column."""
        cdef bint is_negated = x.base & 1
        self.add(self.matrix.find(x), -multiple if is_negated else multiple)
        self.bound -= multiple * (x.offset + (is_negated and x.is_literal))

    cdef void combine(self, Vector[double]* multipliers, double cost_multiplier, bint has_slacks) noexcept:
        """Scale the multipliers to integers, and add up the rows and the objective's.

        An inequality takes a negative multiplier only if the caller accounts for its slack.
        """
        cdef Matrix matrix = self.matrix
        cdef double reach = 0
        cdef int128 multiple
        cdef size_t i
        self.clear()
        self.multipliers.assign(matrix.rows.size(), 0)
        for i in range(multipliers.size()):
            reach += abs(multipliers[0][i]) * matrix.rows[i].reach
        if cost_multiplier > 0:
            reach += cost_multiplier * matrix.costs.reach
            reach += cost_multiplier * matrix.objective_weight * extent(self, matrix.objective_column)
        self.exponent = self.cost_multiple = 0
        if not (reach > 0 and isfinite(reach)):
            return
        frexp(reach, &self.exponent)
        self.exponent = (SUM_BITS if matrix.proof is None else bits_for_proof(self, multipliers)) - self.exponent
        for i in range(multipliers.size()):
            multiple = <int128>ldexp(multipliers[0][i], self.exponent)
            if multiple > 0 or (multiple < 0 and (has_slacks or matrix.rows[i].is_equation)):
                self.multipliers[i] = multiple
                self.add_row(&matrix.rows[i], multiple)
        if cost_multiplier > 0:
            multiple = self.cost_multiple = <int128>ldexp(cost_multiplier, self.exponent)
            self.add_row(&matrix.costs, multiple)
            self.add_view(matrix.objective, -multiple * matrix.objective_weight)

    cdef void spell(self, Claim claim) noexcept:
        """Make it say what the combination does."""
        cdef size_t i
        claim.sum.constant = -self.bound
        for i in range(self.columns.size()):
            self.matrix.proof.vocabulary.add_view(
                &claim.sum, self.weights[self.columns[i]], self.matrix.columns[self.columns[i]]
            )
        normalise(&claim.sum)

    cdef Claim claim_of_sum(self):
        """After `combine` without slacks."""
        cdef SumOfClaims claim = SumOfClaims()
        cdef Row* row
        cdef size_t i
        self.spell(claim)
        claim.addends.add(self.matrix.costs.at_most.get(), self.cost_multiple)
        for i in range(self.multipliers.size()):
            row = &self.matrix.rows[i]
            if self.multipliers[i] != 0:
                claim.addends.add(
                    row.at_most.get() if self.multipliers[i] > 0 else row.at_least.get(), magnitude(self.multipliers[i])
                )
        return claim

    cdef bint round_into(self, Row* row) noexcept:
        """Make a cut with small coefficients. The bound pays for each rounding at its worst."""
        cdef int128 largest = 0, bound = self.bound, error
        cdef int64_t coefficient, lower, upper
        cdef double reach = 0
        cdef int32_t column
        cdef size_t i
        for i in range(self.columns.size()):
            column = self.columns[i]
            if self.matrix.lower(column) < self.matrix.upper(column):
                largest = max(largest, magnitude(self.weights[column]))
        cdef int128 divisor = max(largest // <int>ROUNDED_SIZE, 1)
        row.entries.clear()
        for i in range(self.columns.size()):
            column = self.columns[i]
            lower, upper = self.matrix.lower(column), self.matrix.upper(column)
            coefficient = 0 if lower == upper else floor_div(2 * self.weights[column] + divisor, 2 * divisor)
            if divisor > 1 and abs(coefficient) * (<double>upper - lower) < NEGLIGIBLE:
                coefficient = 0
            error = divisor * coefficient - self.weights[column]
            bound += error * (upper if error > 0 else lower)
            if coefficient != 0:
                row.entries.push_back(Entry(coefficient, column))
                reach += abs(coefficient) * extent(self, column)
        bound = floor_div(bound, divisor)
        self.matrix.domains.work += 4 * self.columns.size()
        row.bound, row.is_equation, row.is_cut = bound, False, True
        if reach + abs(<double>bound) >= LARGEST_CUT_REACH:
            return False
        cdef Linear rounded
        if self.matrix.proof is not None:
            self.matrix.spell(row, 1, &rounded)
            row.at_most.set(weakening(&rounded, self.source, divisor))
        return self.matrix.simplify(row)


cdef int bits_for_proof(Combination self, Vector[double]* multipliers) noexcept:
    cdef double reach = 1 + self.matrix.costs.reach if self.matrix.objective_weight > 0 else 1
    cdef int bits
    cdef size_t i
    for i in range(multipliers.size()):
        reach += self.matrix.rows[i].reach if multipliers[0][i] != 0 else 0
    frexp(reach, &bits)
    return min(bits + PROVED_PRECISION, SUM_BITS)


cdef inline double extent(Combination self, int32_t column) noexcept:
    return max(self.matrix.upper(column), -self.matrix.lower(column), 1)
