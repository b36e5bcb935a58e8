from lcg.propagators.loader cimport Loader
from lcg.propagators.tasks cimport Tasks

cdef void add_disjunctive(Loader loader, Tasks* tasks, bint is_strict) except *
