"""At least k of n literals. The first k + 1 are watched, so backtracking has nothing to undo."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t

from lcg.engine.atoms cimport Literal, negate
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport reason
from lcg.pb.store cimport Inequality, Store, Term, Watch, note_term, noted_index, noted_number


cdef bint lasts_longer(Term a, Term b) noexcept nogil:
    return a.coefficient > b.coefficient


@cython.final
cdef class Cardinalities(Store):
    """A reason notes the watched literal that was false. The unwatched ones then all are, and stay put."""

    def __cinit__(self):
        self.explains_cheaply = True

    cdef void attach(self, int32_t number) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[number]
        cdef Term* terms = inequality.terms.data()
        cdef int32_t i, count = inequality.terms.size()
        if self.domains.level > 0:
            for i in range(count):  # the coefficients are all 1, and lend their place to the sort key
                terms[i].coefficient = INT32_MAX
                if self.domains.is_false(terms[i].literal):
                    terms[i].coefficient = self.domains.assignments[terms[i].literal >> 1].level
            stable_sort(terms, terms + count, lasts_longer)
            for i in range(count):
                terms[i].coefficient = 1
        inequality.watch_cursor = inequality.degree + 1
        for i in range(inequality.degree + 1):
            self.watch(number, i)

    cdef bint check(self, int32_t number) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[number]
        cdef int32_t i
        for i in range(inequality.degree, <int32_t>inequality.terms.size()):
            if not self.domains.is_false(inequality.terms[i].literal):
                return True
        return self.force_watched(number, inequality.degree)

    cdef bint visit(self, Literal literal) noexcept nogil:
        cdef Vector[Watch]* watches = &self.watches[literal]
        cdef Watch watch
        cdef size_t i, kept = 0
        cdef bint consistent = True
        self.domains.work += 4 * watches.size()
        for i in range(watches.size()):
            watch = watches[0][i]
            if consistent and self.replace_watch(watch):
                continue
            watches[0][kept] = watch
            kept += 1
            consistent = consistent and self.force_watched(watch.inequality, watch.index)
        watches.resize(kept)
        return consistent

    cdef inline bint replace_watch(self, Watch watch) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[watch.inequality]
        cdef Term* terms = inequality.terms.data()
        cdef int32_t first = inequality.degree + 1, count = inequality.terms.size()
        cdef int32_t at = inequality.watch_cursor, tried
        for tried in range(count - first):
            if not self.domains.is_false(terms[at].literal):
                terms[at].literal, terms[watch.index].literal = terms[watch.index].literal, terms[at].literal
                inequality.watch_cursor = at
                self.watch(watch.inequality, watch.index)
                self.domains.work += tried
                return True
            at = at + 1 if at + 1 < count else first
        self.domains.work += count - first
        return False

    cdef bint force_watched(self, int32_t number, int32_t falsified) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[number]
        cdef int32_t i, payload = note_term(self.domains, number, falsified)
        self.domains.work += inequality.degree
        for i in range(inequality.degree + 1):
            if i != falsified and not self.domains.set_true(inequality.terms[i].literal, reason(self, payload)):
                return False
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[noted_number(self.domains, payload)]
        cdef int32_t i
        self.bump(inequality)
        why.because(negate(inequality.terms[noted_index(self.domains, payload)].literal))
        for i in range(inequality.degree + 1, <int32_t>inequality.terms.size()):
            why.because(negate(inequality.terms[i].literal))
