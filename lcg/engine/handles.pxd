cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View

cdef enum Relation:
    AT_LEAST, AT_MOST, EQUAL, NOT_EQUAL


@cython.final
cdef class Integer:
    cdef View view


@cython.final
cdef class Atom:
    cdef readonly Integer subject
    cdef Relation relation
    cdef readonly int64_t value


cdef inline Integer integer_of(View view):
    cdef Integer integer = Integer.__new__(Integer)
    integer.view = view
    return integer


cdef inline Atom atom_of(Integer subject, Relation relation, int64_t value):
    cdef Atom atom = Atom.__new__(Atom)
    atom.subject, atom.relation, atom.value = subject, relation, value
    return atom
