from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.propagators.scheduling.tasks cimport Tasks

cdef void add_resource(Engine engine, Tasks* tasks, View capacity) except *
