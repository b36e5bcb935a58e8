"""A derivation by cutting planes, in reverse Polish notation. It is written only if its result is kept."""

cimport cython

from lcg.engine.atoms cimport negate
from lcg.engine.tracer cimport Citation
from lcg.proof.writing.output cimport Output
from lcg.proof.writing.vocabulary cimport Vocabulary


@cython.final
cdef class Planes:
    def __init__(self, Vocabulary vocabulary not None):
        self.vocabulary = vocabulary
        self.output = vocabulary.output

    cdef void begin(self) noexcept nogil:
        self.tokens.clear()
        while not self.temporaries.empty():
            self.output.discard(self.temporaries.back())
            self.temporaries.pop_back()

    cdef void pop(self) noexcept nogil:
        while self.tokens.back().rule != PUSH:
            self.tokens.pop_back()
        self.tokens.pop_back()

    cdef Citation write(self) noexcept nogil:
        """The result is the caller's to discard, and stays on the stack."""
        cdef Citation citation = self.tokens[0].number
        cdef size_t i
        if self.tokens.size() == 1 and citation <= self.output.given:
            return citation
        for i in range(self.tokens.size()):
            if self.tokens[i].rule == WEAKEN:
                self.tokens[i].literal = self.vocabulary.translate(self.tokens[i].literal)
        self.output.word("pol")
        for i in range(self.tokens.size()):
            write_token(self.output, self.tokens[i])
        citation = self.output.end_step()
        self.tokens.assign(1, Token(citation, 0, PUSH))
        return citation


cdef inline void write_token(Output output, Token token) noexcept nogil:
    if token.rule == PUSH:
        output.number(token.number)
    elif token.rule == SATURATE:
        output.word("s")
    elif token.rule == DIVIDE:
        output.number(token.number)
        output.word("d")
    else:
        if token.rule == WEAKEN:
            output.literal(negate(token.literal))
        if token.number != 1:
            output.number(token.number)
            output.word("*")
        output.word("+")
