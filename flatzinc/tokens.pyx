"""Splits FlatZinc text into the terminals of grammar.lark."""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t, uint8_t, uint32_t
from libc.string cimport memchr, strncmp

from lcg.model.basics.stop cimport Stop

from flatzinc.errors import GrammarError
from lcg.errors import ModelError, Stopped

cdef enum:
    BYTES_BETWEEN_POLLS = 1 << 16
    NOT_A_DIGIT = 255

cdef uint8_t[256] digit_values
cdef uint8_t[256] hash_factors  # 0 for a character that no name has
cdef uint8_t[256] punctuation


cdef void classify_characters() noexcept:
    cdef int code
    for code in range(256):
        digit_values[code] = NOT_A_DIGIT
        if c"0" <= code <= c"9":
            digit_values[code], hash_factors[code] = code - c"0", 10
        elif c"a" <= code | 32 <= c"z":
            digit_values[code], hash_factors[code] = (code | 32) - c"a" + 10, 131
        punctuation[code] = INVALID
    hash_factors[c"_"] = 1
    punctuation[c":"], punctuation[c";"] = COLON, SEMICOLON
    punctuation[c","], punctuation[c"="] = COMMA, EQUALS
    punctuation[c"("], punctuation[c")"] = OPEN_PAREN, CLOSE_PAREN
    punctuation[c"["], punctuation[c"]"] = OPEN_BRACKET, CLOSE_BRACKET
    punctuation[c"{"], punctuation[c"}"] = OPEN_BRACE, CLOSE_BRACE


classify_characters()


@cython.final
cdef class Tokens:
    """A cursor over the text. The zero byte that ends every `bytes` object makes looking ahead safe."""

    def __init__(self, bytes text not None, Stop stop not None):
        self.text = text
        self.stop = stop
        self.cursor = self.next_poll = self.item_start = text
        self.end = self.cursor + len(text)
        self.line = self.item_line = 1

    cdef int advance(self) except -1:
        cdef const char* start = skip_space(self)
        cdef char first = start[0]
        if start >= self.next_poll:
            self.next_poll = start + BYTES_BETWEEN_POLLS
            if self.stop.is_due():
                raise Stopped
        self.word.start = start
        if is_digit(first) or (first == c"-" and is_digit(start[1])):
            scan_number(self)
        elif hash_factors[<uint8_t>first]:
            scan_name(self)
        elif (first == c"-" or first == c"+") and strncmp(start + 1, "infinity", 8) == 0:
            self.kind, self.cursor = INFINITE, start + 9
        elif first == c":" and start[1] == c":":
            self.kind, self.cursor = DOUBLE_COLON, start + 2
        elif first == c"." and start[1] == c".":
            self.kind, self.cursor = DOTS, start + 2
        elif first == c'"':
            scan_string(self)
        elif start == self.end:
            self.kind, self.cursor = END, start
        else:
            self.kind, self.cursor = <Token>punctuation[<uint8_t>first], start + 1
        self.word.length = self.cursor - start
        return 0

    cdef int reject(self) except -1:
        """The grammar does not allow the current token here."""
        cdef const char* text = self.text
        raise GrammarError(self.line, self.item_start - text, self.word.start - text, self.cursor - text)


cdef inline bint is_digit(char character) noexcept:
    return c"0" <= character <= c"9"


cdef inline const char* skip_digits(const char* at) noexcept:
    while is_digit(at[0]):
        at += 1
    return at


cdef inline const char* skip_space(Tokens tokens) noexcept:
    cdef const char* at = tokens.cursor
    while True:
        if at[0] > c"%":
            return at
        if at[0] == c" " or at[0] == c"\t" or at[0] == c"\f":
            at += 1
        elif at[0] == c"\n":
            at += 1
            tokens.line += at != tokens.end
        elif at[0] == c"%":
            at = <const char*>memchr(at, c"\n", tokens.end - at)
            if at == NULL:
                return tokens.end
        else:
            return at


cdef inline void scan_name(Tokens tokens) noexcept:
    """The hash reads digits as a decimal number, so `X_19_` and `X_20_` have consecutive hashes."""
    cdef const char* at = tokens.word.start
    cdef uint32_t hash = 0
    while hash_factors[<uint8_t>at[0]]:
        hash = hash * hash_factors[<uint8_t>at[0]] + at[0]
        at += 1
    tokens.cursor = at
    tokens.word.length = at - tokens.word.start
    tokens.word.hash = hash
    tokens.kind = keyword_or_name(tokens.word)


cdef inline Token keyword_or_name(Word word) noexcept:
    if word.length > 10:
        return NAME
    return (
        VAR if word_is(word, "var")
        else CONSTRAINT if word_is(word, "constraint")
        else BOOL if word_is(word, "bool")
        else INT if word_is(word, "int")
        else TRUE if word_is(word, "true")
        else FALSE if word_is(word, "false")
        else ARRAY if word_is(word, "array")
        else OF if word_is(word, "of")
        else SET if word_is(word, "set")
        else FLOAT if word_is(word, "float")
        else PREDICATE if word_is(word, "predicate")
        else SOLVE if word_is(word, "solve")
        else SATISFY if word_is(word, "satisfy")
        else MINIMIZE if word_is(word, "minimize")
        else MAXIMIZE if word_is(word, "maximize")
        else INFINITE if word_is(word, "infinity")
        else UNION if word_is(word, "union")
        else NAME
    )


cdef inline int scan_number(Tokens tokens) except -1:
    cdef bint negative = tokens.word.start[0] == c"-"
    cdef const char* at = tokens.word.start + negative
    cdef int64_t magnitude = 0, base = 10, digit
    cdef bint too_large = False
    if at[0] == c"0" and at[1] == c"x" and digit_values[<uint8_t>at[2]] < 16:
        base, at = 16, at + 2
    elif at[0] == c"0" and at[1] == c"o" and digit_values[<uint8_t>at[2]] < 8:
        base, at = 8, at + 2
    while digit_values[<uint8_t>at[0]] < base:
        digit = digit_values[<uint8_t>at[0]]
        if magnitude >= INT64_MAX // 16 and magnitude > (INT64_MAX - digit) // base:
            too_large = True
        else:
            magnitude = magnitude * base + digit
        at += 1
    tokens.cursor = skip_fraction_and_exponent(at) if base == 10 else at
    tokens.kind = INTEGER if tokens.cursor == at else DECIMAL
    tokens.number = -magnitude if negative else magnitude
    if too_large and tokens.kind == INTEGER:
        raise ModelError(f"an integer is outside the supported range ±{INT64_MAX}", tokens.line)
    return 0


cdef inline const char* skip_fraction_and_exponent(const char* at) noexcept:
    cdef const char* exponent
    if at[0] == c"." and is_digit(at[1]):
        at = skip_digits(at + 1)
    if at[0] == c"e" or at[0] == c"E":
        exponent = at + 1 + (at[1] == c"+" or at[1] == c"-")
        if is_digit(exponent[0]):
            return skip_digits(exponent)
    return at


cdef void scan_string(Tokens tokens) noexcept:
    cdef const char* at = tokens.word.start + 1
    cdef bint escaped = False
    while at != tokens.end and at[0] != c"\n":
        if at[0] == c'"' and not escaped:
            tokens.kind, tokens.cursor = STRING, at + 1
            return
        escaped = at[0] == c"\\" and not escaped
        at += 1
    tokens.kind, tokens.cursor = INVALID, at
