from lcg.engine.engine cimport Engine
from lcg.propagators.alldifferent.value_graph cimport ValueGraph

cdef void post_distinct_columns(Engine engine, ValueGraph graph) except *
