from lcg.engine.atoms cimport View
from lcg.engine.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.propagators.diagram cimport Edge

cdef void add_path_cost(Engine engine, Vector[Edge]* edges, View total) except *
