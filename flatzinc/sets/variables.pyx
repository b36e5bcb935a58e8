"""A set of integers, constant or variable. A value gets its Boolean only when something asks for it."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from flatzinc.sets.gates cimport OPEN, Gates, in_ranges
from lcg.model.basics.containers cimport Vector, sort, stable_sort
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.model.model cimport LINEAR_EQ, Solution

from lcg.errors import ModelError

cdef enum:
    MOST_LISTED_VALUES = 10_000_000


@cython.final
cdef class IntSet:
    def __init__(self, Gates gates not None, list ranges not None, str name=None, bint is_introduced=True):
        self.gates = gates
        self.name = name
        self.size = OPEN
        self.is_introduced = is_introduced
        self.ranges = ranges

    @property
    def ranges(self):
        """The universe. It may be narrowed until the first Boolean is made."""
        return [self.universe[i] for i in range(self.universe.size())]

    @ranges.setter
    def ranges(self, list ranges not None):
        self.universe.clear()
        for end in ranges:
            self.universe.push_back(<int64_t>end)
        self.width = sum(ranges[1::2]) - sum(ranges[::2]) + len(ranges) // 2

    cdef int32_t known(self, int64_t value) except -2:
        """The value's Boolean, or OPEN if it has none yet."""
        self.gates.step()
        if not in_ranges(self.universe.data(), self.universe.size(), value):
            return self.gates.false
        if self.name is None:
            return self.gates.true
        return self.booleans[value] if self.booleans.count(value) else OPEN

    cdef int32_t member(self, int64_t value) except -1:
        cdef int32_t boolean = self.known(value)
        if boolean == OPEN:
            boolean = self.gates.new_boolean()
            self.record(value, boolean)
        return boolean

    cdef int record(self, int64_t value, int32_t boolean) except -1:
        """Keep what a gate returned that had `known(value)` as its result."""
        if self.known(value) == OPEN:
            self.booleans[value] = boolean
            if not self.is_introduced:
                self.gates.model.variables[boolean].is_introduced = False
        return 0

    cdef int define(self, int64_t value, int32_t boolean) except -1:
        return self.record(value, self.gates.equate(boolean, self.known(value)))

    cdef int append_values(self, Vector[int64_t]* values, int64_t low=-MAX_VALUE, int64_t high=MAX_VALUE) except -1:
        """Those of the universe that lie in low..high."""
        cdef int128 count = 0
        cdef int64_t value, last
        cdef size_t i
        for i in range(0, self.universe.size(), 2):
            value, last = max(low, self.universe[i]), min(high, self.universe[i + 1])
            if value <= last:
                count += <int128>last - value + 1
            if count > MOST_LISTED_VALUES:
                subject = "a constant set has" if self.name is None else f"the set `{self.name}` may hold"
                raise ModelError(f"{subject} more than {<int>MOST_LISTED_VALUES:,} values, too many to list")
            while value <= last:
                values.push_back(value)
                value += 1
        return 0

    def holds_constant(self, int64_t value):
        return in_ranges(self.universe.data(), self.universe.size(), value)

    def members(self):
        """Each value of the universe, in order, with its Boolean."""
        cdef Vector[int64_t] values
        cdef size_t i
        self.append_values(&values)
        return [(values[i], self.member(values[i])) for i in range(values.size())]

    def count(self, int32_t total=OPEN):
        """The variable for the cardinality. If `total` is given, that must equal it."""
        cdef Vector[int64_t] values
        cdef Vector[int32_t] members
        cdef size_t i
        if self.size == OPEN and self.name is None:
            if self.width > MAX_VALUE:
                raise ModelError(f"a constant set has more than {MAX_VALUE} values, too many to count")
            self.size = self.gates.model.constant_variable(self.width)
        elif self.size == OPEN:
            self.append_values(&values)
            for i in range(values.size()):
                members.push_back(self.member(values[i]))
            self.size = self.gates.model.add_variable(0, self.width, output=False) if total == OPEN else total
            self.gates.count(&members, LINEAR_EQ, self.size)
        if total != OPEN:
            self.gates.same(self.size, total, self.gates.true)
        return self.size

    def show(self):
        """Solutions that differ in this set are distinct."""
        cdef size_t i
        if self.name is not None and self.shown_values.empty():
            self.append_values(&self.shown_values)
            for i in range(self.shown_values.size()):
                self.shown_booleans.push_back(self.member(self.shown_values[i]))
                self.gates.model.variables[self.shown_booleans[i]].is_output = True

    def spell(self, Solution solution not None):
        """The value of a set that is shown."""
        cdef size_t i
        if self.name is None and self.width > MOST_LISTED_VALUES:
            ends = self.ranges
            return " union ".join([f"{low}..{high}" for low, high in zip(ends[::2], ends[1::2])])
        if self.name is None and self.shown_values.empty():
            self.append_values(&self.shown_values)
        held = [
            self.shown_values[i] for i in range(self.shown_values.size())
            if self.name is None or solution.values[self.shown_booleans[i]]
        ]
        if len(held) > 1 and held[len(held) - 1] - held[0] == len(held) - 1:
            return f"{held[0]}..{held[len(held) - 1]}"
        return "{" + ",".join(map(str, held)) + "}"


cdef int list_values(list sets, Vector[int64_t]* values) except -1:
    """Those that any of the sets may hold, in order."""
    cdef size_t i, kept = 0
    cdef IntSet each
    for each in sets:
        each.append_values(values)
    sort(values.data(), values.data() + values.size())
    for i in range(values.size()):
        if kept == 0 or values[0][i] != values[0][kept - 1]:
            values[0][kept] = values[0][i]
            kept += 1
    values.resize(kept)
    return 0


cdef int list_cells(list sets, Vector[Cell]* cells) except -1:
    """In the order of their values, and then of their owners."""
    cdef Vector[int64_t] values
    cdef int32_t owner
    cdef size_t i
    for owner in range(len(sets)):
        values.clear()
        (<IntSet?>sets[owner]).append_values(&values)
        for i in range(values.size()):
            (<IntSet>sets[owner]).gates.step()
            cells.push_back(Cell(values[i], owner))
    stable_sort(cells.data(), cells.data() + cells.size(), by_value)
    return 0


cdef bint by_value(Cell a, Cell b) noexcept nogil:
    return a.value < b.value
