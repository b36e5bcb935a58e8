"""The value choices of MiniZinc's search annotations."""

from libc.stdint cimport int64_t, uint64_t

from lcg.engine.atoms cimport Fact, View, at_least, at_most, literal_fact, minus, opposite
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport int128, next_random


cdef Fact choose_value(Domains domains, View x, ValueChoice choice) noexcept nogil:
    """The first branch on a variable that is not fixed."""
    cdef int64_t lower = domains.lb(x), upper = domains.ub(x), middle = midpoint(lower, upper)
    if choice == MIN or choice == NOT_MIN:
        return unless(choice == NOT_MIN, at_most(x, lower))
    if choice == MAX or choice == NOT_MAX:
        return unless(choice == NOT_MAX, at_least(x, upper))
    if choice == MEDIAN or choice == NOT_MEDIAN:
        return unless(choice == NOT_MEDIAN, equals(domains, x, nth_value(domains, x, (domains.size(x) - 1) // 2)))
    if choice == RANDOM or choice == NOT_RANDOM:
        return unless(choice == NOT_RANDOM, equals(domains, x, random_value(domains, x)))
    if choice == MIDDLE:
        return equals(domains, x, nearest_to_mean(domains, x))
    if choice == INTERVAL:
        return at_most(x, end_of_first_interval(domains, x, middle))
    return unless(
        choice == REVERSE_SPLIT or (choice == RANDOM_SPLIT and next_random(&domains.random_state) & 1),
        at_most(x, middle),
    )


cdef inline int64_t midpoint(int64_t lower, int64_t upper) noexcept nogil:
    return (<int128>lower + upper) >> 1


cdef inline Fact unless(bint negated, Fact fact) noexcept nogil:
    return opposite(fact) if negated else fact


cdef inline Fact equals(Domains domains, View x, int64_t value) noexcept nogil:
    return literal_fact(domains.equals_literal(x, value))


cdef int64_t nth_value(Domains domains, View x, int64_t index) noexcept nogil:
    cdef int64_t low = domains.lb(x), high = domains.ub(x), middle
    while low < high:
        middle = midpoint(low, high)
        if domains.count_up_to(x, middle) > index:
            high = middle
        else:
            low = middle + 1
    return low


cdef int64_t random_value(Domains domains, View x) noexcept nogil:
    return nth_value(domains, x, next_random(&domains.random_state) % <uint64_t>domains.size(x))


cdef int64_t nearest_to_mean(Domains domains, View x) noexcept nogil:
    """Of two that are equally near, the smaller."""
    cdef int64_t lower = domains.lb(x), upper = domains.ub(x), middle = midpoint(lower, upper)
    cdef int64_t below = -domains.next_value(minus(x), -middle), above = domains.next_value(x, middle + 1)
    return below if <int128>lower + upper <= <int128>below + above else above


cdef int64_t end_of_first_interval(Domains domains, View x, int64_t otherwise) noexcept nogil:
    """`otherwise` is for a domain that is a single interval."""
    cdef int64_t lower = domains.lb(x), low = lower, high = domains.ub(x), middle
    if domains.size(x) == min(<int128>high - lower + 1, <int128>(1ULL << 63) - 1):
        return otherwise
    while low < high:
        middle = midpoint(low, high) + 1
        if domains.count_up_to(x, middle) == <int128>middle - lower + 1:
            low = middle
        else:
            high = middle - 1
    return low
