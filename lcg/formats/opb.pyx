"""Reads OPB, and WBO, which adds soft constraints to it."""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libc.string cimport strchr
from libcpp.string cimport string
from libcpp.unordered_map cimport unordered_map

from lcg.formats.builder cimport ABOVE, AT_LEAST, AT_MOST, BELOW, EQUAL, UNEQUAL, Builder, ModelLiteral, Relation
from lcg.formats.cursor cimport Cursor, is_digit, is_letter

from lcg.errors import ModelError
from lcg.formats.formula import Formula

cdef enum:
    UNNUMBERED = -1
    NUMBER_DIGITS = 18


def read_opb(bytes text not None, stop):
    cdef Reader reader = Reader(text, stop)
    while not reader.cursor.is_done():
        reader.read_statement()
    formula, header = reader.builder.formula, read_header(text)
    if not reader.constraint_count and formula.sign == 0 and header.get(b"constraint") != 0:
        raise reader.cursor.unexpected("an objective or a constraint")
    formula.compare_count(header.get(b"constraint"), reader.constraint_count, "constraints")
    if header.get(b"soft", reader.soft_count) != reader.soft_count:
        formula.warn(f"the header declares {header[b'soft']} soft constraints, but the file has {reader.soft_count}")
    if b"variable" in header:
        reader.compare_variables(header[b"variable"])
    return formula.finish()


def read_header(bytes text):
    """The counts in a first line such as `* #variable= 5 #constraint= 4`."""
    line = text[:500].lstrip().partition(b"\n")[0]
    fields = [field.replace(b"=", b" ").split() for field in line.split(b"#")[1:] if line.startswith(b"*")]
    return {words[0]: int(words[1]) for words in fields if len(words) > 1 and words[1].isdigit()}


@cython.final
cdef class Reader:
    cdef Cursor cursor
    cdef Builder builder
    cdef unordered_map[string, int32_t] literals
    cdef int64_t constraint_count, soft_count
    cdef int64_t highest_number  # among the names, or UNNUMBERED if one is not x1, x2, ...
    cdef bint has_soft_constraints, has_soft_line, has_doubtful_constant

    def __init__(self, text, stop):
        self.cursor = Cursor(text, b"*", stop)
        self.builder = Builder(Formula("opb", stop))

    cdef int compare_variables(self, object declared) except -1:
        formula = self.builder.formula
        used = len(formula.variables)
        if used > declared:
            formula.warn(f"the header declares {declared} variables, but the file has {used}; is a name misspelt?")
        elif self.highest_number > declared:
            formula.warn(f"the header declares {declared} variables, but the file has x{self.highest_number}")
        if self.highest_number != UNNUMBERED and self.highest_number <= declared:
            formula.declare_variables(declared)
        return 0

    cdef int read_statement(self) except -1:
        self.builder.line = self.cursor.line
        if self.take_label(b"min"):
            self.read_objective(1)
        elif self.take_label(b"max"):
            self.read_objective(-1)
        elif self.take_label(b"soft"):
            if self.has_soft_line:
                raise ModelError("the file has a second `soft:` line", self.builder.line)
            self.has_soft_line = True
            self.claim_objective(True)
            if self.cursor.at[0] != c';':
                self.builder.formula.top = self.cursor.integer("the top cost or `;`")
        else:
            self.read_constraint()
        if not self.cursor.take(c';'):
            raise self.cursor.unexpected("`;`")
        return self.cursor.skip_space_and_comments()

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
            self.soft_count += 1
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
        cdef Cursor cursor = self.cursor
        if cursor.take_symbol(b">=") or cursor.take_symbol(b"\xe2\x89\xa5"):  # ≥
            return AT_LEAST
        if cursor.take_symbol(b"==") or cursor.take(c'='):
            return EQUAL
        if cursor.take_symbol(b"<=") or cursor.take_symbol(b"\xe2\x89\xa4"):  # ≤
            return AT_MOST
        if cursor.take_symbol(b"!=") or cursor.take_symbol(b"<>") or cursor.take_symbol(b"\xe2\x89\xa0"):  # ≠
            return UNEQUAL
        if cursor.take(c'>'):
            return ABOVE
        if cursor.take(c'<'):
            return BELOW
        raise cursor.unexpected("a term, or a relation such as `>=`")

    cdef int read_sum(self) except -1:
        cdef const char* start = self.cursor.at
        cdef bint needs_variable
        while self.starts_literal() or is_digit(self.cursor.at[0]) or self.starts_sign():
            needs_variable = self.cursor.at != start and not self.starts_sign()
            coefficient = self.read_sign()
            if not self.starts_literal():
                coefficient *= self.cursor.integer("a coefficient")
                if is_digit(self.cursor.at[0]):
                    raise self.cursor.unexpected("a variable")
            while self.cursor.take(c'*') or self.starts_literal():
                self.builder.literals.push_back(self.read_literal())
            if needs_variable and self.builder.literals.empty() and not self.has_doubtful_constant:
                self.has_doubtful_constant = True  # as in `2 x 1`, which may mean `2 x1`
                self.builder.formula.warn("a number with no sign and no variable is added", self.cursor.last_line)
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
        cdef int64_t number
        if not is_letter(start[0]):
            raise self.cursor.unexpected("a variable")
        while is_letter(end[0]) or is_digit(end[0]) or (end[0] and strchr(b"[]{}^.", end[0])):
            end += 1
        cdef int32_t* entry = &self.literals[string(start, end - start)]  # one above the literal
        if entry[0] == 0:
            entry[0] = 1 + self.builder.new_variable(start[:end - start].decode())
            if self.highest_number != UNNUMBERED:
                number = number_in(start, end)
                self.highest_number = number if number == UNNUMBERED else max(number, self.highest_number)
        self.cursor.at = end
        self.cursor.skip_space()
        return entry[0] - 1 + is_negated


cdef int64_t number_in(const char* start, const char* end) noexcept:
    """12 for the name x12."""
    cdef int64_t number = 0
    cdef Py_ssize_t i
    if start[0] != c'x' or not 1 < end - start <= NUMBER_DIGITS or start[1] == c'0':
        return UNNUMBERED
    for i in range(1, end - start):
        if not is_digit(start[i]):
            return UNNUMBERED
        number = 10 * number + (start[i] - c'0')
    return number
