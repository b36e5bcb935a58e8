"""Reads DIMACS CNF, and WCNF both with a `p` line and with `h` for hard clauses."""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from lcg.formats.builder cimport Builder
from lcg.formats.cursor cimport Cursor, is_digit
from lcg.model.model cimport NO_VARIABLE

from lcg.errors import ModelError
from lcg.formats.formula import Formula, require_count

LARGEST_INDEX = 10**8  # a MaxSAT solution has a character for each index


def read_dimacs(bytes text not None, stop, dialect):
    """The dialect, "cnf" or "wcnf", applies where the file has no `p` line."""
    cdef Reader reader = Reader(text, stop, dialect)
    cdef int64_t count = 0
    declared = reader.read_header()
    if declared is None and reader.cursor.is_done() and not reader.is_weighted:
        raise reader.cursor.unexpected("`p cnf` or a clause")
    while not reader.cursor.is_done() and reader.cursor.at[0] != c'%':  # which ends SATLIB's files
        reader.read_clause()
        count += 1
    require_count(declared, count, "clauses")
    formula = reader.builder.formula
    formula.dialect, formula.sign = ("wcnf", 1) if reader.is_weighted else ("cnf", 0)
    return formula.finish()


@cython.final
cdef class Reader:
    cdef Cursor cursor
    cdef Builder builder
    cdef unordered_map[int32_t, int32_t] literals
    cdef bint is_weighted
    cdef object hard_weight  # or None

    def __init__(self, text, stop, dialect):
        self.cursor = Cursor(text, b"c", stop)
        self.builder = Builder(Formula(dialect))
        self.is_weighted = dialect == "wcnf"

    cdef object read_header(self):
        """The number of clauses, or None."""
        cdef int32_t line = self.cursor.line
        if not self.cursor.take_word(b"p"):
            return None
        self.is_weighted = self.cursor.take_word(b"wcnf")
        if not self.is_weighted and not self.cursor.take_word(b"cnf"):
            raise self.cursor.unexpected("`cnf` or `wcnf`")
        self.builder.formula.declared_variables = self.cursor.integer("the number of variables")
        count = self.cursor.integer("the number of clauses")
        if self.is_weighted and self.cursor.line == line and is_digit(self.cursor.at[0]):
            self.hard_weight = self.cursor.integer("the weight of hard clauses")
        return count

    cdef int read_clause(self) except -1:
        weight = None
        self.builder.line = self.cursor.line
        if self.is_weighted and not self.cursor.take_word(b"h"):
            weight = self.cursor.integer("a weight or `h`")
            if weight < 0:
                raise ModelError(f"the weight {weight} is negative", self.builder.line)
        while self.read_literal():
            pass
        if weight is None or (self.hard_weight is not None and weight >= self.hard_weight):
            return self.builder.add_clause(NO_VARIABLE)
        return self.builder.add_soft_clause(weight)

    cdef bint read_literal(self) except -1:
        """False for the 0 that ends a clause."""
        number = self.cursor.integer("a literal, or the 0 that ends the clause")
        if not -LARGEST_INDEX <= number <= LARGEST_INDEX:
            raise ModelError(f"a variable's index is above the limit of {LARGEST_INDEX}", self.builder.line)
        cdef int32_t index = number
        if index == 0:
            return False
        cdef int32_t* entry = &self.literals[max(index, -index)]  # one above the literal
        if entry[0] == 0:
            entry[0] = 1 + self.builder.new_variable(max(index, -index))
        self.builder.literals.push_back(entry[0] - 1 + (index < 0))
        return True
