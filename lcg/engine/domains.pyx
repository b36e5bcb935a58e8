"""The current domain of every variable, and the trail of how it came about.

An integer's bounds and its literals always agree, and each bound is a value of the domain: every
narrowing does its channelling before it returns. So narrowing by a fact that is open never fails.
"""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t

from lcg.engine.atoms cimport (
    BY_BOTH_BOUNDS, BY_BOUND, BY_CHANGE, BY_DECISION, BY_HOLES, BY_LITERAL, FALSE_LITERAL, NO_LITERAL,
    TRUE_LITERAL, Fact, Literal, Reason, Signed, View, at_least, at_most, base_at_least, bound_fact,
    constant_view, is_on_grid, literal_fact, minus, negate,
)
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.engine.ladder cimport Gap, Ladder, Rung, first_rung_from, rung_for
from lcg.engine.memory cimport run_out_of_memory

cdef enum:
    MOST_BOOLEANS = 1 << 30


@cython.final
cdef class Domains:
    def __init__(self, seed):
        self.random_state = seed % 2**64
        self.push(self.new_literal(), Reason(BY_DECISION, 0), BEFORE_THE_TRAIL)  # TRUE_LITERAL

    # Variables and literals.

    cdef int32_t new_boolean(self, Role role, int32_t integer, int64_t value) noexcept nogil:
        cdef int32_t boolean
        if role == ORDER and not self.unused.empty():
            boolean = self.unused.back()
            self.unused.pop_back()
        else:
            boolean = self.roles.size()
            if boolean == MOST_BOOLEANS:
                run_out_of_memory()
            self.truth.push_back(0)
            self.truth.push_back(0)
            self.roles.push_back(role)
            self.was_negated.push_back(True)
            self.meanings.push_back(Meaning(0, 0, False))
            self.assignments.push_back(Assignment(Reason(BY_DECISION, 0), 0, 0))
        self.roles[boolean] = role
        self.meanings[boolean] = Meaning(value, integer, False)
        self.fresh.push_back(boolean)
        return boolean

    cdef Literal new_literal(self) noexcept nogil:
        return 2 * self.new_boolean(PLAIN, 0, 0)

    cdef View new_integer(self, int64_t lower, int64_t upper) noexcept nogil:
        """A variable over lower..upper, which is not empty. One with two values is a literal."""
        if lower == upper:
            return constant_view(lower)
        if lower + 1 == upper:
            return View(self.new_literal(), True, 1, lower)
        cdef int32_t integer = self.ladders.size()
        self.ladders.resize(integer + 1)
        self.ladders[integer].handle = self.new_boolean(HANDLE, integer, 0)
        self.ladders[integer].last_value = lower if lower > -(1LL << 40) else min(upper, 0)
        cdef int side
        for side in range(2):
            self.lower.push_back(-upper if side else lower)
            self.root_lower.push_back(self.lower.back())
            self.last_change.push_back(NO_CHANGE)
        return View(2 * integer, False, 1, 0)

    cdef Literal at_least_literal(self, View x, int64_t value) noexcept nogil:
        if value <= self.root_lb(x):
            return TRUE_LITERAL
        if value > self.root_ub(x):
            return FALSE_LITERAL
        return self.literal_of(at_least(x, value), False)

    cdef Literal order_literal(self, Signed subject, int64_t value, bint is_transient) noexcept nogil:
        """The literal of [subject ≥ value]. It may be made at any time, even once it is true or false."""
        if value <= self.root_lower[subject]:
            return TRUE_LITERAL
        if value > -self.root_lower[subject ^ 1]:
            return FALSE_LITERAL
        cdef Signed positive = subject & ~1
        value = self.over_gap(positive, 1 - value if subject & 1 else value)
        cdef Rung* rung = rung_for(&self.ladders[subject >> 1], value)
        if rung.at_least == NO_LITERAL:
            rung.at_least = 2 * self.new_boolean(ORDER, subject >> 1, value)
            self.meanings[rung.at_least >> 1].is_transient = is_transient
            if self.lower[positive] >= value:
                assign_late(self, rung.at_least)
            elif -self.lower[positive ^ 1] < value:
                assign_late(self, negate(rung.at_least))
        elif not is_transient:
            self.meanings[rung.at_least >> 1].is_transient = False
        return rung.at_least ^ (subject & 1)

    cdef void release_order_literal(self, int32_t boolean) noexcept nogil:
        """Recycle an unassigned literal that nothing refers to. Call `drop_empty_rungs` after the last."""
        cdef Ladder* ladder = &self.ladders[self.meanings[boolean].integer]
        ladder.rungs[first_rung_from(ladder, self.meanings[boolean].value)].at_least = NO_LITERAL
        self.roles[boolean] = UNUSED
        self.meanings[boolean].is_transient = False
        self.unused.push_back(boolean)

    cdef void drop_empty_rungs(self) noexcept nogil:
        cdef Ladder* ladder
        cdef size_t integer, i, kept
        for integer in range(self.ladders.size()):
            ladder, kept = &self.ladders[integer], 0
            for i in range(ladder.rungs.size()):
                ladder.rungs[kept] = ladder.rungs[i]
                kept += ladder.rungs[i].at_least != NO_LITERAL or ladder.rungs[i].equals != NO_LITERAL
            ladder.rungs.resize(kept)

    cdef Literal equals_literal(self, View x, int64_t value) noexcept nogil:
        """The literal of [x = value]. Above the root, one that is not open must exist already."""
        cdef int64_t lower = self.root_lb(x), upper = self.root_ub(x)
        if value < lower or value > upper or not is_on_grid(x, value):
            return FALSE_LITERAL
        if lower == upper:
            return TRUE_LITERAL
        if x.is_literal:
            return x.base if value == upper else negate(x.base)
        value = -base_at_least(x, value) if x.base & 1 else base_at_least(x, value)
        if self.over_gap(x.base & ~1, value) != value:
            return FALSE_LITERAL
        cdef Rung* rung = rung_for(&self.ladders[x.base >> 1], value)
        if rung.equals == NO_LITERAL:
            rung.equals = 2 * self.new_boolean(VALUE, x.base >> 1, value)
            self.ladders[x.base >> 1].has_value_literals = True
        return rung.equals

    # Reading and narrowing.

    cdef int64_t next_value(self, View x, int64_t value) noexcept nogil:
        """The least value of x from `value` on, or MAX_VALUE + 1 if there is none."""
        if value <= self.lb(x):
            return self.lb(x)
        if value > self.ub(x):
            return MAX_VALUE + 1
        if x.is_literal:
            return self.ub(x)
        return x.offset + x.scale * over_holes(self, x.base, self.over_gap(x.base, base_at_least(x, value)))

    cdef int64_t count_up_to(self, View x, int64_t value) noexcept nogil:
        """The number of values up to one within the bounds, capped at MAX_VALUE + 1."""
        if x.is_literal:
            return 1 + (not self.is_fixed(x) and value == self.ub(x))
        cdef Ladder* ladder = &self.ladders[x.base >> 1]
        cdef int64_t lower = self.lower[x.base], upper = -base_at_least(minus(x), -value)
        if x.base & 1:
            lower, upper = -upper, -lower
        cdef int128 count = <int128>upper - lower + 1
        cdef size_t i
        cdef Gap gap
        self.work += ladder.gaps.size() >> 3
        for i in range(ladder.gaps.size()):
            gap = ladder.gaps[i]
            if lower <= gap.high and gap.low <= upper:
                count -= <int128>min(gap.high, upper) - max(gap.low, lower) + 1
        if not ladder.has_value_literals:
            return saturate(count)
        cdef Rung* first = ladder.rungs.data() + first_rung_from(ladder, lower)
        cdef Rung* rung = first
        cdef Rung* end = ladder.rungs.data() + ladder.rungs.size()
        cdef int64_t removed = 0
        while rung != end and rung.value <= upper:
            removed += rung.equals != NO_LITERAL and self.truth[rung.equals] < 0
            rung += 1
        self.work += (rung - first) >> 3
        return saturate(count - removed)

    cdef bint remove(self, View x, int64_t value, Reason reason) noexcept nogil:
        if not self.contains(x, value):
            return True
        if x.is_literal or not self.is_fixed(x):
            return self.set_true(negate(self.equals_literal(x, value)), reason)
        self.clash(reason, 1, bound_fact(x.base, self.lower[x.base]))
        self.conflict.also_contrary = bound_fact(x.base ^ 1, self.lower[x.base ^ 1])
        return False

    cdef bint fix(self, View x, int64_t value, Reason reason) noexcept nogil:
        if self.contains(x, value):
            return self.is_fixed(x) or self.set_true(self.equals_literal(x, value), reason)
        if value < self.root_lb(x) or value > self.root_ub(x) or not is_on_grid(x, value):
            return self.fail(reason)
        if value < self.lb(x):
            return self.clash(reason, 1, at_least(x, value + 1))
        if value > self.ub(x):
            return self.clash(reason, 1, at_most(x, value - 1))
        return self.clash(reason, 1, literal_fact(negate(self.equals_literal(x, value))))

    cdef void assign_atom(self, Literal literal, Reason reason) noexcept nogil:
        cdef Signed positive = 2 * self.meanings[literal >> 1].integer
        cdef int64_t value = self.meanings[literal >> 1].value
        if self.roles[literal >> 1] == ORDER:
            self.raise_lower(positive + (literal & 1), 1 - value if literal & 1 else value, reason)
            return
        self.push(literal, reason, self.trail.size())
        if literal & 1 == 0:
            if self.lower[positive] < value:
                self.move_bound(positive, value, Reason(BY_LITERAL, literal))
            if self.lower[positive ^ 1] < -value:
                self.move_bound(positive ^ 1, -value, Reason(BY_LITERAL, literal))
        elif self.lower[positive] == value:
            self.move_bound(positive, over_holes(self, positive, value), Reason(BY_HOLES, 0))
        elif self.lower[positive ^ 1] == -value:
            self.move_bound(positive ^ 1, over_holes(self, positive ^ 1, -value), Reason(BY_HOLES, 0))

    cdef void raise_lower(self, Signed subject, int64_t value, Reason reason) noexcept nogil:
        value = self.over_gap(subject, value)
        cdef int64_t present = value
        if self.ladders[subject >> 1].has_value_literals:
            present = over_holes(self, subject, value)
        self.move_bound(subject, value, reason)
        if present != value:
            self.move_bound(subject, present, Reason(BY_HOLES, 0))

    cdef void move_bound(self, Signed subject, int64_t value, Reason reason) noexcept nogil:
        """Record one change, and assign the literals that the bound passes."""
        cdef int64_t before = self.lower[subject]
        cdef int32_t index = self.changes.size(), position = self.trail.size(), previous = self.last_change[subject]
        cdef bint fixes = value == -self.lower[subject ^ 1]
        self.changes.push_back(Change(before, value, reason, subject, previous, previous, position, self.level, fixes))
        self.trail.push_back(~index)
        self.last_change[subject] = index
        self.lower[subject] = value
        if self.level == 0:
            self.root_lower[subject] = value

        cdef Ladder* ladder = &self.ladders[subject >> 1]
        cdef int64_t low = -value if subject & 1 else before, high = -before if subject & 1 else value
        cdef int64_t bound = -value if subject & 1 else value
        if fixes:
            ladder.last_value = bound
        cdef Rung* rung = ladder.rungs.data() + first_rung_from(ladder, low)
        cdef Rung* end = ladder.rungs.data() + ladder.rungs.size()
        while rung != end and rung.value <= high:
            if rung.at_least != NO_LITERAL and rung.value > low:
                self.push(rung.at_least ^ (subject & 1), Reason(BY_CHANGE, index), position)
            if rung.equals != NO_LITERAL and self.truth[rung.equals] == 0:
                if rung.value != bound:
                    self.push(negate(rung.equals), Reason(BY_BOUND, subject), self.trail.size())
                elif fixes:
                    self.push(rung.equals, Reason(BY_BOTH_BOUNDS, 0), self.trail.size())
            rung += 1

    # The trail.

    cdef void decide(self, Fact fact) noexcept nogil:
        self.levels.push_back(Level(self.trail.size(), self.changes.size(), self.saved.size(), self.notes.size()))
        self.level += 1
        self.epoch += 1
        self.establish(fact, Reason(BY_DECISION, 0))

    cdef void backtrack(self, int32_t level) noexcept nogil:
        cdef Level start = self.levels[level]
        cdef int32_t i
        cdef size_t j
        cdef Change* change
        for i in range(start.trail, <int32_t>self.trail.size()):
            if self.trail[i] >= 0:
                unassign(self, self.trail[i])
        for i in range(level + 1, min(self.level + 1, <int32_t>self.latecomers.size())):
            for j in range(self.latecomers[i].size()):
                unassign(self, self.latecomers[i][j])
            self.latecomers[i].clear()
        for i in range(<int32_t>self.changes.size() - 1, start.changes - 1, -1):
            change = &self.changes[i]
            self.lower[change.subject] = change.before
            self.last_change[change.subject] = change.previous
        for i in range(<int32_t>self.saved.size() - 1, start.saved - 1, -1):
            self.saved[i].address[0] = self.saved[i].value
        self.trail.resize(start.trail)
        self.changes.resize(start.changes)
        self.saved.resize(start.saved)
        self.notes.resize(start.notes)
        self.levels.resize(level)
        self.level = level
        self.epoch += 1

    cdef void forget_root_trail(self) noexcept nogil:
        """Root facts need no reasons, so their history can go once everyone has seen it."""
        cdef size_t i
        for i in range(self.trail.size()):
            if self.trail[i] >= 0:
                self.assignments[self.trail[i] >> 1] = Assignment(Reason(BY_DECISION, 0), 0, BEFORE_THE_TRAIL)
            else:
                self.last_change[self.changes[~self.trail[i]].subject] = NO_CHANGE
        self.trail.clear()
        self.changes.clear()
        self.notes.clear()

    cdef int32_t latest_change(self, int32_t index, int64_t value, int32_t position) noexcept nogil:
        """Of the chain that ends at `index`, the last before `position` to start below `value`, or NO_CHANGE.

        Bounds that creep leave long chains. Each search halves its path, as in union-find.
        """
        cdef Change* change
        while is_too_late(self, index, value, position):
            change = &self.changes[index]
            if not is_too_late(self, change.shortcut, value, position):
                index = change.previous
                continue
            if is_too_late(self, self.changes[change.shortcut].shortcut, value, position):
                change.shortcut = self.changes[change.shortcut].shortcut
            index = change.shortcut
        return index


cdef inline bint is_too_late(Domains domains, int32_t index, int64_t value, int32_t position) noexcept nogil:
    return index != NO_CHANGE and (
        domains.changes[index].before >= value or domains.changes[index].position >= position
    )


cdef inline void unassign(Domains domains, Literal literal) noexcept nogil:
    cdef int8_t* truth = domains.truth.data()
    truth[literal] = 0
    truth[negate(literal)] = 0
    domains.was_negated[literal >> 1] = literal & 1


cdef void assign_late(Domains domains, Literal literal) noexcept nogil:
    """Give a new order literal the assignment that it would have had if it had always existed."""
    cdef Fact bound = domains.bound_of(literal)
    cdef int32_t index = domains.change_reaching(~bound.subject, bound.value)
    cdef Change* change = &domains.changes[index]
    domains.truth[literal] = 1
    domains.truth[negate(literal)] = -1
    domains.assignments[literal >> 1] = Assignment(Reason(BY_CHANGE, index), change.level, change.position)
    if domains.latecomers.size() <= <size_t>change.level:
        domains.latecomers.resize(change.level + 1)
    domains.latecomers[change.level].push_back(literal)


cdef inline int64_t over_holes(Domains domains, Signed subject, int64_t value) noexcept nogil:
    """The least value from `value` on that is not removed. `value` lies in no gap."""
    cdef Literal equals = domains.existing_equals(subject, value)
    while equals != NO_LITERAL and domains.truth[equals] < 0:
        value = domains.over_gap(subject, value + 1)
        equals = domains.existing_equals(subject, value)
    return value
