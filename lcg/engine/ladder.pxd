# The literals of one integer, sorted by value, and the gaps of its root domain.
# Only values that have a literal take memory.

from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memmove

from lcg.engine.atoms cimport NO_LITERAL, Literal
from lcg.model.basics.containers cimport Vector

cdef struct Rung:
    int64_t value
    Literal at_least  # [x ≥ value], or NO_LITERAL
    Literal equals  # [x = value], or NO_LITERAL

cdef struct Gap:
    int64_t low
    int64_t high

cdef struct Ladder:
    Vector[Rung] rungs
    Vector[Gap] gaps  # sorted, and no two touch
    int64_t last_value  # that the integer was fixed to
    int32_t handle  # the Boolean slot that stands for the integer in the activity order
    bint has_value_literals


cdef inline int32_t first_rung_from(Ladder* ladder, int64_t value) noexcept nogil:
    """The index of the first rung at or above `value`."""
    cdef Rung* rungs = ladder.rungs.data()
    cdef int32_t low = 0, high = ladder.rungs.size(), middle
    if high == 0 or value <= rungs[0].value:
        return 0
    cdef uint64_t guess = value - rungs[0].value  # right whenever no value is skipped
    if guess < <uint64_t>high and rungs[guess].value == value:
        return guess
    while low < high:
        middle = (low + high) >> 1
        if rungs[middle].value < value:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline Literal find_equals(Ladder* ladder, int64_t value) noexcept nogil:
    cdef size_t index = first_rung_from(ladder, value)
    if index < ladder.rungs.size() and ladder.rungs[index].value == value:
        return ladder.rungs[index].equals
    return NO_LITERAL


cdef inline Rung* rung_for(Ladder* ladder, int64_t value) noexcept nogil:
    """The rung of `value`, which is inserted if there is none."""
    cdef size_t index = first_rung_from(ladder, value), later = ladder.rungs.size() - index
    if later == 0 or ladder.rungs[index].value != value:
        ladder.rungs.resize(ladder.rungs.size() + 1)
        memmove(ladder.rungs.data() + index + 1, ladder.rungs.data() + index, later * sizeof(Rung))
        ladder.rungs[index] = Rung(value, NO_LITERAL, NO_LITERAL)
    return &ladder.rungs[index]


cdef inline Gap* gap_around(Ladder* ladder, int64_t value) noexcept nogil:
    cdef size_t low = 0, high = ladder.gaps.size(), middle
    while low < high:
        middle = (low + high) >> 1
        if ladder.gaps[middle].high < value:
            low = middle + 1
        elif ladder.gaps[middle].low > value:
            high = middle
        else:
            return &ladder.gaps[middle]
    return NULL
