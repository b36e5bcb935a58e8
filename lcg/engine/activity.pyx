"""The order of variables by how much they took part in recent conflicts (VSIDS)."""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.domains cimport HANDLE, UNUSED, Domains

from lcg import tuning

cdef double DECAY = tuning.ACTIVITY_DECAY


@cython.final
cdef class Activity:
    def __init__(self, Domains domains):
        self.domains = domains
        self.increment = 1

    cdef void admit_fresh(self) noexcept nogil:
        cdef size_t i
        if self.domains.fresh.empty():
            return
        self.scores.resize(self.domains.roles.size(), 0)
        self.failures.resize(self.domains.roles.size(), 0)
        self.places.resize(self.domains.roles.size(), -1)
        for i in range(self.domains.fresh.size()):
            insert(self, self.domains.fresh[i])
        self.domains.fresh.clear()

    cdef void restore(self) noexcept nogil:
        """Put back what was removed above the current level."""
        while not self.removed.empty() and self.removed_at.back() > self.domains.level:
            insert(self, self.removed.back())
            self.removed.pop_back()
            self.removed_at.pop_back()

    cdef int32_t most_active(self) noexcept nogil:
        """The most active Boolean that is open, or -1 if every variable is fixed."""
        cdef int32_t top
        self.admit_fresh()
        while not self.heap.empty():
            top = self.heap[0]
            if is_open(self.domains, top):
                return top
            remove_top(self)
            self.domains.work += 4
            if self.domains.level > 0:
                self.removed.push_back(top)
                self.removed_at.push_back(self.domains.level)
        return -1

    cdef void sift_up(self, int32_t place) noexcept nogil:
        cdef int32_t boolean = self.heap[place], parent
        while place > 0:
            parent = (place - 1) >> 1
            if not precedes(self, boolean, self.heap[parent]):
                break
            put(self, self.heap[parent], place)
            place = parent
        put(self, boolean, place)

    cdef void decay(self) noexcept nogil:
        cdef size_t i
        self.increment /= DECAY
        if self.increment > 1e100:
            for i in range(self.scores.size()):
                self.scores[i] /= self.increment
            self.increment = 1


cdef inline bint is_open(Domains domains, int32_t boolean) noexcept nogil:
    cdef int32_t integer
    if domains.roles[boolean] == HANDLE:
        integer = domains.meanings[boolean].integer
        return domains.lower[2 * integer] != -domains.lower[2 * integer + 1]
    return domains.roles[boolean] != UNUSED and domains.truth[2 * boolean] == 0


cdef inline bint precedes(Activity activity, int32_t a, int32_t b) noexcept nogil:
    return activity.scores[a] > activity.scores[b] or (activity.scores[a] == activity.scores[b] and a < b)


cdef inline void put(Activity activity, int32_t boolean, int32_t place) noexcept nogil:
    activity.heap[place] = boolean
    activity.places[boolean] = place


cdef void insert(Activity activity, int32_t boolean) noexcept nogil:
    if activity.places[boolean] < 0:
        activity.heap.push_back(boolean)
        activity.sift_up(activity.heap.size() - 1)


cdef void remove_top(Activity activity) noexcept nogil:
    cdef int32_t last = activity.heap.back(), size = activity.heap.size() - 1, place = 0, child = 1
    activity.places[activity.heap[0]] = -1
    activity.heap.pop_back()
    if size == 0:
        return
    while child < size:
        child += child + 1 < size and precedes(activity, activity.heap[child + 1], activity.heap[child])
        if not precedes(activity, activity.heap[child], last):
            break
        put(activity, activity.heap[child], place)
        place, child = child, 2 * child + 1
    put(activity, last, place)
