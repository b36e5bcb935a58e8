"""The exact rows of a relaxation. Each holds in every solution that the engine's root still allows."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport swap
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport Integer, integer_of
from lcg.model.basics.integers cimport floor_div, gcd, int128
from lcg.proof.justification.claims cimport weakening
from lcg.proof.writing.linear cimport Linear
from lcg.propagators.linear.sums cimport Sum, Term

cdef double LARGEST_REACH = 2.0 ** 60  # a wider row is left out


@cython.final
cdef class Matrix:
    def __init__(self, Engine engine not None, bint is_certified=False):
        self.domains = engine.domains
        self.proof = engine.domains.tracer if is_certified else None
        self.objective_column = NO_COLUMN
        self.tours = []
        self.subgraphs = []
        self.capacities = []

    cdef void spell(self, Row* row, int sign, Linear* total) noexcept:
        """The row or its opposite, in the words of the proof."""
        cdef Entry entry
        cdef size_t i
        total.constant = -sign * row.bound
        for i in range(row.entries.size()):
            entry = row.entries[i]
            self.proof.vocabulary.add_view(total, sign * entry.coefficient, self.columns[entry.column])

    cdef int32_t column_of(self, View x) noexcept:
        """Of the view's variable, which gets one if it has none."""
        if self.find(x) == NO_COLUMN:
            self.numbers.resize(self.domains.roles.size(), NO_COLUMN)
            self.numbers[self.slot_of(x)] = self.columns.size()
            self.columns.push_back(View(x.base & ~1, x.is_literal, 1, 0))
        return self.find(x)

    cdef void add(self, Sum total, bint is_equation) noexcept:
        """total ≤ 0, or = 0"""
        cdef Row row
        cdef Term term
        cdef size_t i
        total.normalise()
        if total.reach + abs(<double>total.constant) > LARGEST_REACH:
            return
        row.bound, row.is_equation, row.is_cut = -total.constant, is_equation, False
        for i in range(total.terms.size()):
            term = total.terms[i]
            if term.unit.base & 1:
                term.coefficient = -term.coefficient
                row.bound += term.coefficient if term.unit.is_literal else 0
            row.entries.push_back(Entry(term.coefficient, self.column_of(term.unit)))
        if self.proof is not None:
            row.at_most.set(self.at_most)
            row.at_least.set(self.at_least)
        if self.simplify(&row) and not row.entries.empty():
            self.rows.push_back(row)
            self.nonzeros += row.entries.size()

    cdef bint simplify(self, Row* row) noexcept:
        """Against the root bounds. False if they make the row redundant."""
        fold_fixed_columns(self, row)
        if not (row.is_equation or tighten_coefficients(self, row)):
            return False
        cdef int64_t divisor = divide_by_gcd(row)
        measure(self, row)
        if self.proof is not None:
            restate(self, row, divisor)
        return not row.entries.empty() or row.bound != 0

    cdef void simplify_all(self) noexcept:
        cdef size_t i, kept = 0
        for i in range(self.rows.size()):
            if self.simplify(&self.rows[i]):
                self.rows[kept] = self.rows[i]
                kept += 1
        self.rows.resize(kept)
        fold_fixed_columns(self, &self.costs)
        measure(self, &self.costs)
        if self.proof is not None and self.objective_weight > 0:
            restate_costs(self)

    cdef void take_objective(self, View objective) noexcept:
        """A row that alone holds the objective becomes the costs, which spares the simplex a dense row."""
        if self.domains.root_lb(objective) == self.domains.root_ub(objective):
            return
        cdef int32_t column = self.column_of(objective), sign = -1 if objective.base & 1 else 1
        cdef size_t i, j, holders = 0, row = 0, place = 0
        self.objective_column = column
        self.objective = View(objective.base, objective.is_literal, 1, -(objective.is_literal and sign < 0))
        for i in range(self.rows.size()):
            for j in range(self.rows[i].entries.size()):
                if self.rows[i].entries[j].column == column:
                    holders, row, place = holders + 1, i, j
        if holders == 1:
            self.objective_weight = -sign * self.rows[row].entries[place].coefficient
        if holders == 1 and (self.objective_weight > 0 or self.rows[row].is_equation):
            self.costs = self.rows[row]
            self.costs.entries[place] = self.costs.entries.back()
            self.costs.entries.pop_back()
            self.rows[row] = self.rows.back()
            self.rows.pop_back()
            if self.objective_weight < 0:
                self.objective_weight = -self.objective_weight
                negate_row(&self.costs)
        else:
            self.objective_weight = 1
            self.costs.entries.push_back(Entry(sign, column))
        measure(self, &self.costs)

    @property
    def size(self):
        """Rows, columns and the model's nonzeros."""
        return self.rows.size(), self.columns.size(), self.nonzeros

    def integer(self, size_t column):
        if column >= self.columns.size():
            raise IndexError(f"there is no column {column}")
        return integer_of(self.columns[column])

    def express(self, Integer x not None):
        """As factor·column + shift."""
        cdef bint is_negated = x.view.base & 1
        shift = x.view.offset + (x.view.scale if is_negated and x.view.is_literal else 0)
        return -x.view.scale if is_negated else x.view.scale, self.column_of(x.view), shift

    def row(self, size_t number):
        """Its (coefficient, column) pairs, its bound, and whether it is an equation."""
        if number >= self.rows.size():
            raise IndexError(f"there is no row {number}")
        cdef Row* row = &self.rows[number]
        cdef size_t i
        entries = [(row.entries[i].coefficient, row.entries[i].column) for i in range(row.entries.size())]
        return entries, row.bound, row.is_equation


cdef void fold_fixed_columns(Matrix self, Row* row) noexcept:
    cdef Entry entry
    cdef size_t i, kept = 0
    for i in range(row.entries.size()):
        entry = row.entries[i]
        if self.lower(entry.column) == self.upper(entry.column):
            row.bound -= entry.coefficient * self.lower(entry.column)
        else:
            row.entries[kept] = entry
            kept += 1
    row.entries.resize(kept)


cdef bint tighten_coefficients(Matrix self, Row* row) noexcept:
    """No step down from the greatest sum needs to weigh more than that exceeds the bound by, if it does."""
    cdef int64_t excess = -row.bound, dearest, tightened
    cdef Entry* entry
    cdef size_t i
    for i in range(row.entries.size()):
        entry = &row.entries[i]
        excess += entry.coefficient * self.cheapest(Entry(-entry.coefficient, entry.column))
    if excess <= 0:
        return False
    for i in range(row.entries.size()):
        entry = &row.entries[i]
        if self.proof is not None and not self.columns[entry.column].is_literal:  # which would take a division
            continue
        dearest = self.cheapest(Entry(-entry.coefficient, entry.column))
        tightened = max(-excess, min(entry.coefficient, excess))
        row.bound -= (entry.coefficient - tightened) * dearest
        entry.coefficient = tightened
    return True


cdef int64_t divide_by_gcd(Row* row) noexcept:
    """Returns the divisor."""
    cdef int64_t divisor = row.bound if row.is_equation else 0
    cdef size_t i
    for i in range(row.entries.size()):
        divisor = <int64_t>gcd(<int128>row.entries[i].coefficient, divisor)
        if divisor == 1:
            return 1
    if row.entries.empty():
        return 1
    row.bound = floor_div(row.bound, divisor)
    for i in range(row.entries.size()):
        row.entries[i].coefficient //= divisor
    return divisor


cdef void restate(Matrix self, Row* row, int64_t divisor) noexcept:
    """Its claims are those of the row that it was, before it was tightened and divided."""
    cdef Linear at_most, at_least
    self.spell(row, 1, &at_most)
    row.at_most.set(weakening(&at_most, row.at_most.get(), divisor))
    if row.is_equation:
        self.spell(row, -1, &at_least)
        row.at_least.set(weakening(&at_least, row.at_least.get(), divisor))


cdef void restate_costs(Matrix self) noexcept:
    cdef Linear total
    self.spell(&self.costs, 1, &total)
    self.proof.vocabulary.add_view(&total, -self.objective_weight, self.objective)
    self.costs.at_most.set(weakening(&total, self.costs.at_most.get(), 1))


cdef void negate_row(Row* row) noexcept:
    cdef size_t i
    row.bound = -row.bound
    swap(row.at_most, row.at_least)
    for i in range(row.entries.size()):
        row.entries[i].coefficient = -row.entries[i].coefficient


cdef void measure(Matrix self, Row* row) noexcept:
    cdef Entry entry
    cdef size_t i
    row.reach = 1 + abs(<double>row.bound)
    for i in range(row.entries.size()):
        entry = row.entries[i]
        row.reach += abs(<double>entry.coefficient) * max(self.upper(entry.column), -self.lower(entry.column), 1)
