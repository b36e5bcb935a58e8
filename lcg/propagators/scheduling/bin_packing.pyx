"""Each item goes into a bin, and each bin's load is the weight of its items.

One equation on value literals for each bin, and one for the total, give the load rules of Shaw, A Constraint
for Bin Packing (2004): loads lie between what is packed and what could be, an item leaves a bin that it would
overfill and enters one that needs it, and each bin takes what the others cannot.

If that would take too many literals, a propagator stands in for the equations of the bins.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, View, literal_view, minus
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport LINEAR_COST, Propagator, reason
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.propagators.linear.linear cimport post_zero
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.poster cimport Poster
from lcg.propagators.throttle cimport MOST_NARROWINGS_PER_RUN
from lcg.propagators.values cimport encode_values, list_values

from lcg import tuning
from lcg.errors import ModelError

cdef enum Argument:
    LOADS, FIRST_BIN, BINS, WEIGHTS

cdef enum:
    NO_ITEM = -1

# The notes of a narrowing: a bin, and the item that left it by its lower (1) or upper (-1) bound, or NO_ITEM.
cdef enum Note:
    BIN, MOVER, SIGN


def post_bin_packing_load(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[View] bins
    cdef int64_t first = poster.number(FIRST_BIN), last = saturate(<int128>first + poster.length(LOADS) - 1)
    cdef Sum total
    cdef size_t i
    if poster.length(BINS) != poster.length(WEIGHTS):
        raise ModelError(f"bin_packing_load has {poster.length(WEIGHTS)} weights for {poster.length(BINS)} items")
    poster.variables(BINS, &bins)
    for i in range(bins.size()):
        engine.post_bounds(bins[i], max(first, -MAX_VALUE), last)
        if engine.loop.is_infeasible:
            return
    if not is_encoded(poster):
        add_packing(poster)
    for total in bin_packing_load_equations(poster):
        if engine.loop.is_infeasible:
            return
        total.normalise()
        post_zero(engine, TRUE_LITERAL, total)


cdef bint is_encoded(Poster poster) except -1:
    """The propagator needs weights that are not negative, and whose sum is a value."""
    cdef int128 total = 0
    cdef int32_t i
    for i in range(poster.length(WEIGHTS)):
        total += poster.numbers(WEIGHTS)[i]
        if poster.numbers(WEIGHTS)[i] < 0 or total > MAX_VALUE:
            return True
    return <int64_t>poster.length(BINS) * poster.length(LOADS) <= tuning.MOST_PACKING_CELLS


def bin_packing_load_equations(Poster poster):
    """Sums that must be zero: one for each bin if the constraint is encoded, and one for the total."""
    cdef Domains domains = poster.engine.domains
    cdef Vector[View] loads, bins
    cdef Vector[int64_t] numbers
    cdef int64_t* weights = poster.numbers(WEIGHTS)
    cdef Sum total = Sum(domains)
    cdef size_t i, j
    poster.variables(LOADS, &loads)
    poster.variables(BINS, &bins)
    for i in range(loads.size()):
        total.add(1, loads[i])
    for i in range(bins.size()):
        total.constant -= weights[i]
    if not is_encoded(poster):
        return [total]
    cdef list balances = [Sum(domains) for _ in range(loads.size())]
    for i in range(loads.size()):
        (<Sum>balances[i]).add(-1, loads[i])
    for i in range(bins.size()):
        poster.engine.loop.stop.check()
        encode_values(poster.engine, bins[i])
        list_values(poster.engine, bins[i], &numbers)
        for j in range(numbers.size()):
            (<Sum>balances[numbers[j] - poster.number(FIRST_BIN)]).add(
                weights[i], literal_view(domains.equals_literal(bins[i], numbers[j]))
            )
    return [*balances, total]


cdef void add_packing(Poster poster) except *:
    cdef Packing packing = Packing.__new__(Packing)
    cdef size_t i
    poster.engine.add_propagator(packing, LINEAR_COST)
    poster.variables(LOADS, &packing.loads)
    poster.variables(BINS, &packing.bins)
    packing.first = poster.number(FIRST_BIN)
    for i in range(packing.loads.size()):
        poster.engine.queue.watch_ub(packing, packing.loads[i])
    for i in range(packing.bins.size()):
        packing.weights.push_back(poster.numbers(WEIGHTS)[i])
        poster.engine.queue.watch_bounds(packing, packing.bins[i])


@cython.final
cdef class Packing(Propagator):
    """A load is at least what is packed, and an item's bounds step over the bins that have no room for it.

    With the equation for the total, that makes each load exact once all items are packed.
    """

    cdef Vector[View] loads
    cdef Vector[View] bins
    cdef Vector[int64_t] weights
    cdef int64_t first
    cdef Vector[int64_t] packed  # by bin
    cdef Vector[int32_t] unpacked

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef size_t longest_trail = domains.trail.size() + MOST_NARROWINGS_PER_RUN, i
        self.packed.assign(self.loads.size(), 0)
        self.unpacked.clear()
        domains.work += 6 * self.bins.size() + 2 * self.loads.size()
        for i in range(self.bins.size()):
            if domains.is_fixed(self.bins[i]):
                self.packed[domains.lb(self.bins[i]) - self.first] += self.weights[i]
            else:
                self.unpacked.push_back(i)
        for i in range(self.loads.size()):
            if self.packed[i] > domains.lb(self.loads[i]):
                if not domains.set_lb(self.loads[i], self.packed[i], reason(self, note_move(domains, i, NO_ITEM, 0))):
                    return False
        for i in range(self.unpacked.size()):
            if not (self.step_over(domains, self.unpacked[i], 1) and self.step_over(domains, self.unpacked[i], -1)):
                return False
            if domains.trail.size() > longest_trail:
                break
        return True

    cdef bint step_over(self, Domains domains, int32_t item, int sign) noexcept nogil:
        cdef View x = self.bins[item] if sign > 0 else minus(self.bins[item])
        cdef int32_t bin
        while True:
            bin = sign * domains.lb(x) - self.first
            if self.packed[bin] + self.weights[item] <= domains.ub(self.loads[bin]):
                return True
            if not domains.set_lb(x, domains.lb(x) + 1, reason(self, note_move(domains, bin, item, sign))):
                return False

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t bin = why.note(payload + BIN), mover = why.note(payload + MOVER), item
        cdef int64_t number = self.first + bin
        cdef int128 needed
        if mover == NO_ITEM:
            needed = why.asked_lb(self.loads[bin])
        else:
            needed = <int128>why.ub(self.loads[bin]) + 1 - self.weights[mover]
            why.because_at_most(self.loads[bin], why.ub(self.loads[bin]))
            if why.note(payload + SIGN) > 0:
                why.because_at_least(self.bins[mover], number)
            else:
                why.because_at_most(self.bins[mover], number)
        why.domains.work += 2 * self.bins.size()
        for item in range(<int32_t>self.bins.size()):
            if needed > 0 and item != mover and self.weights[item] > 0:
                if why.lb(self.bins[item]) == number == why.ub(self.bins[item]):
                    why.because_equals(self.bins[item], number)
                    needed -= self.weights[item]


cdef inline int32_t note_move(Domains domains, int32_t bin, int32_t mover, int sign) noexcept nogil:
    cdef int32_t payload = domains.note(bin)
    domains.note(mover)
    domains.note(sign)
    return payload
