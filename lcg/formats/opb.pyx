"""Reads OPB, and WBO, which adds soft constraints to it."""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libc.string cimport strchr
from libcpp.string cimport string
from libcpp.unordered_map cimport unordered_map

from lcg.formats.builder cimport AT_LEAST, AT_MOST, EQUAL, Builder, ModelLiteral, Relation
from lcg.formats.cursor cimport Cursor, is_digit, is_letter

from lcg.errors import ModelError
from lcg.formats.formula import Formula, require_count


def read_opb(bytes text not None, stop):
    cdef Reader reader = Reader(text, stop)
    while not reader.cursor.is_done():
        reader.read_statement()
    if not reader.constraint_count and reader.builder.formula.sign == 0 and declared_constraints(text) != 0:
        raise reader.cursor.unexpected("an objective or a constraint")
    require_count(declared_constraints(text), reader.constraint_count, "constraints")
    return reader.builder.formula.finish()


def declared_constraints(bytes text):
    line = text[:500].lstrip().partition(b"\n")[0]
    words = line.partition(b"#constraint=")[2].split() if line.startswith(b"*") else []
    return int(words[0]) if words and words[0].isdigit() else None


@cython.final
cdef class Reader:
    cdef Cursor cursor
    cdef Builder builder
    cdef unordered_map[string, int32_t] literals
    cdef int64_t constraint_count
    cdef bint has_soft_constraints

    def __init__(self, text, stop):
        self.cursor = Cursor(text, b"*", stop)
        self.builder = Builder(Formula("opb"))

    cdef int read_statement(self) except -1:
        self.builder.line = self.cursor.line
        if self.take_label(b"min"):
            self.read_objective(1)
        elif self.take_label(b"max"):
            self.read_objective(-1)
        elif self.take_label(b"soft"):
            self.claim_objective(True)
            if self.cursor.at[0] != c';':
                self.builder.formula.top = self.cursor.integer("the top cost or `;`")
        else:
            self.read_constraint()
        if not self.cursor.take(c';'):
            raise self.cursor.unexpected("`;`")
        return 0

    cdef bint take_label(self, const char* word) except -1:
        """Without a colon, the word is a variable."""
        cdef const char* at = self.cursor.at
        cdef int32_t line = self.cursor.line
        if self.cursor.take_word(word) and self.cursor.take(c':'):
            return True
        self.cursor.at, self.cursor.line = at, line
        return False

    cdef int claim_objective(self, bint is_soft) except -1:
        if self.builder.formula.sign != 0 and not (is_soft and self.has_soft_constraints):
            raise ModelError("the file has a second objective, or soft constraints beside one", self.builder.line)
        self.builder.formula.sign = 1
        self.has_soft_constraints = is_soft
        return 0

    cdef int read_objective(self, int sign) except -1:
        self.claim_objective(False)
        self.read_sum()
        return self.builder.end_objective(sign)

    cdef int read_constraint(self) except -1:
        weight = None
        if self.cursor.take(c'['):
            self.claim_objective(True)
            weight = self.cursor.integer("a weight")
            if weight < 0:
                raise ModelError(f"the weight {weight} is negative", self.builder.line)
            if not self.cursor.take(c']'):
                raise self.cursor.unexpected("`]`")
        self.read_sum()
        cdef Relation relation = self.read_relation()
        self.constraint_count += 1
        return self.builder.end_constraint(relation, self.read_sign() * self.cursor.integer("a bound"), weight)

    cdef Relation read_relation(self) except *:
        cdef const char* at = self.cursor.at
        if (at[0] == c'>' or at[0] == c'<') and at[1] == c'=':
            self.cursor.at += 1
        if not self.cursor.take(c'='):
            raise self.cursor.unexpected("a term, `>=`, `=` or `<=`")
        return AT_LEAST if at[0] == c'>' else AT_MOST if at[0] == c'<' else EQUAL

    cdef int read_sum(self) except -1:
        while self.starts_literal() or is_digit(self.cursor.at[0]) or self.starts_sign():
            coefficient = self.read_sign()
            if not self.starts_literal():
                coefficient *= self.cursor.integer("a coefficient")
                if is_digit(self.cursor.at[0]):
                    raise self.cursor.unexpected("a variable")
            while self.cursor.take(c'*') or self.starts_literal():
                self.builder.literals.push_back(self.read_literal())
            self.builder.add_product(coefficient)
        return 0

    cdef inline bint starts_sign(self) noexcept:
        return self.cursor.at[0] == c'+' or self.cursor.at[0] == c'-'

    cdef inline bint starts_literal(self) noexcept:
        return is_letter(self.cursor.at[0]) or self.cursor.at[0] == c'~'

    cdef int read_sign(self) except 0:
        if self.cursor.take(c'-'):
            return -1
        self.cursor.take(c'+')
        return 1

    cdef ModelLiteral read_literal(self) except -1:
        cdef bint is_negated = self.cursor.take(c'~')
        cdef const char* start = self.cursor.at
        cdef const char* end = start
        if not is_letter(start[0]):
            raise self.cursor.unexpected("a variable")
        while is_letter(end[0]) or is_digit(end[0]) or (end[0] and strchr(b"[]{}^.", end[0])):
            end += 1
        cdef int32_t* entry = &self.literals[string(start, end - start)]  # one above the literal
        if entry[0] == 0:
            entry[0] = 1 + self.builder.new_variable(start[:end - start].decode())
        self.cursor.at = end
        self.cursor.skip_space()
        return entry[0] - 1 + is_negated
