"""The values of a variable at the root: restricting them to a set, listing them, giving them literals."""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport NO_LITERAL, View, base_at_least, minus, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.engine.ladder cimport Gap, Ladder, Rung, gap_around


cdef void restrict_to_ranges(Engine engine, View x, const int64_t* ranges, size_t count) noexcept:
    """`ranges` holds `count` numbers: low, high, low, high, ..., in rising order."""
    cdef Domains domains = engine.domains
    cdef size_t first = 0, end = count, i
    while not engine.loop.is_infeasible:
        while first < end and ranges[first + 1] < domains.lb(x):
            first += 2
        while first < end and ranges[end - 2] > domains.ub(x):
            end -= 2
        if first == end:
            engine.post_false()
        elif ranges[first] <= domains.lb(x) and domains.ub(x) <= ranges[end - 1]:
            break
        else:
            engine.post_bounds(x, ranges[first], ranges[end - 1])
    if engine.loop.is_infeasible or x.is_literal or end - first == 2:
        return
    cdef Ladder* ladder = &domains.ladders[x.base >> 1]
    cdef int64_t low, high
    for i in range(first + 1, end - 1, 2):
        low, high = base_at_least(x, ranges[i] + 1), -base_at_least(minus(x), 1 - ranges[i + 1])
        if low <= high:
            ladder.gaps.push_back(Gap(-high, -low) if x.base & 1 else Gap(low, high))
    merge_gaps(&ladder.gaps)
    cdef Rung* rung
    for i in range(ladder.rungs.size()):
        rung = &ladder.rungs[i]
        if rung.equals != NO_LITERAL and gap_around(ladder, rung.value) != NULL:
            engine.post_some(negate(rung.equals))
            rung.equals = NO_LITERAL


cdef bint by_low(Gap a, Gap b) noexcept nogil:
    return a.low < b.low


cdef void merge_gaps(Vector[Gap]* gaps) noexcept:
    cdef Gap* items = gaps.data()
    cdef size_t i, kept = 0
    sort(items, items + gaps.size(), by_low)
    for i in range(gaps.size()):
        if kept > 0 and items[i].low <= items[kept - 1].high + 1:
            items[kept - 1].high = max(items[kept - 1].high, items[i].high)
        else:
            items[kept] = items[i]
            kept += 1
    gaps.resize(kept)


cdef void restrict_to_values(Engine engine, View x, const int64_t* values, size_t count) noexcept:
    """The values are sorted, and may repeat."""
    cdef Vector[int64_t] ranges
    cdef size_t i
    for i in range(count):
        if ranges.empty() or values[i] > ranges.back() + 1:
            ranges.push_back(values[i])
            ranges.push_back(values[i])
        else:
            ranges[ranges.size() - 1] = values[i]
    restrict_to_ranges(engine, x, ranges.data(), ranges.size())


cdef void list_values(Engine engine, View x, Vector[int64_t]* values) noexcept:
    """Replace `values` by the domain, whose size the caller has checked."""
    cdef int64_t value = engine.domains.lb(x)
    values.clear()
    while value <= MAX_VALUE:
        values.push_back(value)
        value = engine.domains.next_value(x, value + 1)


cdef void encode_values(Engine engine, View x) noexcept:
    """Make [x = v] for every value, of which the caller has checked the number."""
    if x.is_literal:
        return
    cdef View base = View(x.base & ~1, False, 1, 0)  # rising order appends to the ladder
    cdef int64_t value = engine.domains.lb(base)
    while value <= MAX_VALUE:
        engine.domains.equals_literal(base, value)
        value = engine.domains.next_value(base, value + 1)
