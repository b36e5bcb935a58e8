from lcg.engine.atoms cimport Literal
from lcg.engine.engine cimport Engine
from lcg.propagators.linear.sums cimport Sum

cdef void add_inequality(Engine engine, Literal condition, Sum total) except *
