"""Turns an order of the activities into a schedule: each in turn starts as early as it can.

To justify a schedule is to push all its activities to the end, and then back to the beginning. That never makes
it longer, and often shorter (Valls, Ballestín and Quintanilla, Justification and RCPSP, 2005).
"""

cimport cython
from libc.stdint cimport INT64_MIN, int32_t, int64_t

from lcg.model.basics.containers cimport stable_sort


@cython.final
cdef class Placer:
    def __init__(self, project):
        """Durations are positive, each demand fits, and the precedences have no cycle."""
        cdef Activity made
        count = len(project.activities)
        self.earlier.resize(2 * count)
        self.starts.resize(count)
        self.order.resize(count)
        waits = [wait for activity in project.activities for wait in (activity.release, activity.delivery)]
        latest = max(waits) + sum([activity.modes[0].duration for activity in project.activities])
        latest += sum([delay for activity in project.activities for _, delay in activity.successors])
        self.usage = Usage(project.capacities, project.demands, min(waits), latest)
        for number, activity in enumerate(project.activities):
            made.duration = activity.modes[0].duration
            made.releases[0], made.releases[1] = activity.release, activity.delivery
            self.activities.push_back(made)
            for later, delay in activity.successors:
                self.earlier[2 * later].push_back(Link(number, delay))
                self.earlier[2 * number + 1].push_back(Link(later, delay))

    cdef void sort_order(self) noexcept nogil:
        """It is stable, and counts if the keys lie close together."""
        cdef size_t count = self.order.size(), i
        cdef int64_t least = self.order[0].key, greatest = least
        for i in range(count):
            least, greatest = min(least, self.order[i].key), max(greatest, self.order[i].key)
        if <size_t>(greatest - least) > 16 * count:
            stable_sort(self.order.data(), self.order.data() + count, has_less_key)
            self.usage.work += 5 * count
            return
        self.tallies.assign(greatest - least + 2, 0)
        for i in range(count):
            self.tallies[self.order[i].key - least + 1] += 1
        for i in range(1, self.tallies.size()):
            self.tallies[i] += self.tallies[i - 1]
        self.sorted.resize(count)
        for i in range(count):
            self.sorted[self.tallies[self.order[i].key - least]] = self.order[i]
            self.tallies[self.order[i].key - least] += 1
        self.order.swap(self.sorted)
        self.usage.work += count

    cdef int64_t place_all(self, int direction) noexcept nogil:
        """The order must respect the precedences. Returns the makespan."""
        cdef int64_t makespan = INT64_MIN, time
        cdef int32_t activity
        cdef Link link
        cdef size_t i, j
        self.usage.clear()
        for i in range(self.order.size()):
            activity = self.order[i].activity
            time = self.activities[activity].releases[direction]
            for j in range(self.earlier[2 * activity + direction].size()):
                link = self.earlier[2 * activity + direction][j]
                time = max(time, self.starts[link.other] + self.activities[link.other].duration + link.delay)
            self.starts[activity] = time = self.usage.place(activity, time, self.activities[activity].duration)
            time += self.activities[activity].duration + self.activities[activity].releases[1 - direction]
            makespan = max(makespan, time)
        return makespan

    cdef int64_t place_and_justify(self) noexcept nogil:
        cdef int64_t makespan = self.place_all(0)
        cdef int32_t activity
        cdef int direction
        cdef size_t i
        for direction in range(1, -1, -1):
            for i in range(self.order.size()):
                activity = self.order[i].activity
                self.order[i].key = -self.starts[activity] - self.activities[activity].duration
            self.sort_order()
            makespan = self.place_all(direction)
        return makespan


cdef inline bint has_less_key(Keyed a, Keyed b) noexcept nogil:
    return a.key < b.key
