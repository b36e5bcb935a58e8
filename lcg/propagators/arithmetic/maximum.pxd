from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

cdef void add_maximum(Engine engine, Vector[View]* xs, View result) except *
cdef void add_abs(Engine engine, View x, View result) except *
