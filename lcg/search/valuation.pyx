"""A solution in terms that hold for every engine that has loaded the same model."""

cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.engine.domains cimport ORDER, PLAIN, Domains, Meaning
from lcg.loading.loader cimport Loader


@cython.final
cdef class Valuation:
    def __init__(self, Loader loader not None):
        """Of the solution that the engine has just found."""
        self.truth, self.lower = loader.engine.domains.truth, loader.engine.domains.lower
        self.truth.resize(2 * loader.boolean_count)
        self.lower.resize(2 * loader.integer_count)

    cdef int64_t value_of(self, Domains domains, View x) noexcept:
        """Of a variable that came with the model, or of an atom of one, neither negated nor scaled."""
        if not x.is_literal:
            return self.lower[x.base]
        if domains.roles[x.base >> 1] == PLAIN:
            return self.truth[x.base] > 0
        cdef Meaning meaning = domains.meanings[x.base >> 1]
        cdef int64_t value = self.lower[2 * meaning.integer]
        return value >= meaning.value if domains.roles[x.base >> 1] == ORDER else value == meaning.value
