from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine

cdef void add_square(Engine engine, View x, View z) except *
