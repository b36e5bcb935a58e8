"""No two variables take the same value, unless it is one of the exceptions.

A fixed variable's value leaves the other domains, or just their bounds where they are too wide for value
literals. In a permutation, clauses say that each value is taken. Hall intervals and matching come on top:
always if the constraint is annotated `bounds` or `domain`, and otherwise while they pay.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport BY_LITERAL, Literal, Reason, View, minus, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CONSTANT_COST, LINEAR_COST, Propagator, reason
from lcg.model.model cimport ANY_CONSISTENCY, BOUNDS_CONSISTENCY, DOMAIN_CONSISTENCY, Consistency
from lcg.propagators.alldifferent.hall_intervals cimport add_hall_intervals
from lcg.propagators.poster cimport Poster
from lcg.propagators.alldifferent.matching cimport add_matching
from lcg.propagators.alldifferent.value_graph cimport Cell, Exceptions, ValueGraph, is_excepted, value_graph
from lcg.propagators.values cimport restrict_to_ranges
from lcg.propagators.throttle cimport MOST_NARROWINGS_PER_RUN

from lcg import tuning

# Limits on value literals: for one variable, and for one constraint.
cdef int MOST_VALUES = tuning.MOST_MATCHED_VALUES
cdef int MOST_CELLS = tuning.MOST_MATCHED_PAIRS

cdef struct Taken:
    int64_t value
    int32_t taker


def post_all_different(Poster poster):
    add_all_different(poster, Exceptions(NULL, 0))


def post_all_different_except(Poster poster):
    add_all_different(poster, Exceptions(poster.numbers(1), poster.length(1)))


cdef void add_all_different(Poster poster, Exceptions exceptions) except *:
    cdef Engine engine = poster.engine
    cdef Consistency consistency = <Consistency>poster.constraint.consistency
    cdef Vector[View] xs, narrow
    cdef size_t i
    poster.variables(0, &xs)
    restrict_repeats(engine, &xs, exceptions)
    if xs.size() < 2 or engine.loop.is_infeasible:
        return
    cdef int64_t most_values = min(<size_t>MOST_VALUES, MOST_CELLS // xs.size())
    for i in range(xs.size()):
        if engine.domains.size(xs[i]) <= most_values:
            narrow.push_back(xs[i])
    cdef bint has_wide = narrow.size() < xs.size()
    cdef ValueGraph graph = value_graph(engine, &narrow, exceptions)
    post_distinct_columns(engine, graph)
    if has_wide:
        add_taken_bounds(engine, &xs, exceptions)
    if consistency != BOUNDS_CONSISTENCY or exceptions.count > 0:
        add_matching(engine, graph, consistency != ANY_CONSISTENCY)
    if exceptions.count == 0 and (has_wide or consistency != DOMAIN_CONSISTENCY):
        add_hall_intervals(engine, &xs, consistency != ANY_CONSISTENCY)


cdef void restrict_repeats(Engine engine, Vector[View]* xs, Exceptions exceptions) except *:
    """A variable that occurs twice must take an exception. Search would try all its values to learn that."""
    cdef set seen = set()
    cdef View x
    cdef size_t i
    for i in range(xs.size()):
        engine.loop.stop.check()
        x = xs[0][i]
        key = (x.base, x.is_literal, x.scale, x.offset)
        if key in seen:
            restrict_to_ranges(engine, x, exceptions.ranges, exceptions.count)
        seen.add(key)


cdef void post_distinct_columns(Engine engine, ValueGraph graph) except *:
    cdef Vector[Literal]* column
    cdef size_t i, j
    if graph.columns.size() < graph.rows.size():
        engine.post_false()
        return
    for i in range(graph.columns.size()):
        engine.loop.stop.check()
        column = &graph.columns[i]
        sort(column.data(), column.data() + column.size())
        for j in range(1, column.size()):
            if column[0][j] == column[0][j - 1]:  # two views of one variable
                engine.post_some(negate(column[0][j]))
        if graph.columns.size() == graph.rows.size():
            engine.post_clause(column.data(), column.size())
    if graph.rows.size() < 2:
        return
    cdef TakenValues propagator = TakenValues.__new__(TakenValues)
    engine.add_propagator(propagator, CONSTANT_COST)
    propagator.graph = graph
    for i in range(graph.xs.size()):
        engine.queue.watch_fixed(propagator, graph.xs[i], i)
        if engine.domains.is_fixed(graph.xs[i]):
            propagator.newly_fixed.push_back(i)


@cython.final
cdef class TakenValues(Propagator):
    """A true literal makes the rest of its column false, and is itself the reason."""

    cdef ValueGraph graph
    cdef Vector[int32_t] newly_fixed

    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil:
        self.newly_fixed.push_back(tag)
        return True

    cdef void cancel(self) noexcept nogil:
        self.newly_fixed.clear()

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Cell taken
        cdef Literal* rivals
        cdef int32_t row
        cdef size_t i, j, count
        for i in range(self.newly_fixed.size()):
            row = self.newly_fixed[i]
            taken = self.graph.cell_of(row, domains.lb(self.graph.xs[row]))
            rivals, count = self.graph.columns[taken.column].data(), self.graph.columns[taken.column].size()
            domains.work += count
            for j in range(count):
                if rivals[j] != taken.literal and not domains.set_true(
                    negate(rivals[j]), Reason(BY_LITERAL, taken.literal)
                ):
                    return False
        self.newly_fixed.clear()
        return True


cdef void add_taken_bounds(Engine engine, Vector[View]* xs, Exceptions exceptions) except *:
    cdef TakenBounds propagator = TakenBounds.__new__(TakenBounds)
    cdef size_t i
    engine.add_propagator(propagator, LINEAR_COST)
    propagator.xs = xs[0]
    propagator.explains_cheaply = True
    for i in range(exceptions.count):
        propagator.excepted.push_back(exceptions.ranges[i])
    for i in range(xs.size()):
        engine.queue.watch_bounds(propagator, xs[0][i])


cdef bint by_value(Taken a, Taken b) noexcept nogil:
    return a.value < b.value or (a.value == b.value and a.taker < b.taker)


@cython.final
cdef class TakenBounds(Propagator):
    """A bound steps over the value of a fixed variable. The notes are that one, the mover and its side."""

    cdef Vector[View] xs
    cdef Vector[int64_t] excepted
    cdef Vector[Taken] taken  # by rising value

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Exceptions exceptions = Exceptions(self.excepted.data(), self.excepted.size())
        cdef size_t longest_trail = domains.trail.size() + MOST_NARROWINGS_PER_RUN
        cdef int32_t i
        self.taken.clear()
        domains.work += 8 * self.xs.size()
        for i in range(<int32_t>self.xs.size()):
            if domains.is_fixed(self.xs[i]) and not is_excepted(exceptions, domains.lb(self.xs[i])):
                self.taken.push_back(Taken(domains.lb(self.xs[i]), i))
        sort(self.taken.data(), self.taken.data() + self.taken.size(), by_value)
        for i in range(<int32_t>self.xs.size()):
            if not (self.step_over(domains, i, 1) and self.step_over(domains, i, -1)):
                return False
            if domains.trail.size() > longest_trail:
                break
        return True

    cdef bint step_over(self, Domains domains, int32_t mover, int sign) noexcept nogil:
        cdef View x = self.xs[mover] if sign > 0 else minus(self.xs[mover])
        cdef int32_t taker, payload
        while True:
            taker = self.first_taker(sign * domains.lb(x), mover)
            if taker == mover:
                return True
            payload = domains.note(taker)
            domains.note(mover)
            domains.note(sign)
            if not domains.set_lb(x, domains.lb(x) + 1, reason(self, payload)):
                return False

    cdef int32_t first_taker(self, int64_t value, int32_t otherwise) noexcept nogil:
        cdef size_t low = 0, high = self.taken.size(), middle
        while low < high:
            middle = (low + high) >> 1
            if self.taken[middle].value < value:
                low = middle + 1
            else:
                high = middle
        return self.taken[low].taker if low < self.taken.size() and self.taken[low].value == value else otherwise

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef View taker = self.xs[why.note(payload)], mover = self.xs[why.note(payload + 1)]
        cdef int64_t value = why.lb(taker)
        why.because_equals(taker, value)
        if why.note(payload + 2) > 0:
            why.because_at_least(mover, value)
        else:
            why.because_at_most(mover, value)
