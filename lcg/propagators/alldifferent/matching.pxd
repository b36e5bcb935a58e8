from lcg.engine.engine cimport Engine
from lcg.propagators.alldifferent.value_graph cimport ValueGraph

cdef void add_matching(Engine engine, ValueGraph graph, bint is_required) except *
