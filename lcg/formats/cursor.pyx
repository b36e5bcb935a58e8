"""A place in a text, with the tokens that all the competitions' formats share."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t
from libc.string cimport strlen, strncmp

from lcg.model.basics.stop cimport Stop

from lcg.errors import ModelError

cdef enum:
    WORD_DIGITS = 18  # that surely fit a machine word
    SHORT_DIGITS = 512  # that Python converts at once
    STEPS_PER_POLL = 1024  # tokens and lines


@cython.final
cdef class Cursor:
    def __init__(self, bytes text not None, bytes comment not None, Stop stop not None):
        self.text = text
        self.at = text
        self.end = self.at + len(text)
        self.line = 1
        self.comment = comment[0]
        self.stop = stop
        skip(self, True)

    cdef int skip_space(self) except -1:
        return skip(self, False)

    cdef int skip_space_and_comments(self) except -1:
        """Where a comment need not begin its line."""
        return skip(self, True)

    cdef bint take_symbol(self, const char* symbol) except -1:
        if strncmp(self.at, symbol, strlen(symbol)):
            return False
        self.at += strlen(symbol)
        self.skip_space()
        return True

    cdef object integer(self, str what):
        """Of any size, with an optional sign."""
        cdef bint is_negative = self.at[0] == c'-'
        cdef int64_t small = 0
        self.at += is_negative or self.at[0] == c'+'
        cdef const char* start = self.at
        while is_digit(self.at[0]):
            small = 10 * small + (self.at[0] - c'0') if self.at - start < WORD_DIGITS else 0
            self.at += 1
        if self.at == start:
            raise self.unexpected(what)
        if self.at[0] == c'.' or self.at[0] == c',' or (self.at[0] | 32 == c'e' and is_exponent(self.at + 1)):
            self.at = start
            raise self.unexpected(f"{what} that is an integer")
        number = small if self.at - start <= WORD_DIGITS else long_integer(start[:self.at - start], self.stop)
        self.skip_space()
        return -number if is_negative else number

    cdef bint take_word(self, const char* word) except -1:
        """In either case."""
        cdef const char* after = self.at
        while word[0] and after[0] | 32 == word[0]:
            after += 1
            word += 1
        if word[0] or is_letter(after[0]) or is_digit(after[0]):
            return False
        self.at = after
        self.skip_space()
        return True

    cdef object unexpected(self, str wanted):
        if self.is_done():
            line = self.text.rstrip().count(b"\n") + 1
            return ModelError(f"expected {wanted}, but the file ends; is it truncated?", line)
        words = self.at[:min(self.end - self.at, 20)].decode(errors="replace").split()
        return ModelError(f"expected {wanted}, but found {words[0] if words else ' '!r}", self.line)


cdef inline int skip(Cursor cursor, bint starts_line) except -1:
    cursor.last_line = cursor.line
    count_step(cursor)
    while True:
        if cursor.at[0] == c'\n':
            cursor.line += 1
            starts_line = True
            count_step(cursor)
        elif starts_line and cursor.at[0] == cursor.comment:
            while cursor.at + 1 != cursor.end and cursor.at[1] != c'\n':
                cursor.at += 1
        elif not (cursor.at[0] == c' ' or c'\t' <= cursor.at[0] <= c'\r'):
            return 0
        cursor.at += 1


cdef inline int count_step(Cursor cursor) except -1:
    cursor.steps += 1
    if cursor.steps % STEPS_PER_POLL == 0:
        cursor.stop.check()
        PyErr_CheckSignals()  # for Ctrl-C in `lcg.read`
    return 0


cdef inline bint is_exponent(const char* at) noexcept:
    return is_digit(at[at[0] == c'+' or at[0] == c'-'])


cdef object long_integer(bytes digits, Stop stop):
    if len(digits) <= SHORT_DIGITS:
        return int(digits)
    from lcg.formats.numerals import parse_integer

    return parse_integer(digits, stop)
