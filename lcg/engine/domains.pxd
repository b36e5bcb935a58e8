cimport cython
from libc.stdint cimport INT32_MAX, int8_t, int32_t, int64_t, uint8_t, uint64_t

from lcg.engine.atoms cimport (
    TRUE_LITERAL, Fact, Literal, Reason, Signed, View, at_least, base_at_least, bound_fact, is_on_grid,
    literal_fact, minus, negate,
)
from lcg.model.basics.containers cimport Vector
from lcg.engine.ladder cimport Gap, Ladder, find_equals, gap_around
from lcg.engine.tracer cimport Tracer

cdef enum:
    NO_CHANGE = -1
    BEFORE_THE_TRAIL = -1  # the position of a root fact
    SHORT_WALK = 16  # changes of one subject, beyond which a search takes shortcuts

# What a Boolean slot stands for.
cdef enum Role:
    PLAIN
    VALUE  # [x = v]
    ORDER  # [x ≥ v]
    HANDLE  # an integer, in the activity order; never assigned
    UNUSED

cdef struct Meaning:
    int64_t value
    int32_t integer
    bint is_transient  # only nogoods know this literal, and it goes when they do

cdef struct Assignment:
    Reason reason
    int32_t level
    int32_t position

# A raised lower bound.
cdef struct Change:
    int64_t before
    int64_t after
    Reason reason
    Signed subject
    int32_t previous  # change of the same subject
    int32_t shortcut  # to that one or an earlier one
    int32_t position
    int32_t level
    bint fixes

cdef struct Saved:
    int64_t* address
    int64_t value

# The sizes of the stacks when a level began.
cdef struct Level:
    int32_t trail
    int32_t changes
    int32_t saved
    int32_t notes

# `reason` implies a fact (for a bound, `asked` is its value), and the other two together say otherwise.
cdef struct Conflict:
    Reason reason
    int64_t asked
    Fact contrary
    Fact also_contrary


@cython.final
cdef class Domains:
    # By literal: 1 for true, -1 for false.
    cdef Vector[int8_t] truth
    # By Boolean.
    cdef Vector[uint8_t] roles
    cdef Vector[uint8_t] was_negated
    cdef Vector[Meaning] meanings
    cdef Vector[Assignment] assignments
    # By signed integer.
    cdef Vector[int64_t] lower
    cdef Vector[int64_t] root_lower
    cdef Vector[int32_t] last_change
    # By integer.
    cdef Vector[Ladder] ladders

    cdef Vector[int32_t] trail  # literals, and ~index for each of `changes`
    cdef Vector[Change] changes
    cdef Vector[Saved] saved
    cdef Vector[int64_t] notes
    cdef Vector[Level] levels
    cdef Vector[Vector[Literal]] latecomers  # by level: order literals made after they became true
    cdef Vector[int32_t] unused
    cdef Vector[int32_t] fresh  # Booleans that the activity order has not yet seen
    cdef int32_t level
    cdef int64_t epoch  # differs for every stretch between two decisions or backtracks
    cdef Conflict conflict
    cdef int64_t work  # deterministic time, in about one memory access each
    cdef uint64_t random_state
    cdef Tracer tracer  # or None

    # Variables and literals.
    cdef Literal new_literal(self) noexcept nogil
    cdef View new_integer(self, int64_t lower, int64_t upper) noexcept nogil
    cdef Literal at_least_literal(self, View x, int64_t value) noexcept nogil
    cdef Literal equals_literal(self, View x, int64_t value) noexcept nogil
    cdef Literal order_literal(self, Signed subject, int64_t value, bint is_transient) noexcept nogil
    cdef void release_order_literal(self, int32_t boolean) noexcept nogil
    cdef void drop_empty_rungs(self) noexcept nogil
    cdef int32_t new_boolean(self, Role role, int32_t integer, int64_t value) noexcept nogil

    # Reading and narrowing.
    cdef int64_t next_value(self, View x, int64_t value) noexcept nogil
    cdef int64_t count_up_to(self, View x, int64_t value) noexcept nogil
    cdef bint remove(self, View x, int64_t value, Reason reason) noexcept nogil
    cdef bint fix(self, View x, int64_t value, Reason reason) noexcept nogil
    cdef void raise_lower(self, Signed subject, int64_t value, Reason reason) noexcept nogil
    cdef void move_bound(self, Signed subject, int64_t value, Reason reason) noexcept nogil
    cdef void assign_atom(self, Literal literal, Reason reason) noexcept nogil

    # The trail.
    cdef void decide(self, Fact fact) noexcept nogil
    cdef void backtrack(self, int32_t level) noexcept nogil
    cdef void forget_root_trail(self) noexcept nogil
    cdef int32_t latest_change(self, int32_t index, int64_t value, int32_t position) noexcept nogil

    cdef inline bint is_true(self, Literal literal) noexcept nogil:
        return self.truth[literal] > 0

    cdef inline bint is_false(self, Literal literal) noexcept nogil:
        return self.truth[literal] < 0

    cdef inline bint holds(self, Fact fact) noexcept nogil:
        if fact.subject >= 0:
            return self.truth[fact.subject] > 0
        return self.lower[~fact.subject] >= fact.value

    cdef inline int64_t lb(self, View x) noexcept nogil:
        if x.is_literal:
            return x.offset + x.scale * (self.truth[x.base] > 0)
        return x.offset + x.scale * self.lower[x.base]

    cdef inline int64_t ub(self, View x) noexcept nogil:
        if x.is_literal:
            return x.offset + x.scale * (self.truth[x.base] >= 0)
        return x.offset - x.scale * self.lower[x.base ^ 1]

    cdef inline int64_t root_lb(self, View x) noexcept nogil:
        if x.is_literal:
            return x.offset + x.scale * (self.truth[x.base] > 0 and self.assignments[x.base >> 1].level == 0)
        return x.offset + x.scale * self.root_lower[x.base]

    cdef inline int64_t root_ub(self, View x) noexcept nogil:
        return -self.root_lb(minus(x))

    cdef inline bint is_fixed(self, View x) noexcept nogil:
        if x.is_literal:
            return self.truth[x.base] != 0
        return self.lower[x.base] == -self.lower[x.base ^ 1]

    cdef inline int64_t size(self, View x) noexcept nogil:
        return self.count_up_to(x, self.ub(x))

    cdef inline bint contains(self, View x, int64_t value) noexcept nogil:
        if value < self.lb(x) or value > self.ub(x) or not is_on_grid(x, value):
            return False
        if x.is_literal:
            return True
        value = base_at_least(x, value)
        cdef Literal equals = self.existing_equals(x.base, value)
        if equals >= 0:
            return self.truth[equals] >= 0
        return self.over_gap(x.base, value) == value

    cdef inline Literal existing_equals(self, Signed subject, int64_t value) noexcept nogil:
        return find_equals(&self.ladders[subject >> 1], -value if subject & 1 else value)

    cdef inline int64_t over_gap(self, Signed subject, int64_t value) noexcept nogil:
        """The least value from `value` on that lies in no gap."""
        cdef Gap* gap = gap_around(&self.ladders[subject >> 1], -value if subject & 1 else value)
        if gap == NULL:
            return value
        return 1 - gap.low if subject & 1 else gap.high + 1

    cdef inline int64_t before_gap(self, Signed subject, int64_t value) noexcept nogil:
        """The weakest lower bound that means the same as `value`."""
        return 1 - self.over_gap(subject ^ 1, 1 - value)

    cdef inline Fact bound_of(self, Literal order) noexcept nogil:
        cdef Meaning* meaning = &self.meanings[order >> 1]
        return bound_fact(2 * meaning.integer + (order & 1), 1 - meaning.value if order & 1 else meaning.value)

    cdef inline int32_t change_reaching(self, Signed subject, int64_t value) noexcept nogil:
        """The change that made [subject ≥ value] true, which holds now but not at the root."""
        cdef int32_t index = self.last_change[subject], steps = 0
        while self.changes[index].before >= value:
            index, steps = self.changes[index].previous, steps + 1
            if steps == SHORT_WALK:
                return self.latest_change(index, value, INT32_MAX)
        return index

    cdef inline int32_t level_of(self, Fact fact) noexcept nogil:
        """The level at which a fact that holds became true."""
        if fact.subject >= 0:
            return self.assignments[fact.subject >> 1].level
        if fact.value <= self.root_lower[~fact.subject]:
            return 0
        return self.changes[self.change_reaching(~fact.subject, fact.value)].level

    cdef inline Literal literal_of(self, Fact fact, bint is_transient) noexcept nogil:
        if fact.subject >= 0:
            return fact.subject
        return self.order_literal(~fact.subject, fact.value, is_transient)

    # Each of the following returns False, and records the conflict, if the domain would be empty.

    cdef inline bint set_lb(self, View x, int64_t value, Reason reason) noexcept nogil:
        if value <= self.lb(x):
            return True
        cdef int64_t upper = self.ub(x)
        if value <= upper:
            self.establish(at_least(x, value), reason)
            return True
        if not x.is_literal:
            upper = -self.lower[x.base ^ 1]
            return self.clash(reason, upper + 1, bound_fact(x.base ^ 1, -upper))
        if self.is_false(x.base):
            return self.clash(reason, 1, literal_fact(negate(x.base)))
        return self.clash(reason, 2, literal_fact(TRUE_LITERAL))

    cdef inline bint set_ub(self, View x, int64_t value, Reason reason) noexcept nogil:
        return value >= self.ub(x) or self.set_lb(minus(x), -value, reason)

    cdef inline bint set_true(self, Literal literal, Reason reason) noexcept nogil:
        if self.truth[literal] < 0:
            return self.clash(reason, 1, literal_fact(negate(literal)))
        if self.truth[literal] == 0:
            self.assign(literal, reason)
        return True

    cdef inline bint fail(self, Reason reason) noexcept nogil:
        return self.clash(reason, 1, literal_fact(TRUE_LITERAL))

    cdef inline bint clash(self, Reason reason, int64_t asked, Fact contrary) noexcept nogil:
        self.conflict = Conflict(reason, asked, contrary, literal_fact(TRUE_LITERAL))
        return False

    # These three take a fact that is neither true nor false, and so cannot fail.

    cdef inline void establish(self, Fact fact, Reason reason) noexcept nogil:
        if fact.subject >= 0:
            self.assign(fact.subject, reason)
        else:
            self.raise_lower(~fact.subject, fact.value, reason)

    cdef inline void assign(self, Literal literal, Reason reason) noexcept nogil:
        if self.roles[literal >> 1] == PLAIN:
            self.push(literal, reason, self.trail.size())
        else:
            self.assign_atom(literal, reason)

    cdef inline void push(self, Literal literal, Reason reason, int32_t position) noexcept nogil:
        self.assignments[literal >> 1] = Assignment(reason, self.level, position)
        self.trail.push_back(literal)
        cdef int8_t* truth = self.truth.data()
        truth[literal] = 1
        truth[negate(literal)] = -1

    # State of propagators and branchers that backtracking must undo.

    cdef inline void update(self, int64_t* address, int64_t value) noexcept nogil:
        """Write a number that backtracking restores. It must stay at its address."""
        if self.level > 0:
            self.saved.push_back(Saved(address, address[0]))
        address[0] = value

    cdef inline int32_t note(self, int64_t number) noexcept nogil:
        """Keep a number for an explanation until this level ends. Notes get consecutive indices."""
        self.notes.push_back(number)
        return self.notes.size() - 1
