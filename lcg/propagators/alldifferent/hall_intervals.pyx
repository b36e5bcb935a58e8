"""Bounds consistency for all_different: k variables within k consecutive values keep the others out.

Variables are seated by rising upper bound, each on the first free value from its lower bound. A block of
taken seats that ends at the current upper bound is a Hall interval (López-Ortiz, Quimper, Tromp and van Beek,
A fast and simple algorithm for bounds consistency of the alldifferent constraint).
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View, minus
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.propagators.throttle cimport MOST_WORK_PER_RUN, Throttle, reward, take_turn

cdef struct Bound:
    int64_t value
    int32_t variable

# The variables or their negatives, of which the lower bounds are raised.
cdef struct Side:
    Vector[View] xs
    Vector[Bound] lowers
    Vector[Bound] uppers

cdef struct Seat:
    int64_t value
    int32_t block_start  # if it is free: where the taken seats just before it begin
    int32_t wanted  # if it is taken: the seat of its occupant's lower bound


cdef void add_hall_intervals(Engine engine, Vector[View]* xs, bint is_required) except *:
    cdef size_t i
    cdef int side
    if xs.size() < 3:
        return
    cdef HallIntervals propagator = HallIntervals.__new__(HallIntervals)
    engine.add_propagator(propagator, QUADRATIC_COST)
    propagator.throttle.is_required = is_required
    propagator.sides.resize(2)
    propagator.lowest_seats.resize(xs.size())
    for i in range(xs.size()):
        engine.queue.watch_bounds(propagator, xs[0][i])
        for side in range(2):
            propagator.sides[side].xs.push_back(minus(xs[0][i]) if side else xs[0][i])
            propagator.sides[side].lowers.push_back(Bound(0, i))
            propagator.sides[side].uppers.push_back(Bound(0, i))


cdef inline bint precedes(Bound a, Bound b) noexcept nogil:
    return a.value < b.value or (a.value == b.value and a.variable < b.variable)


cdef void sort_again(Vector[Bound]* bounds) noexcept nogil:
    """By insertion, since little changes between two runs; by a full sort if that proves wrong."""
    cdef Bound* items = bounds.data()
    cdef Bound moving
    cdef size_t i, place, moves = 0
    for i in range(1, bounds.size()):
        moving, place = items[i], i
        while place > 0 and precedes(moving, items[place - 1]):
            items[place] = items[place - 1]
            place -= 1
        items[place] = moving
        moves += i - place
        if moves > 16 * bounds.size():
            sort(items, items + bounds.size(), precedes)
            return


cdef inline int32_t follow(int32_t* links, int32_t seat) noexcept nogil:
    """The first seat from `seat` on that links to itself."""
    while links[seat] != seat:
        links[seat] = links[links[seat]]
        seat = links[seat]
    return seat


@cython.final
cdef class HallIntervals(Propagator):
    """The notes of a narrowing are the side, the variable and both ends of the interval."""

    cdef Vector[Side] sides
    cdef Throttle throttle
    cdef Vector[Seat] seats
    cdef Vector[int32_t] lowest_seats  # by variable
    cdef Vector[int32_t] to_free  # links over taken seats
    cdef Vector[int32_t] to_open  # links over Hall intervals

    cdef bint propagate(self, Domains domains) noexcept nogil:
        if not take_turn(&self.throttle, domains):
            return True
        domains.work += 24 * self.lowest_seats.size()
        return self.raise_lower_bounds(domains, 0) and self.raise_lower_bounds(domains, 1)

    cdef bint raise_lower_bounds(self, Domains domains, int which) noexcept nogil:
        cdef Side* side = &self.sides[which]
        cdef int64_t work_limit = domains.work + <int64_t>MOST_WORK_PER_RUN
        cdef int32_t variable, lowest, seat, after
        cdef size_t i
        for i in range(side.xs.size()):
            side.lowers[i].value = domains.lb(side.xs[side.lowers[i].variable])
            side.uppers[i].value = domains.ub(side.xs[side.uppers[i].variable])
        sort_again(&side.lowers)
        sort_again(&side.uppers)
        self.lay_out_seats(&side.lowers)
        for i in range(side.xs.size()):
            variable = side.uppers[i].variable
            lowest = self.lowest_seats[variable]
            if self.to_open[lowest] != lowest:
                if not self.push_out(domains, which, variable):
                    return False
                if domains.work > work_limit:
                    break
            seat = follow(self.to_free.data(), lowest)
            after = follow(self.to_free.data(), seat + 1)
            self.to_free[seat] = after
            self.seats[seat].wanted = lowest
            self.seats[after].block_start = self.seats[seat].block_start
            if self.seats[after - 1].value == side.uppers[i].value:
                self.close(self.seats[after].block_start, after)
        return True

    cdef void lay_out_seats(self, Vector[Bound]* lowers) noexcept nogil:
        """Only the values that will be taken get seats, with one that stays free after each run of them."""
        cdef int64_t value = lowers[0][0].value, lower
        cdef size_t i
        self.seats.clear()
        self.to_free.clear()
        for i in range(lowers.size()):
            lower = lowers[0][i].value
            if lower > value:
                self.add_seat(value)
                value = lower
            self.lowest_seats[lowers[0][i].variable] = self.seats.size() - (value - lower)
            if value <= MAX_VALUE:
                self.add_seat(value)
                value += 1
        self.add_seat(value)
        self.to_open = self.to_free

    cdef inline void add_seat(self, int64_t value) noexcept nogil:
        cdef int32_t seat = self.seats.size()
        self.seats.push_back(Seat(value, seat, seat))
        self.to_free.push_back(seat)

    cdef void close(self, int32_t start, int32_t after) noexcept nogil:
        cdef int32_t seat = follow(self.to_open.data(), start)
        while seat < after:
            self.to_open[seat] = after
            seat = follow(self.to_open.data(), seat + 1)

    cdef bint push_out(self, Domains domains, int which, int32_t variable) noexcept nogil:
        """Raise a lower bound past its Hall interval, and blame no more of the interval than it needs."""
        cdef int32_t start = self.lowest_seats[variable]
        cdef int32_t after = follow(self.to_open.data(), start), seat = after
        while seat > start:
            seat -= 1
            start = min(start, self.seats[seat].wanted)
        domains.work += after - start
        cdef int32_t payload = domains.note(which)
        domains.note(variable)
        domains.note(self.seats[start].value)
        domains.note(self.seats[after - 1].value)
        return domains.set_lb(self.sides[which].xs[variable], self.seats[after].value, reason(self, payload))

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef Vector[View]* xs = &self.sides[why.note(payload)].xs
        cdef size_t pushed = why.note(payload + 1), i
        cdef int64_t low = why.note(payload + 2), high = why.note(payload + 3), missing = high - low + 1
        reward(&self.throttle)
        why.because_at_least(xs[0][pushed], low)
        for i in range(xs.size()):
            if missing > 0 and i != pushed and why.lb(xs[0][i]) >= low and why.ub(xs[0][i]) <= high:
                why.because_at_least(xs[0][i], low)
                why.because_at_most(xs[0][i], high)
                missing -= 1
