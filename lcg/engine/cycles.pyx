"""Catches bounds that creep round a cycle, as they do under x < y < x, and takes all their steps at once.

The loop runs the detector when one round of propagation grows long. It asks the propagators for the linear rules
behind the bounds that keep moving, and has two arguments that end in a conflict or in a leap of a bound:

- Elimination adds up the rules along the cycle, as Gauss would, until a bound depends on itself.
- Shifting serves rules such as "at least the least of these", which element and maximum have and which cannot be
  added up. If a set of bounds raises itself by rules that hold at any height, it would rise for ever.
"""

cimport cython
from libc.math cimport fabs
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Reason, Signed, View, bound_fact, literal_fact
from lcg.engine.domains cimport NO_CHANGE, Change, Domains
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CONSTANT_COST, LinearReason, Propagator
from lcg.engine.queue cimport PropagationQueue
from lcg.model.basics.containers cimport Vector, sort
from lcg.model.basics.integers cimport ceil_div, gcd, int128, magnitude, saturate

cdef enum:
    NONE = -1
    RECENT_CHANGES = 32  # are looked through for a bound that creeps
    MOST_FAILURES = 4  # of those bounds may lead nowhere
    LONG_WAY = 16  # steps of the size of the last one: a shorter way is left to propagation
    LEAST_ALLOWANCE = 1024  # of work
    RULES_PER_BOUND = 4

cdef enum Finding:
    NOTHING, LEAP, CONFLICT

cdef double REACH_LIMIT = 8e37  # below 2^126

cdef struct Term:
    int128 coefficient
    Signed subject
    int32_t row  # which raised the subject, or NONE if its bound is taken as it is

# weight·subject ≥ Σ terms + constant
cdef struct Row:
    Signed subject
    int32_t change  # one that this rule made
    int32_t next_of_subject
    int128 weight  # not positive if the row is of no use to others
    int128 constant
    Vector[Term] terms
    Vector[Fact] premises
    Vector[int32_t] parts  # the rows that were added to it
    bint is_cited


@cython.final
cdef class CycleDetector(Propagator):
    cdef Evidence evidence
    cdef Elimination elimination
    cdef Shift shift
    cdef int64_t last_epoch, last_work

    def __init__(self, PropagationQueue queue):
        queue.add(self, CONSTANT_COST)
        self.evidence = Evidence.__new__(Evidence)
        self.evidence.domains, self.evidence.queue, self.evidence.source = queue.domains, <void*>queue, self.number
        self.elimination, self.shift = Elimination.__new__(Elimination), Shift.__new__(Shift)
        self.elimination.evidence = self.shift.evidence = self.evidence
        self.elimination.domains = self.shift.domains = queue.domains

    cdef bint propagate(self, Domains domains) noexcept nogil:
        """It may spend half as much as the round has since its last run."""
        cdef int32_t index = domains.changes.size() - 1, idle = 0, failures = 0
        cdef Finding finding = NOTHING
        self.evidence.begin((domains.work - self.last_work) // 2 if domains.epoch == self.last_epoch else 0)
        while index >= self.evidence.window and idle < RECENT_CHANGES and failures < MOST_FAILURES:
            idle += 1
            if self.evidence.has_far_to_go(index):
                finding = self.examine(index)
                if finding == CONFLICT or self.evidence.is_spent():
                    break
                failures += finding == NOTHING
                idle = 0
            index -= 1
        self.last_epoch, self.last_work = domains.epoch, domains.work
        return finding != CONFLICT

    cdef Finding examine(self, int32_t change) noexcept nogil:
        cdef Finding finding = self.elimination.run(change, False)
        if finding == NOTHING and self.elimination.has_met_choice:
            finding = self.shift.run(self.evidence.domains.changes[change].subject)
        if finding == NOTHING and self.elimination.has_met_cycle:
            finding = self.elimination.run(change, True)
        return finding

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i
        for i in range(<int32_t>why.note(payload)):
            why.premises.push_back(Fact(why.note(payload + 1 + 2 * i), why.note(payload + 2 + 2 * i)))


@cython.final
cdef class Evidence:
    """What both arguments read from the trail, and the premises of the one that succeeds."""

    cdef Domains domains
    cdef void* queue  # which owns the detector
    cdef int32_t source  # the detector's number
    cdef int32_t level_start, window  # the first change of this level, and that of its latter half
    cdef int64_t work_limit
    cdef Vector[Fact] premises

    cdef void begin(self, int64_t allowance) noexcept nogil:
        self.level_start = self.domains.levels.back().changes if self.domains.level > 0 else 0
        self.window = self.level_start + (<int32_t>self.domains.changes.size() - self.level_start) // 2
        self.work_limit = self.domains.work + LEAST_ALLOWANCE + allowance

    cdef inline bint is_spent(self) noexcept nogil:
        return self.domains.work > self.work_limit

    cdef inline bint creeps(self, Signed subject) noexcept nogil:
        cdef int32_t last = self.domains.last_change[subject]
        return last >= self.window and self.domains.changes[last].previous >= self.level_start

    cdef bint has_far_to_go(self, int32_t index) noexcept nogil:
        cdef Change* change = &self.domains.changes[index]
        if change.previous < self.level_start or self.domains.changes[change.previous].previous < self.level_start:
            return False
        return self.is_long_way(index, -self.domains.lower[change.subject ^ 1])

    cdef inline bint is_long_way(self, int32_t index, int128 goal) noexcept nogil:
        cdef Change* change = &self.domains.changes[index]
        return goal - self.domains.lower[change.subject] > (<int128>change.after - change.before) * <int>LONG_WAY

    cdef bint read_rule(self, int32_t index, LinearReason* rule) noexcept nogil:
        """The one behind a change, with the offset of its target moved into the constant."""
        cdef Reason cause = self.domains.changes[index].reason
        rule.sources.clear()
        rule.premises.clear()
        rule.constant, rule.takes_least = 0, False
        if cause.source < 0 or not (
            <Propagator>(<PropagationQueue>self.queue).propagators[cause.source]
        ).as_linear_reason(self.domains, cause.payload, rule):
            return False
        self.domains.work += 4 + rule.sources.size() + rule.premises.size()
        rule.constant -= rule.target.offset
        return not rule.target.is_literal and rule.target.base == self.domains.changes[index].subject

    cdef inline bint have_one_cause(self, int32_t first, int32_t second) noexcept nogil:
        cdef Reason a = self.domains.changes[first].reason, b = self.domains.changes[second].reason
        return a.source == b.source and a.payload == b.payload

    cdef int128 take_as_it_is(self, View x, Vector[Fact]* premises) noexcept nogil:
        """The lower bound of x, which becomes a premise."""
        if not x.is_literal:
            premises.push_back(bound_fact(x.base, self.domains.lower[x.base]))
            return <int128>x.scale * self.domains.lower[x.base] + x.offset
        if not self.domains.is_true(x.base):
            return x.offset
        premises.push_back(literal_fact(x.base))
        return <int128>x.scale + x.offset

    cdef void cite(self, Vector[Fact]* facts) noexcept nogil:
        cdef size_t i
        for i in range(facts.size()):
            if self.domains.level_of(facts[0][i]) > 0:
                self.premises.push_back(facts[0][i])

    cdef Reason note_premises(self) noexcept nogil:
        cdef int32_t first = self.domains.note(self.premises.size())
        cdef size_t i
        for i in range(self.premises.size()):
            self.domains.note(self.premises[i].subject)
            self.domains.note(self.premises[i].value)
        return Reason(self.source, first)

    cdef Finding refute(self) noexcept nogil:
        self.domains.fail(self.note_premises())
        return CONFLICT


@cython.final
cdef class Elimination:
    cdef Domains domains
    cdef Evidence evidence
    cdef Vector[Row] rows
    cdef Vector[int32_t] first_row  # by signed integer
    cdef LinearReason rule
    cdef Vector[Term] net
    cdef bint has_met_choice, has_met_cycle

    cdef Finding run(self, int32_t change, bint folds) noexcept nogil:
        """A term whose bound stands still may cancel if it is kept, and may let a row be rounded if it is folded."""
        cdef Finding finding = NOTHING
        cdef int32_t i = 0
        self.first_row.resize(self.domains.lower.size(), NONE)
        self.has_met_choice = self.has_met_cycle = False
        self.row_of(change)
        while i < <int32_t>self.rows.size() and not self.evidence.is_spent():
            self.read_row(i, folds)
            i += 1
        while i > 0 and finding == NOTHING and not self.evidence.is_spent():
            i -= 1
            if self.rows[i].weight > 0 and self.closes_cycle(i):
                self.has_met_cycle = True
                finding = self.conclude(i)
        for i in range(<int32_t>self.rows.size()):
            self.first_row[self.rows[i].subject] = NONE
        self.rows.clear()
        return finding

    cdef int32_t row_of(self, int32_t change) noexcept nogil:
        cdef Signed subject = self.domains.changes[change].subject
        cdef int32_t i = self.first_row[subject]
        while i != NONE and not self.evidence.have_one_cause(self.rows[i].change, change):
            i = self.rows[i].next_of_subject
        if i == NONE:
            i = self.rows.size()
            self.rows.resize(i + 1)
            self.rows[i].subject, self.rows[i].change = subject, change
            self.rows[i].next_of_subject = self.first_row[subject]
            self.first_row[subject] = i
        return i

    cdef int32_t row_behind(self, Signed subject, int32_t change) noexcept nogil:
        """The row that had last raised `subject` when the change was made."""
        if not self.evidence.creeps(subject):
            return NONE
        cdef int32_t earlier = self.domains.last_change[subject]
        while earlier >= change:
            earlier = self.domains.changes[earlier].previous
            self.domains.work += 1
        return self.row_of(earlier) if earlier >= self.evidence.level_start else NONE

    cdef void read_row(self, int32_t i, bint folds) noexcept nogil:
        cdef LinearReason* rule = &self.rule
        cdef View x
        cdef int32_t behind
        cdef size_t k
        if not self.evidence.read_rule(self.rows[i].change, rule):
            return
        if rule.takes_least and rule.sources.size() != 1:
            self.has_met_choice = True
            return
        for k in range(rule.sources.size()):
            x = rule.sources[k]
            behind = NONE if x.is_literal else self.row_behind(x.base, self.rows[i].change)
            if x.is_literal or (folds and behind == NONE):
                rule.constant += self.evidence.take_as_it_is(x, &rule.premises)
            else:
                rule.constant += x.offset
                self.rows[i].terms.push_back(Term(x.scale, x.base, behind))
        self.rows[i].weight, self.rows[i].constant = rule.target.scale, rule.constant
        self.rows[i].premises.swap(rule.premises)

    cdef bint closes_cycle(self, int32_t i) noexcept nogil:
        """Substitute the later rows, which by now speak only of earlier ones, and see if the row meets itself."""
        cdef Row* row = &self.rows[i]
        cdef Term last
        cdef bint meets_itself = False
        while True:
            self.domains.work += 2 * row.terms.size()
            merge(&row.terms)
            divide(row)
            if row.terms.empty() or row.terms.back().row < i:
                return meets_itself
            last = row.terms.back()
            row.terms.pop_back()
            if last.row == i:
                row.weight -= last.coefficient
                meets_itself = True
            elif not self.evidence.is_spent() and add_multiple(row, &self.rows[last.row], last.coefficient):
                row.parts.push_back(last.row)
            else:
                row.terms.push_back(Term(last.coefficient, last.subject, NONE))

    cdef Finding conclude(self, int32_t i) noexcept nogil:
        """From the row read as Σ net + constant ≤ 0."""
        cdef Row* row = &self.rows[i]
        cdef int128 excess = row.constant, weight = 0
        cdef double reach = fabs(<double>excess)
        cdef size_t k
        self.net_terms(row)
        for k in range(self.net.size()):
            reach += <double>self.net[k].coefficient * fabs(<double>self.domains.lower[self.net[k].subject])
            if reach > REACH_LIMIT:
                return NOTHING
            excess += self.net[k].coefficient * self.domains.lower[self.net[k].subject]
            if self.net[k].subject == row.subject ^ 1:
                weight = self.net[k].coefficient
        if excess > 0:
            self.cite_row(i, NONE, excess - 1)
            return self.evidence.refute()
        if weight == 0:
            return NOTHING
        cdef int128 bound = ceil_div(excess, weight) - self.domains.lower[row.subject ^ 1]
        if not self.evidence.is_long_way(row.change, bound):
            return NOTHING
        self.cite_row(i, row.subject ^ 1, 0)
        self.domains.raise_lower(row.subject, bound, self.evidence.note_premises())
        return LEAP

    cdef void net_terms(self, Row* row) noexcept nogil:
        cdef size_t k
        self.net = row.terms
        for k in range(self.net.size()):
            self.net[k].row = NONE
        self.net.push_back(Term(magnitude(row.weight), row.subject ^ (row.weight > 0), NONE))
        merge(&self.net)

    cdef void cite_row(self, int32_t i, Signed left_out, int128 surplus) noexcept nogil:
        """The premises of all its parts, and the bounds of its terms, which the surplus weakens."""
        cdef Vector[int32_t] waiting
        cdef Row* row
        cdef Term term
        cdef int128 room, step
        cdef size_t k
        self.evidence.premises.clear()
        waiting.push_back(i)
        while not waiting.empty():
            row = &self.rows[waiting.back()]
            waiting.pop_back()
            if not row.is_cited:
                row.is_cited = True
                self.evidence.cite(&row.premises)
                for k in range(row.parts.size()):
                    waiting.push_back(row.parts[k])
        for k in range(self.net.size()):
            term = self.net[k]
            room = <int128>self.domains.lower[term.subject] - self.domains.root_lower[term.subject]
            step = min(surplus // term.coefficient, room)
            surplus -= step * term.coefficient
            if step < room and term.subject != left_out:
                self.evidence.premises.push_back(bound_fact(term.subject, self.domains.lower[term.subject] - step))


cdef bint comes_before(Term a, Term b) noexcept nogil:
    return a.row < b.row or (a.row == b.row and a.subject < b.subject)


cdef void merge(Vector[Term]* terms) noexcept nogil:
    """Sort them by row, add up those of one subject, and let x and -x cancel where neither has a row."""
    cdef size_t k, count = 0
    cdef Term term
    cdef Term* kept
    sort(terms.data(), terms.data() + terms.size(), comes_before)
    for k in range(terms.size()):
        term = terms[0][k]
        if count > 0 and terms[0][count - 1].row == term.row and terms[0][count - 1].subject | 1 == term.subject | 1:
            kept = &terms[0][count - 1]
            kept.coefficient += term.coefficient if kept.subject == term.subject else -term.coefficient
            if kept.coefficient < 0:
                kept.coefficient, kept.subject = -kept.coefficient, kept.subject ^ 1
            count -= kept.coefficient == 0
        elif term.coefficient != 0:
            terms[0][count] = term
            count += 1
    terms.resize(count)


cdef void divide(Row* row) noexcept nogil:
    """By the common divisor of its coefficients. Rounding the constant is what refutes 2a = 2b + 1."""
    cdef int128 divisor = magnitude(row.weight)
    cdef size_t k
    for k in range(row.terms.size()):
        if divisor != 1:
            divisor = gcd(row.terms[k].coefficient, divisor)
    if divisor > 1:
        row.weight //= divisor
        row.constant = ceil_div(row.constant, divisor)
        for k in range(row.terms.size()):
            row.terms[k].coefficient //= divisor


cdef bint add_multiple(Row* row, Row* other, int128 coefficient) noexcept nogil:
    """Put the other row in the place of coefficient·other.subject, unless the numbers would grow too large."""
    if other.weight <= 0:
        return False
    cdef int128 common = gcd(coefficient, other.weight)
    cdef int128 own = other.weight // common, theirs = coefficient // common
    cdef size_t k
    if <double>own * size_of(row) + <double>theirs * size_of(other) > REACH_LIMIT:
        return False
    row.weight *= own
    row.constant = own * row.constant + theirs * other.constant
    for k in range(row.terms.size()):
        row.terms[k].coefficient *= own
    for k in range(other.terms.size()):
        row.terms.push_back(Term(theirs * other.terms[k].coefficient, other.terms[k].subject, other.terms[k].row))
    return True


cdef double size_of(Row* row) noexcept nogil:
    cdef double size = fabs(<double>row.weight) + fabs(<double>row.constant)
    cdef size_t k
    for k in range(row.terms.size()):
        size += <double>row.terms[k].coefficient
    return size


@cython.final
cdef class Shift:
    """Suppose that every member exceeds its bound by m, and one by no more than that.

    Each rule passes such a margin on. So if the rules raise all members, all exceed their bounds by more than m,
    which cannot be. The only way out is a source that stands still in a "least of" rule: it caps the margin that
    is passed on, and the members then leap by that cap.
    """

    cdef Domains domains
    cdef Evidence evidence
    cdef Vector[Signed] members
    cdef Vector[int128] heights  # of the members, as the rules raise them
    cdef Vector[int32_t] places  # in `members`, by signed integer
    cdef Vector[LinearReason] rules
    cdef Vector[Fact] still_bounds
    cdef int128 cap
    cdef bint has_cap

    cdef Finding run(self, Signed subject) noexcept nogil:
        cdef Finding finding = NOTHING
        cdef size_t i = 0
        self.places.resize(self.domains.lower.size(), NONE)
        self.admit(subject)
        while i < self.members.size() and not self.evidence.is_spent():
            self.read_rules(self.members[i])
            i += 1
        if self.raises_all():
            finding = self.conclude()
        for i in range(self.members.size()):
            self.places[self.members[i]] = NONE
        self.members.clear()
        self.heights.clear()
        self.rules.clear()
        return finding

    cdef void admit(self, Signed subject) noexcept nogil:
        if self.places[subject] == NONE:
            self.places[subject] = self.members.size()
            self.members.push_back(subject)
            self.heights.push_back(<int128>self.domains.lower[subject])

    cdef void read_rules(self, Signed subject) noexcept nogil:
        cdef int32_t change = self.domains.last_change[subject], later = NO_CHANGE, _
        cdef LinearReason rule
        cdef size_t k
        for _ in range(<int>RULES_PER_BOUND):
            if change < self.evidence.level_start:
                return
            if later == NO_CHANGE or not self.evidence.have_one_cause(change, later):
                if self.evidence.read_rule(change, &rule):
                    self.rules.push_back(rule)
                    for k in range(rule.sources.size()):
                        if not rule.sources[k].is_literal and self.evidence.creeps(rule.sources[k].base):
                            self.admit(rule.sources[k].base)
            later, change = change, self.domains.changes[change].previous

    cdef bint raises_all(self) noexcept nogil:
        cdef bint has_moved = True
        cdef size_t i, risen = 0
        self.has_cap = False
        self.evidence.premises.clear()
        while has_moved and not self.evidence.is_spent():
            has_moved = False
            for i in range(self.rules.size(), 0, -1):
                has_moved |= self.apply(&self.rules[i - 1])
            while risen < self.members.size() and self.heights[risen] > self.domains.lower[self.members[risen]]:
                risen += 1
            if risen == self.members.size():
                return True
        return False

    cdef bint apply(self, LinearReason* rule) noexcept nogil:
        """Whether it raises its target. A rule that would not pass a margin on unchanged is left out."""
        cdef int128 weight = rule.target.scale, moving = 0, still = 0, moving_weight = 0, value
        cdef bint has_still = False
        cdef View x
        cdef size_t k
        self.domains.work += 1 + rule.sources.size()
        self.still_bounds.clear()
        for k in range(rule.sources.size()):
            x = rule.sources[k]
            if x.is_literal or self.places[x.base] == NONE or (rule.takes_least and x.scale != weight):
                value = self.evidence.take_as_it_is(x, &self.still_bounds)
                still = min(still, value) if rule.takes_least and has_still else still + value
                has_still = True
            else:
                value = x.scale * self.heights[self.places[x.base]] + x.offset
                moving = min(moving, value) if rule.takes_least and moving_weight > 0 else moving + value
                moving_weight = weight if rule.takes_least else moving_weight + x.scale
        cdef int128 height = ceil_div(rule.constant + moving + (0 if rule.takes_least else still), weight)
        if moving_weight != weight or height <= self.heights[self.places[rule.target.base]]:
            return False
        if height > -self.domains.root_lower[rule.target.base ^ 1]:
            return False  # sums are known to fit in 128 bits only within the domains
        self.heights[self.places[rule.target.base]] = height
        self.evidence.cite(&rule.premises)
        self.evidence.cite(&self.still_bounds)
        if rule.takes_least and has_still:
            value = ceil_div(rule.constant + still, weight) - height
            self.cap, self.has_cap = min(self.cap, value) if self.has_cap else value, True
        return True

    cdef Finding conclude(self) noexcept nogil:
        cdef size_t i
        if not self.has_cap:
            return self.evidence.refute()
        if not self.evidence.is_long_way(self.domains.last_change[self.members[0]], self.heights[0] + self.cap):
            return NOTHING
        cdef Reason cause = self.evidence.note_premises()
        for i in range(self.members.size()):
            if not self.domains.set_lb(View(self.members[i], False, 1, 0), saturate(self.heights[i] + self.cap), cause):
                return CONFLICT
        return LEAP
