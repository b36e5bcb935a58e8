cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t

from lcg.model.basics.stop cimport Stop

cdef enum Token:
    END, INVALID, NAME, INTEGER, DECIMAL, INFINITE, STRING
    COLON, DOUBLE_COLON, SEMICOLON, COMMA, DOTS, EQUALS
    OPEN_PAREN, CLOSE_PAREN, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE
    ARRAY, BOOL, CONSTRAINT, FALSE, FLOAT, INT, MAXIMIZE, MINIMIZE, OF, PREDICATE, SATISFY, SET, SOLVE
    TRUE, UNION, VAR

# A piece of the text, which outlives it.
cdef struct Word:
    const char* start
    uint32_t length
    uint32_t hash  # of a name only


@cython.final
cdef class Tokens:
    cdef bytes text
    cdef Stop stop
    cdef const char* cursor
    cdef const char* end
    cdef const char* next_poll
    cdef const char* item_start
    cdef int32_t item_line
    # The current token:
    cdef Token kind
    cdef Word word
    cdef int64_t number
    cdef int32_t line

    cdef int advance(self) except -1
    cdef int reject(self) except -1

    cdef inline void begin_item(self) noexcept:
        self.item_start = self.word.start
        self.item_line = self.line

    cdef inline bint accept(self, Token kind) except -1:
        if self.kind != kind:
            return False
        self.advance()
        return True

    cdef inline int expect(self, Token kind) except -1:
        return self.advance() if self.kind == kind else self.reject()

    cdef inline bint has_element(self, Token closing, bint first) except -1:
        """Step to the next element of a comma-separated list, or else past its closing bracket."""
        if self.accept(closing):
            return False
        if not first:
            self.expect(COMMA)
        return True


# A macro, so that the compiler always folds the literal into a few comparisons.
cdef extern from "<cstring>":
    """
    #define WORD_IS(word, literal) \
        ((word).length == strlen(literal) && memcmp((word).start, literal, strlen(literal)) == 0)
    """
    bint word_is "WORD_IS" (Word word, const char* literal) noexcept


cdef inline str spelling(Word word):
    return word.start[:word.length].decode("utf-8", "replace")
