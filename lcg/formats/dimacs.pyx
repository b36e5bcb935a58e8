"""Reads DIMACS CNF, and WCNF both with a `p` line and with `h` for hard clauses."""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from lcg.formats.builder cimport Builder
from lcg.formats.cursor cimport Cursor, is_digit
from lcg.model.model cimport NO_VARIABLE

from lcg.errors import ModelError
from lcg.formats.formula import Formula

LARGEST_INDEX = 10**8  # a MaxSAT solution has a character for each index


def read_dimacs(bytes text not None, stop, dialect):
    """The dialect, "cnf" or "wcnf", applies where the file has no `p` line."""
    cdef Reader reader = Reader(text, stop, dialect)
    reader.read_header()
    if reader.declared_clauses is None and reader.cursor.is_done() and not reader.is_weighted:
        raise reader.cursor.unexpected("`p cnf` or a clause")
    while not reader.cursor.is_done() and reader.cursor.at[0] != c'%':
        reader.read_clause()
    reader.read_ending()
    reader.compare_with_header()
    formula = reader.builder.formula
    formula.dialect, formula.sign = ("wcnf", 1) if reader.is_weighted else ("cnf", 0)
    formula.has_clauses_by_line = not (reader.shared_line or reader.broken_line)
    formula.has_header, formula.hard_weight = reader.declared_clauses is not None, reader.hard_weight
    return formula.finish()


@cython.final
cdef class Reader:
    cdef Cursor cursor
    cdef Builder builder
    cdef unordered_map[int32_t, int32_t] literals
    cdef bint is_weighted
    cdef object declared_variables, declared_clauses, hard_weight  # or None
    cdef int64_t clause_count
    cdef int32_t highest_index
    # The first line with each sign of a 0 too many or too few, or 0.
    cdef int32_t empty_clause_line, shared_line, broken_line

    def __init__(self, text, stop, dialect):
        self.cursor = Cursor(text, b"c", stop)
        self.builder = Builder(Formula(dialect, stop))
        self.is_weighted = dialect == "wcnf"

    cdef int read_header(self) except -1:
        cdef int32_t line = self.cursor.line
        if not self.cursor.take_word(b"p"):
            return 0
        self.is_weighted = self.cursor.take_word(b"wcnf")
        if not self.is_weighted and not self.cursor.take_word(b"cnf"):
            raise self.cursor.unexpected("`cnf` or `wcnf`")
        self.declared_variables = self.read_count("the number of variables")
        self.declared_clauses = self.read_count("the number of clauses")
        if self.is_weighted and self.continues_line() and is_digit(self.cursor.at[0]):
            self.hard_weight = self.read_count("the weight of hard clauses")
        if self.continues_line() and self.cursor.line == line:
            self.builder.formula.warn("the rest of the `p` line is read as a clause", line)
        return 0

    cdef object read_count(self, str what):
        if not self.continues_line():
            self.builder.formula.warn(f"the `p` line ends early, so this line gives {what}", self.cursor.line)
        if self.cursor.at[0] == c'-':
            raise self.cursor.unexpected(what)
        return self.cursor.integer(what)

    cdef inline bint continues_line(self) noexcept:
        return self.cursor.line == self.cursor.last_line and not self.cursor.is_done()

    cdef int read_ending(self) except -1:
        """SATLIB's files end with `%` and `0`. Anything else after a `%` may be clauses."""
        if self.cursor.at[:self.cursor.end - self.cursor.at].split(None, 2) in ([], [b"%"], [b"%", b"0"]):
            return 0
        if self.clause_count != self.declared_clauses:
            raise ModelError("`%` ends the clauses, but more text follows; a comment starts with `c`", self.cursor.line)
        self.builder.formula.warn("the text after `%` is ignored", self.cursor.line)
        return 0

    cdef int compare_with_header(self) except -1:
        """Where the header's count does not vouch for the clauses, their layout must."""
        formula, declared = self.builder.formula, self.declared_clauses
        if declared is not None and self.clause_count > declared and self.empty_clause_line:
            raise ModelError(
                f"a stray 0 makes an empty clause: the header declares {declared} clauses, "
                f"but the file has {self.clause_count}",
                self.empty_clause_line,
            )
        formula.compare_count(declared, self.clause_count, "clauses")
        if self.clause_count != declared:
            for line, cause in (
                (self.empty_clause_line, "this clause is empty, so it cannot hold; is its 0 a stray one?"),
                (self.shared_line, "a second clause starts on this line; is the 0 before it a stray one?"),
                (self.broken_line, "this clause goes on in the next line; is its 0 missing?"),
            ):
                if line:
                    formula.warn(cause, line)
        if declared is not None:
            formula.declare_variables(self.declared_variables)
            if self.highest_index > self.declared_variables:
                formula.warn(
                    f"the header declares {self.declared_variables} variables, "
                    f"but the file has the variable {self.highest_index}"
                )
        return 0

    cdef int read_clause(self) except -1:
        weight = None
        self.builder.line = self.cursor.line
        if self.clause_count and self.continues_line() and not self.shared_line:
            self.shared_line = self.builder.line
        self.clause_count += 1
        if self.is_weighted and not self.cursor.take_word(b"h"):
            weight = self.cursor.integer("a weight or `h`")
            if weight < 0:
                raise ModelError(f"the weight {weight} is negative", self.builder.line)
        while self.read_literal():
            pass
        if self.builder.literals.empty() and not self.empty_clause_line:
            self.empty_clause_line = self.builder.line
        if self.cursor.last_line != self.builder.line and not self.broken_line:
            self.broken_line = self.builder.line
        if weight is None or (self.hard_weight is not None and weight >= self.hard_weight):
            return self.builder.add_clause(NO_VARIABLE)
        if self.builder.literals.size() != 1:  # its control is the next variable
            self.builder.formula.soft_clauses[self.builder.model.variables.size()] = self.clause_count
            self.builder.formula.has_empty_soft_clause |= self.builder.literals.empty()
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
            self.highest_index = max(self.highest_index, index, -index)
        self.builder.literals.push_back(entry[0] - 1 + (index < 0))
        return True
