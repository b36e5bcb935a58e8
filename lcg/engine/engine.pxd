cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport Fact, Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.handles cimport Atom
from lcg.engine.loop cimport Loop
from lcg.engine.propagator cimport Cost, Propagator


@cython.final
cdef class Engine:
    cdef Loop loop
    cdef Domains domains
    cdef PropagationQueue queue
    cdef list assumed
    cdef Vector[Literal] scratch
    cdef readonly int64_t conditional_differences  # the inequalities that say `condition → x + d ≤ y`

    # The problem grows only at the root: call `go_to_root` before any of the others.
    cpdef void go_to_root(self) noexcept
    cdef void add_propagator(self, Propagator propagator, Cost cost) except *
    cdef void post_clause(self, const Literal* literals, size_t count) noexcept
    cdef void post_some(self, Literal a, Literal b=*, Literal c=*, Literal d=*) noexcept
    cdef void post_bounds(self, View x, int64_t lower, int64_t upper) noexcept
    cdef void post_false(self) noexcept
    cdef void catch_up(self) noexcept

    cdef Fact fact_of(self, Atom atom) noexcept
