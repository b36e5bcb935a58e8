"""Variables and atoms as Python objects, for the strategies."""

cimport cython

from lcg.engine.atoms cimport minus

SIGNS = ("≥", "≤", "=", "≠")


@cython.final
cdef class Integer:
    """A view of a variable of one engine. Handles compare by identity."""

    def __neg__(self):
        return integer_of(minus(self.view))

    def __repr__(self):
        return f"{self.view.scale}·{'b' if self.view.is_literal else 'x'}{self.view.base}{self.view.offset:+}"

    def at_least(self, value):
        return atom_of(self, AT_LEAST, value)

    def at_most(self, value):
        return atom_of(self, AT_MOST, value)

    def equals(self, value):
        return atom_of(self, EQUAL, value)

    def differs_from(self, value):
        return atom_of(self, NOT_EQUAL, value)


@cython.final
cdef class Atom:
    def __invert__(self):
        if self.relation == AT_LEAST:
            return atom_of(self.subject, AT_MOST, self.value - 1)
        if self.relation == AT_MOST:
            return atom_of(self.subject, AT_LEAST, self.value + 1)
        return atom_of(self.subject, NOT_EQUAL if self.relation == EQUAL else EQUAL, self.value)

    def __repr__(self):
        return f"[{self.subject} {self.sign} {self.value}]"

    @property
    def sign(self):
        return SIGNS[<int>self.relation]
