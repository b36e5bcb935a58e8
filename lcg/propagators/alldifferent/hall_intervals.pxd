from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

cdef void add_hall_intervals(Engine engine, Vector[View]* xs, bint is_required) except *
