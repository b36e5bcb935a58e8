"""Reads literals, names and arrays into Values, whose contents go straight into the Model's pool."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp

from flatzinc.symbols cimport ANY_BASE, BOOLEANS, FLOATS, INTEGERS, SETS, Symbols, Type, Value, type_name
from flatzinc.tokens cimport Token, Tokens, Word, spelling
from lcg.model.basics.containers cimport sort
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.model.model cimport Model, Slice

from lcg.errors import ModelError

cdef enum:
    RECENT_RUN_BITS = 12
    LONGEST_SHARED_RUN = 16


@cython.final
cdef class Expressions:
    def __init__(self, Tokens tokens not None, Model model not None):
        self.tokens = tokens
        self.model = model
        self.symbols = Symbols()
        self.recent_runs.assign(1 << RECENT_RUN_BITS, Slice(0, 0))

    cdef int read(self, Value* value) except -1:
        if self.tokens.accept(Token.OPEN_BRACKET):
            return read_array(self, value)
        return self.read_basic(value)

    cdef int read_basic(self, Value* value) except -1:
        """Anything but an array literal."""
        cdef Token kind = self.tokens.kind
        if kind == Token.NAME:
            return read_name(self, value)
        value[0] = Value(Type(INTEGERS, False, False), self.tokens.number, Slice(0, 0))
        if self.tokens.accept(Token.INTEGER):
            if self.tokens.accept(Token.DOTS):
                read_range(self, value)
        elif self.tokens.accept(Token.TRUE) or self.tokens.accept(Token.FALSE):
            value.type.base, value.number = BOOLEANS, kind == Token.TRUE
        elif self.tokens.accept(Token.OPEN_BRACE):
            read_set(self, value)
        else:
            self.tokens.expect(Token.DECIMAL)
            value.type.base = FLOATS
            if self.tokens.accept(Token.DOTS):
                self.tokens.expect(Token.DECIMAL)
        return 0

    cdef int read_domain(self, Value* value) except -1:
        """A range or a set, written out."""
        cdef Token kind = self.tokens.kind
        value[0] = Value(Type(FLOATS, False, False), self.tokens.number, Slice(0, 0))
        if self.tokens.accept(Token.OPEN_BRACE):
            return read_set(self, value)
        self.tokens.expect(Token.DECIMAL if kind == Token.DECIMAL else Token.INTEGER)
        self.tokens.expect(Token.DOTS)
        return self.tokens.expect(Token.DECIMAL) if kind == Token.DECIMAL else read_range(self, value)

    cdef bint coerce(self, Value* value, Type wanted) except -1:
        """Whether the value has the type. Constants in variables' places become fixed variables."""
        if not value.type.base & wanted.base or value.type.is_array != wanted.is_array:
            return False
        if value.type.is_variable or not wanted.is_variable:
            return value.type.is_variable == wanted.is_variable
        if value.type.is_array:
            value.run = run_as_variables(self, value.run)
        else:
            value.number = self.model.constant_variable(value.number)
        value.type.is_variable = True
        return True

    cdef Slice share(self, const int64_t* numbers, size_t count) except *:
        """Store numbers in the pool, unless they are few and the same ones were stored lately."""
        cdef uint64_t hash = count
        cdef size_t i
        if count == 0:
            return Slice(0, 0)
        if count > LONGEST_SHARED_RUN:
            return self.model.store(numbers, count)
        for i in range(count):
            hash = (hash + <uint64_t>numbers[i]) * 0x9E3779B97F4A7C15ULL
        cdef Slice* recent = &self.recent_runs[hash >> (64 - RECENT_RUN_BITS)]
        if <size_t>recent.length != count or memcmp(self.model.items(recent[0]), numbers, 8 * count) != 0:
            recent[0] = self.model.store(numbers, count)
        return recent[0]


cdef inline int read_name(Expressions self, Value* value) except -1:
    cdef Word name = self.tokens.word
    cdef int line = self.tokens.line
    cdef Value* known = self.symbols.find(name)
    self.tokens.advance()
    if known == NULL:
        if self.tokens.kind == Token.END:  # the name itself may be cut short
            self.tokens.reject()
        raise ModelError(f"`{spelling(name)}` is not declared", line)
    value[0] = known[0]
    return 0


cdef int read_range(Expressions self, Value* value) except -1:
    """The rest of `low..high`, where `value` holds `low`."""
    cdef int64_t[2] ends = [value.number, self.tokens.number]
    self.tokens.expect(Token.INTEGER)
    value.type.base = SETS
    if ends[0] <= ends[1]:
        require_supported(ends[0], ends[1])
        ends[0], ends[1] = max(ends[0], -MAX_VALUE), min(ends[1], MAX_VALUE)
        value.run = self.share(ends, 2)
    return 0


cdef int read_set(Expressions self, Value* value) except -1:
    cdef bint first = True
    cdef size_t i, count
    cdef int64_t member
    cdef Token kind = Token.DECIMAL if self.tokens.kind == Token.DECIMAL else Token.INTEGER
    self.members.clear()
    while self.tokens.has_element(Token.CLOSE_BRACE, first):
        first = False
        self.members.push_back(self.tokens.number)
        self.tokens.expect(kind)
    if kind == Token.DECIMAL:
        value.type.base = FLOATS
        return 0
    count = self.members.size()
    sort(self.members.data(), self.members.data() + count)
    for i in range(count):  # the ranges are appended behind the members
        member = self.members[i]
        require_supported(member, member)
        if i > 0 and member <= self.members.back() + 1:
            self.members[self.members.size() - 1] = member
        else:
            self.members.push_back(member)
            self.members.push_back(member)
    value.type.base = SETS
    value.run = self.share(self.members.data() + count, self.members.size() - count)
    return 0


cdef inline int require_supported(int64_t low, int64_t high) except -1:
    if low > MAX_VALUE or high < -MAX_VALUE:
        raise ModelError(f"the value {low} is outside the supported range ±{MAX_VALUE}")
    return 0


cdef int read_array(Expressions self, Value* array) except -1:
    cdef Value element
    cdef Type type = Type(ANY_BASE, True, False)
    self.elements.clear()
    while self.tokens.has_element(Token.CLOSE_BRACKET, self.elements.empty()):
        self.read_basic(&element)
        if element.type.is_array:
            raise ModelError("an array cannot hold another array")
        if not type.base & element.type.base:
            raise ModelError(f"an {type_name(type)} cannot hold a {type_name(element.type)} value")
        type.base = element.type.base
        if element.type.is_variable and not type.is_variable:
            type.is_variable = True
            elements_to_variables(self)
        elif type.is_variable and not element.type.is_variable:
            element.number = self.model.constant_variable(element.number)
        self.elements.push_back(element.number)
    array.type = type
    if type.is_variable:
        array.run = self.model.store(self.elements.data(), self.elements.size())
    else:
        array.run = self.share(self.elements.data(), self.elements.size())
    return 0


cdef int elements_to_variables(Expressions self) except -1:
    cdef size_t i
    for i in range(self.elements.size()):
        self.elements[i] = self.model.constant_variable(self.elements[i])
    return 0


cdef Slice run_as_variables(Expressions self, Slice constants) except *:
    """Remembered, because many element constraints may name one long array."""
    cdef int64_t key = <int64_t>constants.start << 32 | constants.length
    cdef int i
    if constants.length == 0:
        return constants
    if not self.runs_as_variables.count(key):
        self.elements.clear()
        for i in range(constants.length):
            self.elements.push_back(self.model.items(constants)[i])
        elements_to_variables(self)
        self.runs_as_variables[key] = self.model.store(self.elements.data(), self.elements.size())
    return self.runs_as_variables[key]
