"""Turns an order of the activities into a schedule: each in turn starts as early as it can.

To justify a schedule is to push all its activities to the end, and then back to the beginning. That never makes
it longer, and often shorter (Valls, Ballestín and Quintanilla, Justification and RCPSP, 2005).
"""

cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN, int32_t, int64_t
from libc.string cimport memmove

from lcg.model.basics.containers cimport sort


@cython.final
cdef class Placer:
    def __init__(self, project):
        """Durations are positive, each demand fits, and the precedences have no cycle."""
        cdef Activity made
        count = len(project.activities)
        self.earlier.resize(2 * count)
        self.uses.resize(count)
        self.starts.resize(count)
        self.order.resize(count)
        for capacity in project.capacities:
            self.capacities.push_back(capacity)
        for number, activity in enumerate(project.activities):
            made.duration = activity.modes[0].duration
            made.releases[0], made.releases[1] = activity.release, activity.delivery
            self.activities.push_back(made)
            for later, delay in activity.successors:
                self.earlier[2 * later].push_back(Link(number, delay))
                self.earlier[2 * number + 1].push_back(Link(later, delay))
            for resource, demand in project.demands[number].items():
                self.uses[number].push_back(Use(resource, demand))

    cdef void sort_order(self) noexcept nogil:
        sort(self.order.data(), self.order.data() + self.order.size(), has_less_key)
        self.work += 8 * self.order.size()

    cdef int64_t place_all(self, int direction) noexcept nogil:
        """The order must respect the precedences. Returns the makespan."""
        cdef int64_t makespan = INT64_MIN, time
        cdef int32_t activity
        cdef Link link
        cdef size_t i, j
        self.times.assign(1, INT64_MIN)
        self.times.push_back(INT64_MAX)
        self.spare = self.capacities
        for i in range(self.order.size()):
            activity = self.order[i].activity
            time = self.activities[activity].releases[direction]
            for j in range(self.earlier[2 * activity + direction].size()):
                link = self.earlier[2 * activity + direction][j]
                time = max(time, self.starts[link.other] + self.activities[link.other].duration + link.delay)
            self.starts[activity] = time = place(self, activity, time)
            time += self.activities[activity].duration + self.activities[activity].releases[1 - direction]
            makespan = max(makespan, time)
        return makespan

    cdef int64_t place_and_justify(self) noexcept nogil:
        cdef int64_t makespan = self.place_all(0)
        cdef int32_t activity
        cdef int direction
        for direction in range(1, -1, -1):
            for activity in range(<int32_t>self.order.size()):
                self.order[activity] = Keyed(-self.starts[activity] - self.activities[activity].duration, activity)
            self.sort_order()
            makespan = self.place_all(direction)
        return makespan


cdef inline bint has_less_key(Keyed a, Keyed b) noexcept nogil:
    return a.key < b.key


cdef int64_t place(Placer self, int32_t activity, int64_t time) noexcept nogil:
    """At the first time from this one on at which it fits."""
    cdef int64_t duration = self.activities[activity].duration
    cdef int64_t* times = self.times.data()
    cdef Use* uses = self.uses[activity].data()
    cdef size_t use_count = self.uses[activity].size(), width = self.capacities.size(), i, j
    cdef size_t first = self.times.size() - 2
    while times[first] > time:
        first -= 1
    cdef size_t end = first
    self.work += 12 + (self.times.size() - first) * (2 + width) // 3
    while times[end] < time + duration:
        for j in range(use_count):
            if self.spare[end * width + uses[j].resource] < uses[j].demand:
                first, time = end + 1, times[end + 1]
                break
        end += 1
    if times[end] > time + duration:
        split(self, end - 1, time + duration)
    if self.times[first] < time:
        split(self, first, time)
        first, end = first + 1, end + 1
    for i in range(first, end):
        for j in range(use_count):
            self.spare[i * width + uses[j].resource] -= uses[j].demand
    return time


cdef void split(Placer self, size_t stretch, int64_t time) noexcept nogil:
    cdef size_t width = self.capacities.size(), moved = self.times.size() - 1 - stretch
    self.times.push_back(0)
    memmove(&self.times[stretch + 2], &self.times[stretch + 1], moved * sizeof(int64_t))
    self.times[stretch + 1] = time
    self.spare.resize(self.spare.size() + width)
    memmove(&self.spare[(stretch + 1) * width], &self.spare[stretch * width], moved * width * sizeof(int64_t))
