"""Local search on linear rows, driven by their violations, in the manner of feasibility jump.

A move takes one column to the value that just mends a violated row. Where no move pays, the violated rows
gain weight. Below a known solution, the objective is one more row. The engine judges whatever is found.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport AT_LEAST, AT_MOST, atom_of, integer_of
from lcg.model.basics.integers cimport next_random
from lcg.model.basics.stop cimport Stop
from lcg.lp.relaxation.matrix cimport Entry, Matrix, Row
from lcg.search.valuation cimport Valuation

from lcg import tuning

cdef int64_t ANY_COST = 1LL << 61  # beyond the reach of a row

cdef int ROWS_TRIED = tuning.JUMP_ROWS_TRIED
cdef int MOVES_TRIED = tuning.JUMP_MOVES_TRIED
cdef int ENTRIES_SEEN = tuning.JUMP_ENTRIES_SEEN
cdef int ROWS_WEIGHTED = tuning.JUMP_ROWS_WEIGHTED
cdef int LEAST_TENURE = tuning.JUMP_LEAST_TENURE
cdef int TENURE_RANGE = tuning.JUMP_TENURE_RANGE

cdef enum:
    STEPS_PER_POLL = 64
    NOWHERE = -1

cdef struct Line:
    Row* row
    int64_t slack
    double weight  # of a unit of violation
    double step  # by which that grows
    int32_t place  # among the violated rows
    bint is_equation

cdef struct Cell:
    int64_t coefficient
    int32_t line

cdef struct Column:
    Vector[Cell] cells
    int64_t value, lower, upper
    int64_t frozen_until[2]  # the step before which it may not go down, and up

cdef struct Move:
    double gain
    int64_t change
    int32_t column


@cython.final
cdef class Jump:
    cdef Matrix matrix
    cdef Stop stop
    cdef Vector[Line] lines  # the last is that of the costs
    cdef Vector[Column] columns
    cdef Vector[int32_t] violated
    cdef Vector[int64_t] found
    cdef int64_t allowed_cost
    cdef int64_t steps
    cdef uint64_t random_state
    cdef readonly int64_t work

    def __init__(self, Engine engine not None, Matrix matrix not None):
        cdef size_t i
        self.matrix = matrix
        self.stop = engine.loop.stop
        self.random_state = next_random(&engine.domains.random_state)
        self.columns.resize(matrix.columns.size())
        for i in range(self.columns.size()):
            self.columns[i].lower, self.columns[i].upper = matrix.lower(i), matrix.upper(i)
            self.columns[i].value = max(matrix.lower(i), min(0, matrix.upper(i)))
        for i in range(matrix.rows.size()):
            self.stop.check()
            self.add_line(&matrix.rows[i], matrix.rows[i].is_equation)
        self.add_line(&matrix.costs, False)
        self.allowed_cost = matrix.costs.bound
        self.allow_cost(ANY_COST)

    cdef void add_line(self, Row* row, bint is_equation) noexcept:
        cdef int32_t line = self.lines.size()
        cdef int64_t slack = row.bound
        cdef double total = 0
        cdef Entry entry
        cdef size_t i
        for i in range(row.entries.size()):
            entry = row.entries[i]
            self.columns[entry.column].cells.push_back(Cell(entry.coefficient, line))
            slack -= entry.coefficient * self.columns[entry.column].value
            total += abs(entry.coefficient)
        total = max(<double>row.entries.size(), 1.0) / max(total, 1.0)
        self.lines.push_back(Line(row, 0, total, total, NOWHERE, is_equation))
        self.add_slack(line, slack)

    def search(self, int64_t budget):
        """The atoms of the best assignment that satisfies every row, or None. The first is returned at once."""
        cdef int64_t end = self.work + budget
        cdef bint is_first = self.allowed_cost == ANY_COST
        cdef size_t i
        self.found.clear()
        with nogil:
            while self.work < end and not (self.steps % STEPS_PER_POLL == 0 and self.stop.is_due()):
                if not self.violated.empty():
                    self.step()
                    continue
                self.record()
                if is_first:
                    break
        atoms = []
        for i in range(self.found.size()):
            if <int32_t>i != self.matrix.objective_column or not self.columns[i].cells.empty():
                x = integer_of(self.matrix.columns[i])
                atoms += [atom_of(x, AT_LEAST, self.found[i])] if self.found[i] > self.columns[i].lower else []
                atoms += [atom_of(x, AT_MOST, self.found[i])] if self.found[i] < self.columns[i].upper else []
        return None if self.found.empty() else atoms

    def start_from(self, Valuation valuation not None):
        cdef int64_t value
        cdef size_t i
        for i in range(self.columns.size()):
            value = valuation.value_of(self.matrix.domains, self.matrix.columns[i])
            self.shift(i, max(self.columns[i].lower, min(value, self.columns[i].upper)) - self.columns[i].value)
        self.record()

    cdef void record(self) noexcept nogil:
        """Keep the assignment, and ask for a cheaper one."""
        cdef size_t i
        self.found.resize(self.columns.size())
        for i in range(self.columns.size()):
            self.found[i] = self.columns[i].value
        self.work += 1 + self.columns.size() // 4
        self.allow_cost(self.allowed_cost - self.lines.back().slack - 1)

    cdef void allow_cost(self, int64_t cost) noexcept nogil:
        self.add_slack(self.lines.size() - 1, cost - self.allowed_cost)
        self.allowed_cost = cost

    cdef void step(self) noexcept nogil:
        cdef Move best = Move(-INFINITY, 0, NOWHERE)
        cdef size_t count = self.violated.size(), first = self.below(count), i
        cdef Line* line
        self.steps += 1
        for i in range(min(count, <size_t>ROWS_TRIED)):
            self.try_moves(&self.lines[self.violated[(first + i) % count]], &best)
        if best.gain <= 0:
            for i in range(min(count, <size_t>ROWS_WEIGHTED)):
                line = &self.lines[self.violated[(first + i) % count]]
                line.weight += line.step
            best.gain = -INFINITY
            self.try_moves(&self.lines[self.violated[self.below(count)]], &best)
        if best.column != NOWHERE:
            self.shift(best.column, best.change)
            self.columns[best.column].frozen_until[best.change < 0] = (
                self.steps + LEAST_TENURE + self.below(TENURE_RANGE)
            )

    cdef void try_moves(self, Line* line, Move* best) noexcept nogil:
        cdef size_t count = line.row.entries.size(), index = self.below(count + (count == 0)), seen = 0, tried = 0
        cdef Column* column
        cdef Entry entry
        cdef int64_t change
        cdef double gain
        while seen < count and tried < MOVES_TRIED and (seen < ENTRIES_SEEN or tried < 2):
            index, seen = index + 1 if index + 1 < count else 0, seen + 1
            entry = line.row.entries[index]
            column = &self.columns[entry.column]
            change = mending_change(column, entry.coefficient, line.slack)
            if change != 0 and column.frozen_until[change > 0] <= self.steps:
                gain, tried = self.gain_of(column, change), tried + 1
                if gain > best.gain:
                    best[0] = Move(gain, change, entry.column)
        self.work += 4 + seen // 2

    cdef inline double gain_of(self, Column* column, int64_t change) noexcept nogil:
        cdef double gain = 0
        cdef Line* line
        cdef size_t i
        for i in range(column.cells.size()):
            line = &self.lines[column.cells[i].line]
            gain += line.weight * (
                violation(line, line.slack) - violation(line, line.slack - column.cells[i].coefficient * change)
            )
        self.work += 1 + column.cells.size() // 3
        return gain

    cdef void shift(self, int32_t number, int64_t change) noexcept nogil:
        cdef Column* column = &self.columns[number]
        cdef size_t i
        column.value += change
        for i in range(column.cells.size() if change != 0 else 0):
            self.add_slack(column.cells[i].line, -column.cells[i].coefficient * change)
            self.work += 1

    cdef inline void add_slack(self, int32_t number, int64_t change) noexcept nogil:
        cdef Line* line = &self.lines[number]
        line.slack += change
        if violation(line, line.slack) > 0:
            if line.place == NOWHERE:
                line.place = self.violated.size()
                self.violated.push_back(number)
        elif line.place != NOWHERE:
            self.lines[self.violated.back()].place = line.place
            self.violated[line.place] = self.violated.back()
            self.violated.pop_back()
            line.place = NOWHERE

    cdef inline uint64_t below(self, uint64_t limit) noexcept nogil:
        return next_random(&self.random_state) % limit


cdef inline int64_t violation(Line* line, int64_t slack) noexcept nogil:
    return -slack if slack < 0 else slack if line.is_equation else 0


cdef inline int64_t mending_change(Column* column, int64_t coefficient, int64_t slack) noexcept nogil:
    """Towards a slack of 0, as far as the bounds allow."""
    cdef bint goes_up = (slack > 0) == (coefficient > 0)
    cdef int64_t room = column.upper - column.value if goes_up else column.value - column.lower
    if room > 1:
        room = min(room, (max(slack, -slack) - 1) // max(coefficient, -coefficient) + 1)
    return room if goes_up else -room
