from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine

cdef void add_times(Engine engine, View x, View y, View z) except *
