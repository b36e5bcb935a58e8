from lcg.propagators.graph.graph cimport Graph
from lcg.propagators.poster cimport Poster

cdef int read_graph(Poster poster, Graph* graph, bint is_directed) except -1
