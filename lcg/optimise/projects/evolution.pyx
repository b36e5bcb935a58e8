"""A genetic search on the makespan of a project.

A child keeps its father's order within a window of time, and takes its mother's before and after it (Debels and
Vanhoucke, 2007). It can only replace its father, which keeps the population varied. When that has converged, a
larger one starts afresh.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport random_below
from lcg.model.basics.stop cimport Stop
from lcg.optimise.projects.placement cimport Activity, Keyed, Link, Placer

from lcg import tuning

cdef int32_t FIRST_POPULATION = tuning.PROJECT_FIRST_POPULATION
cdef int32_t LARGEST_POPULATION = tuning.PROJECT_LARGEST_POPULATION
cdef int32_t STALL = tuning.PROJECT_STALL
cdef int32_t MUTATIONS = tuning.PROJECT_MUTATIONS

cdef struct Member:
    Vector[int32_t] order  # by start
    int64_t makespan
    uint64_t signature


@cython.final
cdef class Evolution:
    cdef Placer placer
    cdef Stop stop
    cdef int32_t count  # of the activities
    cdef Vector[int64_t] urgencies  # the length of the longest chain from each activity on
    cdef Vector[Member] population
    cdef int32_t room  # for so many members
    cdef Member child
    cdef Vector[int32_t] ranks
    cdef Vector[int64_t] best
    cdef int64_t best_makespan
    cdef int64_t leading_makespan  # in this population
    cdef int64_t fruitless  # the children since that fell
    cdef uint64_t random_state

    def __init__(self, Placer placer not None, list urgencies not None, uint64_t seed, Stop stop not None):
        cdef int32_t activity
        self.placer, self.random_state, self.stop, self.count = placer, seed, stop, len(urgencies)
        self.room, self.best_makespan, self.leading_makespan = FIRST_POPULATION, INT64_MAX, INT64_MAX
        self.ranks.resize(self.count)
        self.child.order.resize(self.count)
        for activity in range(self.count):
            self.urgencies.push_back(urgencies[activity])

    @property
    def work(self):
        return self.placer.usage.work

    def start_from(self, list starts not None):
        """Justify a schedule. It does not join the population, which would soon consist of its children."""
        cdef int32_t activity
        cdef Activity* known
        cdef Link link
        cdef size_t i
        ends = []
        for activity in range(self.count):
            self.placer.order[activity] = Keyed(starts[activity], activity)
            known = &self.placer.activities[activity]
            ends.append(starts[activity] + known.duration + known.releases[1])
            for i in range(self.placer.earlier[2 * activity].size()):
                link = self.placer.earlier[2 * activity][i]
                if starts[link.other] >= starts[activity]:
                    return  # the model was misread, and the placer must not get this order
        self.best_makespan = min(self.best_makespan, <int64_t>max(ends))
        self.placer.sort_order()
        self.bear()

    def search(self, int64_t budget):
        """The starts of the best schedule, if it is better than any that was given out before. Otherwise None."""
        cdef int64_t end = self.placer.usage.work + budget
        with nogil:
            while self.placer.usage.work < end and not self.stop.is_due():
                self.step()
        starts = [self.best[i] for i in range(self.best.size())]
        self.best.clear()
        return starts or None

    cdef void step(self) noexcept nogil:
        cdef Member* father
        if <int32_t>self.population.size() < self.room:
            self.order_by_urgency()
            self.bear()
            self.population.push_back(self.child)
        else:
            father = &self.population[self.draw(self.room)]
            self.cross(father, self.choose_mother())
            for _ in range(self.draw(MUTATIONS + 1)):
                self.mutate()
            self.bear()
            if self.child.makespan <= father.makespan and self.is_child_new():
                father[0] = self.child
        self.fruitless = 0 if self.child.makespan < self.leading_makespan else self.fruitless + 1
        self.leading_makespan = min(self.leading_makespan, self.child.makespan)
        if self.fruitless > <int64_t>STALL * self.room:
            self.population.clear()
            self.room, self.leading_makespan = min(2 * self.room, LARGEST_POPULATION), INT64_MAX

    cdef void bear(self) noexcept nogil:
        """Make the child from the placer's order."""
        cdef int32_t i
        self.child.makespan, self.child.signature = self.placer.place_and_justify(), 0
        if self.child.makespan < self.best_makespan:
            self.best_makespan, self.best = self.child.makespan, self.placer.starts
        for i in range(self.count):
            self.placer.order[i].key = self.placer.starts[self.placer.order[i].activity]
            self.child.signature = 1000003 * self.child.signature + <uint64_t>self.placer.starts[i]
        self.placer.sort_order()
        for i in range(self.count):
            self.child.order[i] = self.placer.order[i].activity

    cdef bint is_child_new(self) noexcept nogil:
        cdef size_t i
        self.placer.usage.work += self.population.size() // 4
        for i in range(self.population.size()):
            if self.population[i].signature == self.child.signature:
                return False
        return True

    cdef void order_by_urgency(self) noexcept nogil:
        """Exactly for the first member, which is a dispatching rule, and with noise for the others."""
        cdef int32_t i
        for i in range(self.count):
            self.placer.order[i] = Keyed(-self.urgencies[i], i)
        self.placer.sort_order()
        for _ in range(0 if self.population.empty() else 2 * self.count):
            self.mutate()

    cdef Member* choose_mother(self) noexcept nogil:
        cdef Member* one = &self.population[self.draw(self.room)]
        cdef Member* other = &self.population[self.draw(self.room)]
        return one if one.makespan <= other.makespan else other

    cdef void cross(self, Member* father, Member* mother) noexcept nogil:
        cdef int32_t length = self.count // 4 + self.draw(self.count // 2), i, activity
        cdef int32_t first = self.draw(self.count - length + 1)
        cdef int32_t before = 0, after = first + length
        for i in range(self.count):
            self.ranks[father.order[i]] = i
            self.placer.order[i].activity = father.order[i]
        for i in range(self.count):
            activity = mother.order[i]
            if self.ranks[activity] < first:
                self.placer.order[before].activity = activity
                before += 1
            elif self.ranks[activity] >= first + length:
                self.placer.order[after].activity = activity
                after += 1
        self.placer.usage.work += 2 * self.count

    cdef void mutate(self) noexcept nogil:
        """Move an activity to a random place between those that it is linked to."""
        cdef Keyed* order = self.placer.order.data()
        cdef int32_t place = self.draw(self.count), direction = self.draw(2), step = 2 * direction - 1, free = 0
        cdef Keyed moved = order[place]
        cdef Vector[Link]* links = &self.placer.earlier[2 * moved.activity + direction]
        while 0 <= place + (free + 1) * step < self.count:
            if is_linked(links, order[place + (free + 1) * step].activity):
                break
            free += 1
        self.placer.usage.work += free
        for _ in range(self.draw(free + 1)):
            order[place] = order[place + step]
            place += step
        order[place] = moved

    cdef inline int32_t draw(self, int32_t count) noexcept nogil:
        return random_below(&self.random_state, count)


cdef bint is_linked(Vector[Link]* links, int32_t activity) noexcept nogil:
    cdef size_t i
    for i in range(links.size()):
        if links[0][i].other == activity:
            return True
    return False
