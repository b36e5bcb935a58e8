cimport cython
from libc.stdint cimport int32_t

from lcg.model.basics.stop cimport Stop


@cython.final
cdef class Cursor:
    cdef bytes text
    cdef const char* at
    cdef const char* end
    cdef int32_t line
    cdef int32_t last_line  # of the token before this one
    cdef char comment  # makes a comment of the line that it begins
    cdef Stop stop
    cdef unsigned int steps

    cdef int skip_space(self) except -1
    cdef int skip_space_and_comments(self) except -1
    cdef bint take_symbol(self, const char* symbol) except -1
    cdef object integer(self, str what)
    cdef bint take_word(self, const char* word) except -1
    cdef object unexpected(self, str wanted)

    # The cursor rests on the start of a token, or on the zero byte after the text.

    cdef inline bint is_done(self) noexcept:
        return self.at == self.end

    cdef inline bint take(self, char symbol) except -1:
        if self.at[0] != symbol:
            return False
        self.at += 1
        self.skip_space()
        return True


cdef inline bint is_digit(char symbol) noexcept:
    return c'0' <= symbol <= c'9'


cdef inline bint is_letter(char symbol) noexcept:
    return c'a' <= symbol | 32 <= c'z' or symbol == c'_'
