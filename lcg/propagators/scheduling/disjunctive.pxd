from lcg.propagators.poster cimport Poster
from lcg.propagators.scheduling.tasks cimport Tasks

cdef void add_disjunctive(Poster poster, Tasks* tasks, bint is_strict) except *
