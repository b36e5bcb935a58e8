"""What is left of each resource at each time.

The resources share the bits of a few words, so one subtraction tests many: a demand that is too great borrows
from the guard bit above its field. A short project has a row for each unit of time, and a long one a row for
each stretch in which nothing changes.
"""

cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN, int32_t, int64_t, uint64_t
from libc.string cimport memmove

from lcg import tuning


@cython.final
cdef class Usage:
    def __init__(self, list capacities not None, list demands not None, int64_t earliest, int64_t latest):
        """Each demand fits, and all activities will lie between the two times."""
        fields, word, shift = [], 0, 0
        for capacity in capacities:
            if shift + capacity.bit_length() >= 64:
                word, shift = word + 1, 0
            fields.append((word, shift))
            shift += capacity.bit_length() + 1
        self.width = word + 1
        self.guards.assign(self.width, 0)
        self.full.assign(self.width, 0)
        self.demands.assign(self.width * len(demands), 0)
        for capacity, (word, shift) in zip(capacities, fields):
            self.guards[word] |= <uint64_t>(<object>1 << capacity.bit_length() << shift)
            self.full[word] |= self.guards[word] | <uint64_t>(capacity << shift)
        for activity, uses in enumerate(demands):
            for resource, demand in uses.items():
                word, shift = fields[resource]
                self.demands[activity * self.width + word] |= <uint64_t>(demand << shift)
        self.has_unit_stretches = latest - earliest <= tuning.PROJECT_SHORT_ACTIVITY * len(demands)
        if self.has_unit_stretches:
            self.origin, self.used = earliest, latest - earliest
            self.spare.resize(self.width * self.used)

    cdef void clear(self) noexcept nogil:
        cdef size_t row, word
        if self.has_unit_stretches:
            for word in range(self.width):
                for row in range(self.used):
                    self.spare[row * self.width + word] = self.full[word]
            self.used = 0
        else:
            self.times.assign(1, INT64_MIN)
            self.times.push_back(INT64_MAX)
            self.spare = self.full

    cdef int64_t place(self, int32_t activity, int64_t time, int64_t duration) noexcept nogil:
        """At the first time from this one on at which it fits."""
        cdef uint64_t* demand = &self.demands[activity * self.width]
        if self.has_unit_stretches:
            return self.origin + place_in_units(self, demand, time - self.origin, duration)
        return place_in_stretches(self, demand, time, duration)


cdef inline bint fits(Usage self, uint64_t* demand, size_t row) noexcept nogil:
    cdef uint64_t lacking = 0
    cdef size_t word
    if self.width == 1:
        return ~(self.spare[row] - demand[0]) & self.guards[0] == 0
    for word in range(self.width):
        lacking |= ~(self.spare[row * self.width + word] - demand[word]) & self.guards[word]
    return lacking == 0


cdef inline void take(Usage self, uint64_t* demand, size_t first, size_t end) noexcept nogil:
    cdef size_t row, word, width = self.width
    cdef uint64_t* spare = self.spare.data()
    cdef uint64_t amount
    for word in range(width):
        amount = demand[word]
        for row in range(first, end):
            spare[row * width + word] -= amount


cdef int64_t place_in_units(Usage self, uint64_t* demand, int64_t first, int64_t duration) noexcept nogil:
    cdef int64_t row = first, free = 0
    while free < duration:
        free = (free + 1) * fits(self, demand, row)
        row += 1
    take(self, demand, row - duration, row)
    self.used = max(self.used, <size_t>row)
    self.work += 4 + (row - first) * self.width // 6
    return row - duration


cdef int64_t place_in_stretches(Usage self, uint64_t* demand, int64_t time, int64_t duration) noexcept nogil:
    cdef size_t first = self.times.size() - 2
    while self.times[first] > time:
        first -= 1
    cdef size_t end = first
    self.work += 8 + (self.times.size() - first) * (1 + self.width) // 4
    while self.times[end] < time + duration:
        if not fits(self, demand, end):
            first, time = end + 1, self.times[end + 1]
        end += 1
    if self.times[end] > time + duration:
        split(self, end - 1, time + duration)
    if self.times[first] < time:
        split(self, first, time)
        first, end = first + 1, end + 1
    take(self, demand, first, end)
    return time


cdef void split(Usage self, size_t stretch, int64_t time) noexcept nogil:
    cdef size_t width = self.width, moved = self.times.size() - 1 - stretch
    self.times.push_back(0)
    memmove(&self.times[stretch + 2], &self.times[stretch + 1], moved * sizeof(int64_t))
    self.times[stretch + 1] = time
    self.spare.resize(self.spare.size() + width)
    memmove(&self.spare[(stretch + 1) * width], &self.spare[stretch * width], moved * width * sizeof(uint64_t))
