"""Lifted cover cuts, in the order of Gu, Nemhauser and Savelsbergh.

A minimal cover is taken from the fractional items while those at 1 stay packed. The other fractional items
are then lifted up, the packed ones down, and the rest up, each exactly.
"""

cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport literal_view
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.lp.cuts.knapsack cimport Item, has_greater_value, read_knapsack
from lcg.lp.relaxation.matrix cimport Row
from lcg.lp.cuts.pool cimport Pool

from lcg import tuning

cdef double TOLERANCE = 1e-6

cdef int LARGEST_TABLE = tuning.LARGEST_LIFTING_TABLE


def cover_cuts(Pool pool not None):
    cdef Lifting lifting = Lifting(pool)
    cdef Row* row
    cdef size_t number
    for number in range(pool.matrix.rows.size()):
        if pool.is_out_of_time():
            return
        row = &pool.matrix.rows[number]
        if not row.is_cut:
            lifting.separate(row, 1)
        if row.is_equation:
            lifting.separate(row, -1)


@cython.final
cdef class Lifting:
    cdef Pool pool
    cdef Vector[Item] items, fractional, ones, rest
    cdef Vector[int64_t] lightest  # by a value of the cut's left side: the least weight that reaches it
    cdef int64_t capacity  # that the packed items leave
    cdef int64_t bound

    def __init__(self, Pool pool):
        self.pool = pool

    cdef void separate(self, Row* row, int sign) noexcept:
        cdef size_t i
        self.capacity = read_knapsack(self.pool.program, row, sign, &self.items)
        if not (self.classify() and self.start_from_cover()):
            return
        for i in range(self.fractional.size()):
            if self.fractional[i].weight > self.capacity:
                self.rest.push_back(self.fractional[i])
            else:
                self.admit(self.fractional[i], self.bound - self.best_within(self.capacity - self.fractional[i].weight))
            if self.lightest.size() > LARGEST_TABLE:
                return
        for i in range(self.ones.size()):
            self.lift_down(self.ones[i])
            if self.lightest.size() > LARGEST_TABLE:
                return
        for i in range(self.rest.size()):
            self.lightest.resize(self.bound + 1)  # the capacity allows no more
            self.admit(self.rest[i], self.bound - self.best_within(self.capacity - self.rest[i].weight))
        self.pool.combination.bound += self.bound
        self.pool.offer()

    cdef bint classify(self) noexcept:
        """False if no cover could cut."""
        cdef bint is_uniform = True
        cdef size_t i
        self.fractional.clear()
        self.ones.clear()
        self.rest.clear()
        for i in range(self.items.size()):
            is_uniform = is_uniform and self.items[i].weight == self.items[0].weight
            if self.items[i].value > 1 - TOLERANCE:
                self.ones.push_back(self.items[i])
                self.capacity -= self.items[i].weight
            elif self.items[i].value > TOLERANCE:
                self.fractional.push_back(self.items[i])
            else:
                self.rest.push_back(self.items[i])
        return self.capacity >= 0 and not is_uniform

    cdef bint start_from_cover(self) noexcept:
        """Leaves in `fractional` the items outside it, the greatest values first."""
        cdef Vector[Item] outside
        cdef int64_t excess = -self.capacity
        cdef size_t i, count = 0
        stable_sort(self.fractional.data(), self.fractional.data() + self.fractional.size(), has_greater_value)
        while count < self.fractional.size() and excess <= 0:
            excess += self.fractional[count].weight
            count += 1
        if excess <= 0:
            return False
        self.pool.combination.clear()
        self.lightest.assign(1, 0)
        self.bound = -1
        for i in range(self.fractional.size()):
            if i >= count or self.fractional[i].weight < excess:
                excess -= self.fractional[i].weight if i < count else 0
                outside.push_back(self.fractional[i])
            else:
                self.admit(self.fractional[i], 1)
                self.bound += 1
        self.fractional.swap(outside)
        return True

    cdef void lift_down(self, Item item) noexcept:
        self.capacity += item.weight
        cdef int64_t coefficient = self.best_within(self.capacity) - self.bound
        self.bound += coefficient
        self.admit(item, coefficient)

    cdef int64_t best_within(self, int64_t capacity) noexcept:
        cdef int64_t low = 0, high = self.lightest.size() - 1, middle
        while low < high:
            middle = (low + high + 1) // 2
            if self.lightest[middle] <= capacity:
                low = middle
            else:
                high = middle - 1
        return low

    cdef void admit(self, Item item, int64_t coefficient) noexcept:
        cdef int64_t value, known = self.lightest.size(), weight
        if coefficient == 0:
            return
        self.pool.combination.add_view(literal_view(item.literal), coefficient)
        self.lightest.resize(known + coefficient)
        self.pool.matrix.domains.work += self.lightest.size() // 4
        for value in range(known + coefficient - 1, 0, -1):
            weight = self.lightest[max(value - coefficient, 0)] + item.weight
            self.lightest[value] = weight if value >= known else min(weight, self.lightest[value])
