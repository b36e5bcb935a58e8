from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.model.basics.containers cimport Vector
from lcg.propagators.graph.graph cimport Graph

cdef void add_dual_ascent(Engine engine, Graph* graph, Vector[int64_t]* weights, View limit) except *
