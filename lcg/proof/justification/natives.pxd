cimport cython
from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Literal
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.proof.justification.claims cimport Justification
from lcg.proof.writing.scene cimport Scene


cdef class ByLemma(Justification):
    cdef bint argue(self, Scene scene) noexcept nogil


@cython.final
cdef class Cases(ByLemma):
    cdef list owned
    cdef Vector[void*] claims


cdef struct Option:
    Literal literal
    int32_t value


cdef struct Taker:
    Vector[Option] options
    Citation takes_one


cdef struct Value:
    Citation is_taken_once
    int32_t taker  # in the matching, which is kept from one argument to the next
    Literal taken_by  # the literal of that pair
    bint is_reached


@cython.final
cdef class HallSets(ByLemma):
    cdef Vector[Taker] takers
    cdef Vector[Value] values
    cdef Vector[uint8_t] is_matched  # by taker
