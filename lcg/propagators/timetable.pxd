from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.propagators.tasks cimport Tasks

cdef void add_timetable(Engine engine, Tasks* tasks, View capacity) except *
