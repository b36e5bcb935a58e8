"""Which propagators wait for which events, and which are due to run.

The queue also keeps the slack of sums up to date, so that most bound changes wake no sum at all.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport BY_BOUND, Literal, View, minus
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport VALUE, Change, Domains
from lcg.engine.propagator cimport COST_COUNT, Cost, Propagator


@cython.final
cdef class PropagationQueue:
    def __init__(self, Domains domains):
        self.domains = domains
        self.owned = []

    def __dealloc__(self):
        cdef int cost
        for cost in range(<int>COST_COUNT):  # Cython destroys no elements of a C array
            self.lanes[cost].waiting.clear()
            self.lanes[cost].waiting.shrink_to_fit()

    cdef void add(self, Propagator propagator, Cost cost) except *:
        propagator.number = self.slots.size()
        self.owned.append(propagator)
        self.propagators.push_back(<void*>propagator)
        self.slots.push_back(Slot(0, 0, -1, cost, False, False))
        self.schedule(propagator.number)

    cdef void watch_true(self, Propagator propagator, Literal literal, int32_t tag=NO_TAG) noexcept:
        if self.domains.truth[literal] == 0:
            subscribe(self, &self.on_true, literal, Subscription(propagator.number, tag, 0))

    cdef void watch_lb(self, Propagator propagator, View x, int32_t tag=NO_TAG) noexcept:
        if not self.domains.is_fixed(x):
            subscribe(
                self, &self.on_true if x.is_literal else &self.on_raise, x.base,
                Subscription(propagator.number, tag, 0),
            )

    cdef void watch_ub(self, Propagator propagator, View x, int32_t tag=NO_TAG) noexcept:
        self.watch_lb(propagator, minus(x), tag)

    cdef void watch_bounds(self, Propagator propagator, View x, int32_t tag=NO_TAG) noexcept:
        self.watch_lb(propagator, x, tag)
        self.watch_ub(propagator, x, tag)

    cdef void watch_fixed(self, Propagator propagator, View x, int32_t tag=NO_TAG) noexcept:
        if x.is_literal:
            self.watch_bounds(propagator, x, tag)
        elif not self.domains.is_fixed(x):
            subscribe(self, &self.on_fix, x.base >> 1, Subscription(propagator.number, tag, 0))

    cdef void watch_domain(self, Propagator propagator, View x, int32_t tag=NO_TAG) noexcept:
        self.watch_bounds(propagator, x, tag)
        if not x.is_literal and not self.domains.is_fixed(x):
            subscribe(self, &self.on_hole, x.base >> 1, Subscription(propagator.number, tag, 0))

    cdef void watch_slack(self, Propagator propagator, View term) noexcept:
        """Take every rise of the term's lower bound off the propagator's slack."""
        subscribe(
            self, &self.on_true if term.is_literal else &self.on_raise, term.base,
            Subscription(propagator.number, NO_TAG, term.scale),
        )

    cdef void dismiss(self, int32_t number) noexcept:
        """Wake a propagator no more. It must be redundant, and the search at the root."""
        unsubscribe(&self.on_true, number)
        unsubscribe(&self.on_raise, number)
        unsubscribe(&self.on_fix, number)
        unsubscribe(&self.on_hole, number)

    cdef void announce(self) noexcept nogil:
        """Tell the subscribers of every new event on the trail."""
        cdef int32_t entry
        cdef Change* change
        cdef bint watches_holes = not self.on_hole.empty()
        while self.head < self.domains.trail.size():
            entry = self.domains.trail[self.head]
            self.head += 1
            if entry < 0:
                change = &self.domains.changes[~entry]
                notify(self, &self.on_raise, change.subject, change.after - change.before)
                if change.fixes:
                    notify(self, &self.on_fix, change.subject >> 1, 0)
            else:
                notify(self, &self.on_true, entry, 1)
                if watches_holes and is_hole(self.domains, entry):
                    notify(self, &self.on_hole, self.domains.meanings[entry >> 1].integer, 0)

    cdef void clear(self) noexcept nogil:
        cdef Lane* lane
        cdef size_t i
        cdef int cost
        for cost in range(<int>COST_COUNT):
            lane = &self.lanes[cost]
            for i in range(lane.head, lane.waiting.size()):
                self.slots[lane.waiting[i]].is_queued = False
                if self.slots[lane.waiting[i]].notices:
                    (<Propagator>self.propagators[lane.waiting[i]]).cancel()
            lane.waiting.clear()
            lane.head = 0


cdef void subscribe(
    PropagationQueue queue, Vector[Subscribers]* table, size_t event, Subscription subscription
) noexcept:
    if table.size() <= event:
        table.resize(event + 1)
    table[0][event].push_back(subscription)
    if subscription.tag != NO_TAG:
        queue.slots[subscription.propagator].notices = True


cdef void unsubscribe(Vector[Subscribers]* table, int32_t number) noexcept:
    cdef Subscribers* subscribers
    cdef size_t event, i, kept
    for event in range(table.size()):
        subscribers, kept = &table[0][event], 0
        for i in range(subscribers.size()):
            subscribers[0][kept] = subscribers[0][i]
            kept += subscribers[0][i].propagator != number
        subscribers.resize(kept)


cdef inline bint is_hole(Domains domains, Literal literal) noexcept nogil:
    return (
        literal & 1
        and domains.roles[literal >> 1] == VALUE
        and domains.assignments[literal >> 1].reason.source != BY_BOUND
    )


cdef inline void notify(PropagationQueue queue, Vector[Subscribers]* table, size_t event, int64_t rise) noexcept nogil:
    if event >= table.size():
        return
    cdef Subscription* subscription = table[0][event].data()
    cdef Subscription* end = subscription + table[0][event].size()
    cdef Slot* slot
    queue.domains.work += end - subscription
    while subscription != end:
        if subscription.weight != 0:
            slot = &queue.slots[subscription.propagator]
            if slot.saved_in == queue.domains.epoch:
                slot.slack -= subscription.weight * rise
            else:
                slot.saved_in = queue.domains.epoch
                queue.domains.update(&slot.slack, slot.slack - subscription.weight * rise)
            if slot.slack < slot.tolerance:
                queue.schedule(subscription.propagator)
        elif subscription.tag == NO_TAG or (
            <Propagator>queue.propagators[subscription.propagator]
        ).notice(queue.domains, subscription.tag):
            queue.schedule(subscription.propagator)
        subscription += 1
