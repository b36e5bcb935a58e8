"""The strict forms of OPB and WCNF, which a proof checker demands. Our own readers are lenient."""

from libc.string cimport memcpy, strchr, strncmp

from lcg.formats.cursor cimport is_digit, is_letter
from lcg.model.basics.containers cimport Vector


def is_standard_opb(bytes text not None):
    """Each line is a comment, or one objective or constraint whose terms are a number and one literal."""
    cdef const char* at = text
    cdef const char* end = at + len(text)
    while at < end:
        at = line_end(at) if at[0] == c'*' else after_statement(after_blanks(at))
        if at == NULL:
            return False
        at += 1
    return True


def without_header(bytes text not None, bytes top):
    """WCNF with a clause on each line, without the `p` line and with `h` for a weight of at least the top."""
    cdef const char* at = text
    cdef const char* end = at + len(text)
    cdef const char* rest
    cdef Vector[char] lines
    cdef size_t size = 0
    lines.resize(len(text) + 1)
    while at < end:
        at = rest = after_blanks(at)
        while is_digit(rest[0]):
            rest += 1
        if top is not None and reaches(at, rest, top, len(top)):
            lines[size], size, at = c'h', size + 1, rest
        rest = line_end(at) + 1
        if at[0] != c'p':
            memcpy(&lines[size], at, rest - at)
            size += rest - at
            lines[size - 1] = c'\n'
        at = rest
    return lines.data()[:size]


cdef bint reaches(const char* start, const char* end, const char* number, Py_ssize_t length) noexcept:
    """Whether the digits spell at least the number."""
    while end - start > 1 and start[0] == c'0':
        start += 1
    return end - start > length or (end - start == length and strncmp(start, number, length) >= 0)


cdef const char* line_end(const char* at) noexcept:
    while not is_line_end(at):
        at += 1
    return at


cdef const char* after_statement(const char* at) noexcept:
    """The end of the line, or NULL."""
    cdef bint is_objective = strncmp(at, "min:", 4) == 0 or strncmp(at, "max:", 4) == 0
    if is_line_end(at):
        return at
    at = after_terms(after_blanks(at + 4) if is_objective else at)
    if at != NULL and not is_objective:
        at += (at[0] == c'>' or at[0] == c'<') and at[1] == c'='
        at = after_number(after_blanks(at + 1)) if at[0] == c'=' else NULL
    if at == NULL or at[0] != c';':
        return NULL
    at = after_blanks(at + 1)
    return at if is_line_end(at) else NULL


cdef const char* after_terms(const char* at) noexcept:
    cdef const char* name
    while is_digit(at[0]) or at[0] == c'+' or at[0] == c'-':
        at = after_number(at)
        if at == NULL or is_digit((at - 1)[0]):
            return NULL
        name = at = at + (at[0] == c'~')
        while is_letter(at[0]) or is_digit(at[0]) or (at[0] and strchr("[]{}^", at[0])):
            at += 1
        if at - name < 2 or not is_letter(name[0]) or at[0] == c'+' or at[0] == c'-':
            return NULL
        at = after_blanks(at)
    return at


cdef const char* after_number(const char* at) noexcept:
    at += at[0] == c'+' or at[0] == c'-'
    if not is_digit(at[0]):
        return NULL
    while is_digit(at[0]):
        at += 1
    return after_blanks(at)


cdef inline const char* after_blanks(const char* at) noexcept:
    while at[0] == c' ' or at[0] == c'\t' or at[0] == c'\r':
        at += 1
    return at


cdef inline bint is_line_end(const char* at) noexcept:
    return at[0] == c'\n' or at[0] == 0
