from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.propagators.extensional.diagram cimport Edge

cdef void add_path_cost(Engine engine, Vector[Edge]* edges, View total) except *
