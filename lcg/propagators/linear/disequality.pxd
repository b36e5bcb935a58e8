from lcg.engine.atoms cimport Literal, View
from lcg.engine.engine cimport Engine
from lcg.propagators.linear.sums cimport Sum

cdef void add_disequality(Engine engine, Literal condition, Sum total) except *
cdef void add_differ(Engine engine, dict neighbourhoods, View x, View y) except *
