"""The text of a proof, and the numbers of its constraints.

Literals are numbered as in the engine, but over the proof's own variables. Variable 0 is the constant true.
"""

cimport cython
from libc.stdint cimport int32_t, uint64_t
from libc.stdio cimport snprintf
from libc.string cimport memcpy

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128, magnitude
from lcg.proof.writing.table cimport enter, look_up, mix, mix_wide

cdef enum:
    BUFFER_BYTES = 1 << 20
    SPARE_BYTES = 256  # beyond the longest name
    DELETIONS_PER_LINE = 500
    GREATEST_LEMMA_BURDEN = 4_000_000  # in terms, roughly
    LEMMA_OVERHEAD = 40


@cython.final
cdef class Output:
    def __init__(self, file, list names, str prefix, Citation given, on_failure):
        """`on_failure` is given the error if the file cannot be written."""
        cdef bytes text
        cdef size_t longest = len(prefix)
        self.file, self.on_failure = file, on_failure
        for letter in prefix.encode():
            self.prefix.push_back(<char>letter)
        self.given = self.latest = given
        self.name_starts.resize(2)
        for name in names:
            text = name.encode()
            longest = max(longest, <size_t>len(text))
            add_name(self, text, len(text))
        self.buffer.resize(BUFFER_BYTES + longest + SPARE_BYTES)
        self.cursor = self.buffer.data()
        self.limit = self.cursor + <size_t>BUFFER_BYTES

    cdef int32_t new_variable(self) noexcept nogil:
        cdef char[24] digits
        cdef int32_t variable = self.name_starts.size() - 1
        add_name(self, self.prefix.data(), self.prefix.size())
        self.name_starts.pop_back()
        add_name(self, digits, snprintf(digits, sizeof(digits), "%d", variable))
        return variable

    cdef void flush(self) noexcept nogil:
        if not self.is_muted:
            with gil:
                try:
                    self.file.write(self.buffer.data()[:self.cursor - self.buffer.data()])
                except OSError as error:
                    self.is_muted = True
                    self.on_failure(error)
        self.cursor = self.buffer.data()

    # The parts of a step.

    cdef void word(self, const char* text) noexcept nogil:
        while text[0] != 0:
            self.cursor[0] = text[0]
            self.cursor += 1
            text += 1
            if self.cursor >= self.limit:
                self.flush()
        end_word(self)

    cdef void number(self, int128 number) noexcept nogil:
        cdef char[48] digits
        cdef char* end = digits + sizeof(digits)
        cdef char* start = end
        cdef int128 wide = magnitude(number)
        while wide >> 64 != 0:
            start -= 1
            start[0] = c'0' + <char>(wide % 10)
            wide //= 10
        cdef uint64_t narrow = <uint64_t>wide
        while narrow != 0 or start == end:
            start -= 1
            start[0] = c'0' + narrow % 10
            narrow //= 10
        self.cursor[0] = c'-'
        self.cursor += number < 0
        put(self, start, end - start)

    cdef void literal(self, Literal literal) noexcept nogil:
        cdef size_t* start = &self.name_starts[literal >> 1]
        self.cursor[0] = c'~'
        self.cursor += literal & 1
        put(self, self.names.data() + start[0], start[1] - start[0])

    cdef void end_line(self) noexcept nogil:
        self.cursor[0], self.cursor[1] = c';', c'\n'
        self.cursor += 2

    cdef Citation end_step(self) noexcept nogil:
        self.end_line()
        self.latest += 1
        return self.latest

    # Whole steps.

    cdef Citation write_clause(self, const Literal* literals, size_t count, Vector[Citation]* hints) noexcept nogil:
        """By propagation over the hints. Without any, the checker propagates all that it has."""
        cdef size_t i
        for i in range(count):
            if literals[i] == TRUE_LITERAL:
                return TRIVIAL
        self.word("rup")
        for i in range(count):
            if literals[i] != FALSE_LITERAL:
                put(self, "1", 1)
                self.literal(literals[i])
        self.word(">= 1")
        if hints != NULL and not hints.empty():
            self.word(":")
            for i in range(hints.size()):
                self.number(hints[0][i])
        return self.end_step()

    cdef Citation write_sum(self, Vector[Operand]* operands, int128 divisor=1) noexcept nogil:
        """As a balanced tree, since the checker pays for the length of both sides of an addition."""
        cdef size_t i, done, waiting = 0
        if operands.empty():
            return TRIVIAL
        self.word("pol")
        for i in range(operands.size()):
            write_operand(self, operands[0][i])
            waiting, done = waiting + 1, i + 1
            while waiting > 1 and (done % 2 == 0 or i + 1 == operands.size()):
                self.word("+")
                waiting, done = waiting - 1, done // 2
        if divisor > 1:
            self.number(divisor)
            self.word("d")
        return self.end_step()

    cdef Citation open_subproof(self) noexcept nogil:
        """After `pbc` and a constraint. The result is its negation, from which propagation must find a conflict."""
        self.word(": subproof\n")
        self.latest += 1
        return self.latest

    cdef Citation close_subproof(self, Vector[Citation]* hints) noexcept nogil:
        cdef Citation conflict = 0 if hints == NULL else self.write_clause(NULL, 0, hints)
        self.word("qed")
        if conflict != 0:
            self.word(":")
            self.number(conflict)
        return self.end_step()

    cdef void discard(self, Citation citation) noexcept nogil:
        """Between steps. The problem's own constraints stay, since solutions are checked against them."""
        if citation > self.given:
            self.discarded.push_back(citation)
        if self.discarded.size() == DELETIONS_PER_LINE:
            self.write_deletions()

    cdef void write_deletions(self) noexcept nogil:
        cdef size_t i
        if not self.discarded.empty():
            self.word("del id")
            for i in range(self.discarded.size()):
                self.number(self.discarded[i])
            self.end_line()
            self.discarded.clear()

    # Lemmas.

    cdef Citation recall(self, uint64_t key) noexcept nogil:
        return look_up(&self.lemmas, key)

    cdef Citation remember(self, uint64_t key, Citation citation, size_t size) noexcept nogil:
        if citation != TRIVIAL:
            enter(&self.lemmas, key, citation)
            self.lemma_burden += LEMMA_OVERHEAD + size
        return citation

    cdef Citation sum_lemma(self, Vector[Operand]* operands, size_t size) noexcept nogil:
        """The sum of cited constraints, or a positive multiple of it."""
        cdef uint64_t key = 0
        cdef size_t i
        if operands.size() == 1:
            return operands[0][0].source
        for i in range(operands.size()):
            key = mix(mix_wide(key, operands[0][i].multiple), operands[0][i].source)
        return self.recall(key) or self.remember(key, self.write_sum(operands), size)

    cdef void forget_lemmas(self) noexcept nogil:
        cdef size_t i
        if self.lemma_burden < GREATEST_LEMMA_BURDEN:
            return
        for i in range(self.lemmas.cells.size()):
            self.discard(self.lemmas.cells[i].number)
        self.lemmas.cells.clear()
        self.lemmas.count = self.lemma_burden = 0


cdef void add_name(Output self, const char* text, size_t length) noexcept nogil:
    cdef size_t start = self.names.size()
    self.names.resize(start + length)
    memcpy(self.names.data() + start, text, length)
    self.name_starts.push_back(start + length)


cdef inline void put(Output self, const char* text, size_t length) noexcept nogil:
    cdef char* cursor = self.cursor
    cdef size_t i
    for i in range(length):
        cursor[i] = text[i]
    self.cursor = cursor + length
    end_word(self)


cdef inline void end_word(Output self) noexcept nogil:
    self.cursor[0] = c' '
    self.cursor += 1
    if self.cursor >= self.limit:
        self.flush()


cdef inline void write_operand(Output self, Operand operand) noexcept nogil:
    if operand.source > 0:
        self.number(operand.source)
    else:
        self.literal(~operand.source)
    if operand.multiple != 1:
        self.number(operand.multiple)
        put(self, "*", 1)
