from lcg.engine.engine cimport Engine
from lcg.propagators.graph.graph cimport Graph

cdef void add_acyclicity(Engine engine, Graph* graph) except *
