from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.model.basics.containers cimport Vector

cdef void add_nvalue(Engine engine, Vector[View]* xs, View count) except *
