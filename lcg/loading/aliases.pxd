from libc.stdint cimport uint8_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.model cimport Model

cdef void choose_views(Model model, Engine engine, Vector[View]* views, Vector[uint8_t]* absorbed) except *
