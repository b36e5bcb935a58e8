"""A Matrix in the simplex solver: keeps its bounds in step with the domains, and certifies its answers."""

cimport cython
from libc.math cimport INFINITY, frexp, isfinite, ldexp, rint
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, literal_view
from lcg.engine.engine cimport Engine
from lcg.lp.relaxation.certificate cimport Certificate
from lcg.lp.relaxation.combination cimport Combination
from lcg.lp.relaxation.matrix cimport NO_COLUMN, Matrix, Row

from lcg import tuning
from lcg.lp import highs

cdef double TOLERANCE = 1e-6
cdef double CUTOFF_MARGIN = 0.01  # of a unit of the objective, so that the exact sum is violated too

cdef int CALL_WORK = tuning.LP_CALL_WORK

cdef enum:
    COST_BITS = 16


@cython.final
cdef class Program:
    """It is made and loaded at the root."""

    def __init__(self, Engine engine not None, Matrix matrix not None):
        self.engine = engine
        self.domains = engine.domains
        self.matrix = matrix
        self.combination = Combination(matrix)
        self.certificate = Certificate(engine)
        self.values.resize(matrix.columns.size())
        self.load()

    def load(self):
        """Start afresh, without the columns that are fixed and the rows that are redundant."""
        cdef Matrix matrix = self.matrix
        cdef size_t i
        matrix.simplify_all()
        self.active.clear()
        self.sent.clear()
        self.places.assign(matrix.columns.size(), NO_COLUMN)
        for i in range(matrix.rows.size()):
            activate(self, &matrix.rows[i])
        activate(self, &matrix.costs)
        self.cost_scale = ldexp(scale_of(&matrix.costs), COST_BITS)
        costs = [0.0] * <Py_ssize_t>self.active.size()
        for i in range(matrix.costs.entries.size()):
            costs[self.places[matrix.costs.entries[i].column]] = matrix.costs.entries[i].coefficient * self.cost_scale
        lowers = [<double>self.sent[i].lower for i in range(self.sent.size())]
        uppers = [<double>self.sent[i].upper for i in range(self.sent.size())]
        self.simplex = highs.Simplex(costs, lowers, uppers, self.engine.loop.stop)
        self.scales.clear()
        self.nonzeros = 0
        self.has_solution = False
        self.send_rows()

    cdef void send_rows(self) except *:
        """Those of the matrix that the simplex lacks."""
        cdef list starts = [], columns = [], coefficients = [], bounds = [], are_equations = []
        cdef Row* row
        cdef size_t i
        cdef bint is_loading = self.scales.empty()
        while self.scales.size() < self.matrix.rows.size():
            if is_loading:
                self.engine.loop.stop.check()
            row = &self.matrix.rows[self.scales.size()]
            self.scales.push_back(scale_of(row))
            starts.append(len(columns))
            bounds.append(row.bound * self.scales.back())
            are_equations.append(row.is_equation)
            for i in range(row.entries.size()):
                columns.append(self.places[row.entries[i].column])
                coefficients.append(row.entries[i].coefficient * self.scales.back())
        self.nonzeros += len(columns)
        self.domains.work += CALL_WORK + 10 * len(columns) + self.nonzeros
        self.simplex.add_rows(starts, columns, coefficients, bounds, are_equations)

    def drop_slack_cuts(self):
        cdef Matrix matrix = self.matrix
        cdef size_t i, kept = 0
        dropped = []
        for i in range(matrix.rows.size()):
            if matrix.rows[i].is_cut and self.slack_of(&matrix.rows[i]) * self.scales[i] > 10 * TOLERANCE:
                dropped.append(i)
                self.nonzeros -= matrix.rows[i].entries.size()
            else:
                if kept < i:
                    matrix.rows[kept], self.scales[kept] = matrix.rows[i], self.scales[i]
                kept += 1
        matrix.rows.resize(kept)
        self.scales.resize(kept)
        if dropped:
            self.simplex.delete_rows(dropped)

    def solve(self, int64_t pivot_budget):
        """Under the current domains. Returns the adapter's outcome."""
        send_bounds(self)
        outcome = run(self, pivot_budget)
        self.has_solution = self.has_narrowed = False
        if outcome == highs.INFEASIBLE:
            certify(self, self.simplex.farkas_multipliers(), 0)
            if not self.certificate.is_violated():
                self.simplex.forget_basis()  # or the same poor ray would come again
        elif outcome == highs.FAILED:
            self.simplex.forget_basis()
        elif outcome != highs.UNFINISHED:
            values, multipliers = self.simplex.solution()
            if outcome == highs.OPTIMAL:
                read_values(self, values)
            if self.matrix.objective_weight > 0:
                certify(self, multipliers, self.cost_scale)
        return outcome

    cdef double probe(self, int32_t column, Interval bounds, int64_t pivot_budget) except? -1:
        """An estimate of the cost with other bounds for one column, which is infinite if they fail."""
        cdef double cost = self.cost
        send_bounds(self)
        self.sent[self.places[column]] = bounds
        self.simplex.set_bounds([self.places[column]], [<double>bounds.lower], [<double>bounds.upper])
        outcome = run(self, pivot_budget)
        self.cost, cost = cost, self.cost
        return INFINITY if outcome in (highs.INFEASIBLE, highs.CUT_OFF) else cost

    cdef bint read_multipliers(self, list multipliers) except -1:
        """Of the scaled rows. False unless there is one for each."""
        cdef size_t i
        self.multipliers.clear()
        if <size_t>len(multipliers) != self.scales.size():
            return False
        for i in range(self.scales.size()):
            self.multipliers.push_back(<double>multipliers[i] * self.scales[i])
        return True

    cdef double cutoff(self) noexcept:
        if self.matrix.objective_weight == 0:
            return INFINITY
        return self.domains.ub(self.matrix.objective) + CUTOFF_MARGIN

    cdef double value_of(self, Literal literal) noexcept:
        """At the root. It is negative for an open literal that the LP lacks."""
        cdef int32_t column = self.matrix.find(literal_view(literal))
        if self.domains.truth[literal] != 0:
            return self.domains.is_true(literal)
        if column == NO_COLUMN or self.places[column] == NO_COLUMN:
            return -1
        return 1 - self.values[column] if literal & 1 else self.values[column]

    cdef double slack_of(self, Row* row) noexcept:
        cdef double slack = row.bound
        cdef size_t i
        for i in range(row.entries.size()):
            slack -= row.entries[i].coefficient * self.values[row.entries[i].column]
        return slack

    @property
    def pivot_work(self):
        """A guess, fitted to the times of HiGHS."""
        return 250 + 2 * self.scales.size() + self.active.size() // 2 + self.nonzeros // 12

    @property
    def fixed_share(self):
        """Of the simplex's columns, at the root."""
        cdef size_t i, count = 0
        for i in range(self.active.size()):
            count += self.matrix.lower(self.active[i]) == self.matrix.upper(self.active[i])
        return count / max(<double>self.active.size(), 1.0)

    def set_phases(self):
        """Let activity search start from the rounded solution."""
        cdef int32_t column
        cdef View x
        cdef size_t i
        for i in range(self.active.size()):
            column = self.active[i]
            x = self.matrix.columns[column]
            if x.is_literal:
                self.domains.was_negated[x.base >> 1] = self.values[column] < 0.5
            else:
                self.domains.ladders[x.base >> 1].last_value = <int64_t>rint(self.values[column])


cdef void activate(Program self, Row* row) noexcept:
    cdef int32_t column
    cdef size_t i
    for i in range(row.entries.size()):
        column = row.entries[i].column
        if self.places[column] == NO_COLUMN:
            self.places[column] = self.active.size()
            self.active.push_back(column)
            self.sent.push_back(Interval(self.matrix.lower(column), self.matrix.upper(column)))


cdef double scale_of(Row* row) noexcept:
    """The power of two that brings the largest coefficient just below 1."""
    cdef int64_t largest = 1
    cdef int exponent
    cdef size_t i
    for i in range(row.entries.size()):
        largest = max(largest, abs(row.entries[i].coefficient))
    frexp(largest, &exponent)
    return ldexp(1, -exponent)


cdef void send_bounds(Program self) except *:
    """Only those that have changed. The objective's would hide the LP's own bound, and become its cutoff."""
    cdef list places = [], lowers = [], uppers = []
    cdef Interval bounds
    cdef size_t place
    cdef View x
    for place in range(self.active.size()):
        x = self.matrix.columns[self.active[place]]
        bounds = Interval(self.domains.lb(x), self.domains.ub(x))
        if bounds.lower != self.sent[place].lower or bounds.upper != self.sent[place].upper:
            if self.active[place] != self.matrix.objective_column:
                self.sent[place] = bounds
                places.append(place)
                lowers.append(<double>bounds.lower)
                uppers.append(<double>bounds.upper)
    if places:
        self.domains.work += 10 * len(places)
        self.simplex.set_bounds(places, lowers, uppers)


cdef str run(Program self, int64_t pivot_budget):
    cdef double weight = max(self.matrix.objective_weight, 1), constant = self.matrix.costs.bound
    outcome, pivots, cost = self.simplex.solve(pivot_budget, (self.cutoff() * weight + constant) * self.cost_scale)
    self.cost = (cost / self.cost_scale - constant) / weight
    self.calls += 1
    self.pivots += pivots
    self.domains.work += CALL_WORK + 30 * self.scales.size() + 12 * self.active.size() + 2 * self.nonzeros
    self.domains.work += pivots * self.pivot_work
    return outcome


cdef void read_values(Program self, list values) except *:
    cdef int32_t column
    cdef double value
    cdef size_t place
    self.fractional.clear()
    if <size_t>len(values) != self.active.size():
        return
    for place in range(self.active.size()):
        column, value = self.active[place], values[place]
        if not isfinite(value):
            return
        value = max(<double>self.sent[place].lower, min(value, <double>self.sent[place].upper))
        self.values[column] = value
        if abs(value - rint(value)) > TOLERANCE and column != self.matrix.objective_column:
            self.fractional.push_back(column)
    self.has_solution = True


cdef void certify(Program self, list multipliers, double cost_multiplier) except *:
    self.read_multipliers(multipliers)
    self.combination.combine(&self.multipliers, cost_multiplier, False)
    self.has_narrowed = self.certificate.adopt(self.combination)
