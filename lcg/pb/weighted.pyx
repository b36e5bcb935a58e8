"""Σ aᵢ·ℓᵢ ≥ d, with the heaviest literal first (Devriendt, Watched Propagation of 0-1 Constraints, 2020).

The margin of an inequality is the weight of its watched literals that are not false, less the degree and
the largest coefficient. While it is not negative, nothing can propagate. An inequality that would need most
of its literals watched has them all watched, and so just counts.
"""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport reason
from lcg.pb.store cimport Inequality, Store, Term, Watch, note_term, noted_index, noted_number

from lcg import tuning

cdef double MOST_TO_WATCH = tuning.PB_MOST_TO_WATCH

cdef enum:
    VIOLATED = -1  # in the place of a term's index


@cython.final
cdef class WeightedSums(Store):
    cdef Vector[int64_t] margins
    cdef Vector[uint8_t] is_counting
    cdef Vector[int64_t] falsified  # scratch: level << 32 | index

    cdef void attach(self, int32_t number) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[number]
        cdef Term* terms = inequality.terms.data()
        cdef int64_t shortfall = inequality.degree + terms[0].coefficient
        cdef int32_t i, count = inequality.terms.size(), needed = 0
        self.margins.resize(self.inequalities.size())
        self.is_counting.resize(self.inequalities.size())
        self.margins[number] = -shortfall
        while needed < count and shortfall > 0:
            shortfall -= terms[needed].coefficient
            needed += 1
        self.is_counting[number] = needed > MOST_TO_WATCH * count
        self.falsified.clear()
        for i in range(count):
            if not self.domains.is_false(terms[i].literal):
                if self.margins[number] < 0 or self.is_counting[number]:
                    self.start_watching(number, i)
            elif self.is_counting[number]:
                self.watch(number, i)
            else:
                self.falsified.push_back(<int64_t>self.domains.assignments[terms[i].literal >> 1].level << 32 | i)
        self.watch_latest_false(number)

    cdef void watch_latest_false(self, int32_t number) noexcept nogil:
        """Those that backtracking frees first make up for a negative margin."""
        cdef int64_t shortfall = -self.margins[number]
        cdef Term* terms = self.inequalities[number].terms.data()
        cdef int32_t i
        if shortfall > 0:
            sort(self.falsified.data(), self.falsified.data() + self.falsified.size())
        while shortfall > 0 and not self.falsified.empty():
            i = <int32_t>self.falsified.back()
            self.falsified.pop_back()
            terms[i].is_watched = True
            shortfall -= terms[i].coefficient
            self.watch(number, i)

    cdef inline void start_watching(self, int32_t number, int32_t index) noexcept nogil:
        cdef Term* term = &self.inequalities[number].terms[index]
        term.is_watched = True
        self.margins[number] += term.coefficient
        self.watch(number, index)

    cdef bint check(self, int32_t number) noexcept nogil:
        return self.margins[number] >= 0 or self.find_watches(number) or self.force_heavy(number)

    cdef bint visit(self, Literal literal) noexcept nogil:
        """After a conflict the remaining margins still fall, because `undo` will raise them all."""
        cdef Vector[Watch]* watches = &self.watches[literal]
        cdef int64_t* margins = self.margins.data()
        cdef Watch watch
        cdef size_t i, kept = 0
        cdef bint consistent = True
        self.domains.work += 2 * watches.size()
        for i in range(watches.size()):
            watch = watches[0][i]
            margins[watch.inequality] -= watch.coefficient
            if margins[watch.inequality] < 0 and consistent:
                if self.find_watches(watch.inequality):
                    self.inequalities[watch.inequality].terms[watch.index].is_watched = False
                    continue
                consistent = self.force_heavy(watch.inequality)
            watches[0][kept] = watch
            kept += 1
        watches.resize(kept)
        return consistent

    cdef inline bint find_watches(self, int32_t number) noexcept nogil:
        """Whether the margin could be restored."""
        cdef Inequality* inequality = &self.inequalities[number]
        if inequality.visited_in != self.descent:
            inequality.visited_in = self.descent
            inequality.watch_cursor = inequality.propagation_cursor = 0
        if self.is_counting[number]:
            return False
        cdef Term* terms = inequality.terms.data()
        cdef int8_t* truth = self.domains.truth.data()
        cdef int32_t i = inequality.watch_cursor, count = inequality.terms.size()
        while i < count and self.margins[number] < 0:
            if not terms[i].is_watched and truth[terms[i].literal] >= 0:
                self.start_watching(number, i)
            i += 1
        self.domains.work += 2 + i - inequality.watch_cursor
        inequality.watch_cursor = i
        return self.margins[number] >= 0

    cdef inline bint force_heavy(self, int32_t number) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[number]
        cdef Term* terms = inequality.terms.data()
        cdef int64_t slack = self.margins[number] + terms[0].coefficient
        cdef int32_t i = inequality.propagation_cursor, count = inequality.terms.size()
        if slack < 0:
            return self.domains.fail(reason(self, note_term(self.domains, number, VIOLATED)))
        while i < count and terms[i].coefficient > slack:
            if self.domains.truth[terms[i].literal] == 0:
                self.domains.assign(terms[i].literal, reason(self, note_term(self.domains, number, i)))
            i += 1
        self.domains.work += 4 + i - inequality.propagation_cursor
        inequality.propagation_cursor = i
        return True

    cdef void undo(self, int32_t level) noexcept nogil:
        cdef size_t i, j
        if not self.inequalities.empty():
            for i in range(<size_t>self.domains.levels[level].trail, self.head):
                self.restore_margins(self.domains.trail[i])
            for i in range(level + 1, min(<size_t>self.domains.level + 1, self.domains.latecomers.size())):
                for j in range(self.domains.latecomers[i].size()):
                    self.restore_margins(self.domains.latecomers[i][j])
        Store.undo(self, level)

    cdef inline void restore_margins(self, int32_t entry) noexcept nogil:
        if not self.is_watched(entry):
            return
        cdef Watch* watches = self.watches[entry].data()
        cdef int64_t* margins = self.margins.data()
        cdef size_t i
        for i in range(self.watches[entry].size()):
            margins[watches[i].inequality] += watches[i].coefficient

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """The heaviest false literals that suffice."""
        cdef Inequality* inequality = &self.inequalities[noted_number(self.domains, payload)]
        cdef Term* terms = inequality.terms.data()
        cdef int32_t i, forced = noted_index(self.domains, payload)
        cdef int64_t slack = inequality.excess - (terms[forced].coefficient if forced != VIOLATED else 0)
        self.bump(inequality)
        i = 0
        while slack >= 0:
            if why.is_false(terms[i].literal):
                why.because(negate(terms[i].literal))
                slack -= terms[i].coefficient
            i += 1
        self.domains.work += i
