"""Reads literals, names and arrays into Values, whose contents go straight into the Model's pool."""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.string cimport memcmp

from flatzinc.symbols cimport ANY_BASE, BOOLEANS, FLOAT_SETS, FLOATS, INTEGERS, SETS, Symbols, Type, Value, type_name
from flatzinc.tokens cimport Token, Tokens, Word, spelling
from lcg.model.basics.containers cimport sort
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.model.model cimport Model, Slice

from flatzinc.terms import FloatSet, VariableNumber
from lcg.errors import ModelError

cdef enum:
    RECENT_RUN_BITS = 12
    LONGEST_SHARED_RUN = 16
    CONSTANTS_BETWEEN_POLLS = 4096

cdef struct Number:
    Token kind
    Word word
    int64_t integer  # infinity lies just beyond the range of values


@cython.final
cdef class Expressions:
    def __init__(self, Tokens tokens not None, Model model not None):
        self.tokens = tokens
        self.model = model
        self.symbols = Symbols()
        self.floats = []
        self.sets = []
        self.recent_runs.assign(1 << RECENT_RUN_BITS, Slice(0, 0))

    cdef int read(self, Value* value) except -1:
        if self.tokens.accept(Token.OPEN_BRACKET):
            return read_array(self, value)
        return self.read_basic(value)

    cdef int read_basic(self, Value* value) except -1:
        """Anything but an array literal."""
        cdef Token kind = self.tokens.kind
        cdef Number number
        if kind == Token.NAME:
            return read_name(self, value)
        if kind == Token.OPEN_BRACE:
            return read_set(self, value, NULL)
        if self.tokens.accept(Token.TRUE) or self.tokens.accept(Token.FALSE):
            value[0] = Value(Type(BOOLEANS, False, False), kind == Token.TRUE, Slice(0, 0))
            return 0
        read_number(self.tokens, &number)
        if self.tokens.kind == Token.DOTS:
            return read_set(self, value, &number)
        if kind != Token.INTEGER:
            return self.hold_float(value, as_float(&number))
        value[0] = Value(Type(INTEGERS, False, False), number.integer, Slice(0, 0))
        return 0

    cdef int read_domain(self, Value* value) except -1:
        """A set, written out."""
        return read_set(self, value, NULL)

    cdef int hold_float(self, Value* value, object term) except -1:
        """Make `value` stand for a constant float, a float variable or a set of floats."""
        cdef int base = FLOAT_SETS if type(term) is FloatSet else FLOATS
        value[0] = Value(Type(base, False, False), len(self.floats), Slice(0, 0))
        self.floats.append(term)
        return 0

    cdef int hold_set(self, Value* value, object term) except -1:
        """Give `value` the number of an IntSet."""
        value.number = len(self.sets)
        self.sets.append(term)
        return 0

    cdef object set_lowering(self):
        if self.lowering_of_sets is None:
            from flatzinc.sets.lowering import SetLowering

            self.lowering_of_sets = SetLowering(self.model, self.tokens.stop)
        return self.lowering_of_sets

    cdef list ends_of(self, Slice ranges):
        cdef int i
        return [self.model.items(ranges)[i] for i in range(ranges.length)]

    cdef object term_of(self, const Value* value):
        """One of the forms that terms.py lists."""
        cdef const int64_t* items = self.model.items(value.run)
        cdef int i
        if value.type.base == SETS and not value.type.is_array and not value.type.is_variable:
            if value.run.length > 2:
                return self.set_lowering().constant(self.ends_of(value.run))
            return range(items[0], items[1] + 1) if value.run.length else range(1, 1)
        if value.type.base & (BOOLEANS | INTEGERS):
            convert = VariableNumber if value.type.is_variable else int
        else:
            convert = (self.sets if value.type.base == SETS else self.floats).__getitem__
        if value.type.is_array:
            return [convert(items[i]) for i in range(value.run.length)]
        return convert(value.number)

    cdef bint coerce(self, Value* value, Type wanted) except -1:
        """Whether the value has the type. Constants in variables' places become fixed variables."""
        if not value.type.base & wanted.base or value.type.is_array != wanted.is_array:
            return False
        if value.type.is_variable or not wanted.is_variable:
            return value.type.is_variable == wanted.is_variable
        value.type.is_variable = True
        if value.type.base == FLOATS:
            return True
        if value.type.base == SETS:
            if not value.type.is_array:
                hold_constant_set(self, value)
        elif value.type.is_array:
            value.run = run_as_variables(self, value.run)
        else:
            value.number = self.model.constant_variable(value.number)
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


cdef int hold_constant_set(Expressions self, Value* value) except -1:
    return self.hold_set(value, self.set_lowering().constant(self.ends_of(value.run)))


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


cdef inline int read_number(Tokens tokens, Number* number) except -1:
    number.kind, number.word, number.integer = tokens.kind, tokens.word, tokens.number
    if tokens.kind == Token.INFINITE:
        number.integer = -INT64_MAX if tokens.word.start[0] == c"-" else INT64_MAX
    elif tokens.kind != Token.INTEGER and tokens.kind != Token.DECIMAL:
        tokens.reject()
    return tokens.advance()


cdef object as_float(const Number* number):
    return float(number.integer) if number.kind == Token.INTEGER else float(spelling(number.word))


cdef int read_set(Expressions self, Value* value, const Number* first) except -1:
    """A union of ranges and lists. `first` is the number that it begins with, if that has been read."""
    cdef Tokens tokens = self.tokens
    cdef list floats = None
    cdef Number low, high
    cdef bint is_first
    self.parts.clear()
    self.extent = Extent(INT64_MAX, -INT64_MAX, False)
    while True:
        if first == NULL and tokens.accept(Token.OPEN_BRACE):
            is_first = True
            while tokens.has_element(Token.CLOSE_BRACE, is_first):
                is_first = False
                read_number(tokens, &low)
                floats = add_part(self, floats, &low, &low)
        else:
            if first == NULL:
                read_number(tokens, &low)
            else:
                low = first[0]
                first = NULL
            tokens.expect(Token.DOTS)
            read_number(tokens, &high)
            floats = add_part(self, floats, &low, &high)
        if not tokens.accept(Token.UNION):
            break
    if floats is not None:
        return self.hold_float(value, FloatSet(floats))
    value[0] = Value(Type(SETS, False, False), 0, merged_parts(self))
    return 0


cdef inline list add_part(Expressions self, list floats, const Number* low, const Number* high):
    """Return the ranges so far if this is a set of floats, which one decimal makes it, or else None."""
    cdef size_t i
    if floats is None and low.kind != Token.DECIMAL and high.kind != Token.DECIMAL:
        if low.integer <= high.integer:
            self.parts.push_back(Range(low.integer, high.integer))
            self.extent.low, self.extent.high = min(self.extent.low, low.integer), max(self.extent.high, high.integer)
            self.extent.is_clipped |= is_clipped(low) or is_clipped(high)
        return None
    if floats is None:
        floats = [(end_as_float(self.parts[i].low), end_as_float(self.parts[i].high)) for i in range(self.parts.size())]
    floats.append((as_float(low), as_float(high)))
    return floats


cdef inline bint is_clipped(const Number* end) noexcept:
    return end.kind == Token.INTEGER and not -MAX_VALUE <= end.integer <= MAX_VALUE


cdef object end_as_float(int64_t end):
    return float(end) if -MAX_VALUE <= end <= MAX_VALUE else end * float("inf")


cdef bint starts_before(Range a, Range b) noexcept nogil:
    return a.low < b.low


cdef Slice merged_parts(Expressions self) except *:
    cdef Range part
    cdef size_t i
    sort(self.parts.data(), self.parts.data() + self.parts.size(), starts_before)
    self.ranges.clear()
    for i in range(self.parts.size()):
        part = self.parts[i]
        require_supported(part.low, part.high)
        part.low, part.high = max(part.low, -MAX_VALUE), min(part.high, MAX_VALUE)
        if i > 0 and part.low <= self.ranges.back() + 1:
            self.ranges[self.ranges.size() - 1] = max(part.high, self.ranges.back())
        else:
            self.ranges.push_back(part.low)
            self.ranges.push_back(part.high)
    return self.share(self.ranges.data(), self.ranges.size())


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
        if type.base & (FLOATS | SETS):
            type.is_variable |= element.type.is_variable
            if type.base == SETS and not element.type.is_variable:
                hold_constant_set(self, &element)
        elif element.type.is_variable and not type.is_variable:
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
        if i % CONSTANTS_BETWEEN_POLLS == CONSTANTS_BETWEEN_POLLS - 1:
            self.tokens.stop.check()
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
