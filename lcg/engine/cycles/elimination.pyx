"""Adds up the rules along a cycle, as Gauss would, until a bound depends on itself."""

cimport cython
from libc.math cimport fabs
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Signed, View, bound_fact
from lcg.engine.cycles.evidence cimport LEAP, NONE, NOTHING, Finding
from lcg.engine.propagator cimport LinearReason
from lcg.model.basics.containers cimport Vector, sort
from lcg.model.basics.integers cimport ceil_div, gcd, int128, magnitude

cdef double REACH_LIMIT = 8e37  # below 2^126


@cython.final
cdef class Elimination:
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
