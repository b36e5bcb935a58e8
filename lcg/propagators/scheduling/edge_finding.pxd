from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.propagators.scheduling.tasks cimport Tasks

# These only strengthen a constraint that something else enforces, and do nothing if energies could overflow.
# No two tasks of the disjunctive one may overlap, whatever their demands.
cdef void add_cumulative_edge_finder(Engine engine, Tasks* tasks, View capacity) except *
cdef void add_disjunctive_edge_finder(Engine engine, Tasks* tasks) except *
