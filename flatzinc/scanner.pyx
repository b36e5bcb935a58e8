"""Reads the items of a FlatZinc file into a Model. It accepts the language of grammar.lark."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcmp, strlen

from flatzinc.annotations cimport Marks, read_annotations, read_marks
from flatzinc.constraints cimport Constraints
from flatzinc.expressions cimport Expressions, Extent
from flatzinc.output cimport Output
from flatzinc.symbols cimport BOOLEANS, FLOAT_SETS, FLOATS, INTEGERS, SETS, Symbol, Type, Value, type_name
from flatzinc.tokens cimport Token, Tokens, Word, spelling, word_is
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport MEMBER, Model, Slice, Variable

from flatzinc.terms import FloatVariable
from lcg.errors import ModelError

cdef struct Declared:
    Type type
    int64_t length  # of an array, or -1 if its index set is not 1..n
    bint has_domain
    Value domain
    Extent extent


def scan(bytes text, Stop stop, warn):
    """The Model and its Output. Lines of `text` end in LF, and `warn` takes a line and a message."""
    cdef Scanner scanner = Scanner(text, stop)
    try:
        annotations = scanner.read_items()
        scanner.lower_sets()
        scanner.lower_floats(annotations)
        warnings = read_hints(scanner, annotations) if annotations else []
    except ModelError as error:
        error.line = error.line or scanner.tokens.item_line
        raise
    scanner.name_assumptions()
    for message in dict.fromkeys(warnings):
        warn(scanner.tokens.item_line, message)
    return scanner.model, scanner.output


cdef list read_hints(Scanner scanner, list annotations):
    """Returns the warnings."""
    from flatzinc.search import HintReader

    hints = HintReader(scanner.model, scanner.tokens.stop)
    scanner.output.goals = hints.read_all(annotations)
    return hints.warnings


cdef inline bint starts_with(Word name, const char* prefix) noexcept:
    return name.length >= strlen(prefix) and memcmp(name.start, prefix, strlen(prefix)) == 0


@cython.final
cdef class Scanner:
    cdef Tokens tokens
    cdef Model model
    cdef Expressions expressions
    cdef Constraints constraints
    cdef Output output
    cdef object floats  # a FloatLowering, once the file has needed one
    cdef object float_objective

    def __init__(self, bytes text, Stop stop):
        self.tokens = Tokens(text, stop)
        self.model = Model()
        self.expressions = Expressions(self.tokens, self.model)
        self.constraints = Constraints(self.expressions)
        self.output = Output(self.model, self.expressions.floats, self.expressions.sets)

    cdef list read_items(self):
        """Return the annotations of the solve item."""
        self.tokens.advance()
        while True:
            self.tokens.begin_item()
            if self.tokens.accept(Token.CONSTRAINT):
                self.read_constraint()
            elif self.tokens.accept(Token.PREDICATE):
                self.skip_predicate()
            elif self.tokens.accept(Token.SOLVE):
                return self.read_solve()
            else:
                self.read_declaration()

    cdef int read_constraint(self) except -1:
        cdef Word name = self.tokens.word
        cdef Value argument
        cdef Marks marks
        cdef bint has_floats = False
        self.tokens.expect(Token.NAME)
        self.tokens.expect(Token.OPEN_PAREN)
        self.constraints.arguments.clear()
        while self.tokens.has_element(Token.CLOSE_PAREN, self.constraints.arguments.empty()):
            self.expressions.read(&argument)
            self.constraints.arguments.push_back(argument)
            has_floats |= argument.type.base == FLOATS
        read_marks(self.expressions, &marks)
        self.tokens.expect(Token.SEMICOLON)
        if word_is(name, "fzn_assume"):
            return self.assume()
        if has_floats and "float" in spelling(name):
            self.float_lowering().add_call(spelling(name), self.argument_terms(), self.tokens.item_line)
        elif name.start[0] == c"f" and starts_with(name, "fzn_on_restart_"):
            from flatzinc.on_restart import add_restart_call

            add_restart_call(self.model, spelling(name), self.argument_terms())
        elif self.is_on_sets(name):
            self.expressions.set_lowering().add_call(spelling(name), self.argument_terms(), self.tokens.item_line)
        else:
            self.constraints.add(name, marks.consistency, self.tokens.item_line)
        return 0

    cdef inline bint is_on_sets(self, Word name) noexcept:
        """Membership of a constant set is a constraint on integers."""
        if name.start[0] == c"s" and starts_with(name, "set_in") and self.constraints.arguments.size() > 1:
            return self.constraints.arguments[1].type.is_variable or starts_with(name, "set_intersect")
        if name.start[0] == c"a":
            return starts_with(name, "array_set_") or starts_with(name, "array_var_set_")
        return name.start[0] != c"i" and (starts_with(name, "set_") or starts_with(name, "pylcg_set_"))

    cdef int lower_sets(self) except -1:
        if self.expressions.lowering_of_sets is not None:
            self.expressions.lowering_of_sets.finish()
            self.output.mark_sets()
        return 0

    cdef list argument_terms(self):
        cdef Value* arguments = self.constraints.arguments.data()
        cdef size_t i
        return [self.expressions.term_of(&arguments[i]) for i in range(self.constraints.arguments.size())]

    cdef object float_lowering(self):
        if self.floats is None:
            from flatzinc.floats.lowering import FloatLowering

            self.floats = FloatLowering(self.model, self.tokens.stop)
        return self.floats

    cdef int lower_floats(self, list annotations) except -1:
        if self.floats is not None:
            self.floats.finish([self.float_objective, annotations])
            self.output.mark_floats()
        if self.float_objective is not None:
            objective = self.float_lowering().as_objective(self.float_objective)
            self.model.objective = objective.variable
            self.output.units = objective.scale, objective.offset
        return 0

    cdef int assume(self) except -1:
        cdef Value* booleans = self.constraints.arguments.data()
        cdef int i
        if self.constraints.arguments.size() != 1 or not self.expressions.coerce(booleans, Type(BOOLEANS, True, True)):
            raise ModelError("`fzn_assume` takes one array of var bool")
        for i in range(booleans.run.length):
            self.output.assumptions[self.model.items(booleans.run)[i]] = "false"  # unless it has a name
        return 0

    cdef int name_assumptions(self) except -1:
        cdef Symbol* symbol
        cdef size_t i
        for i in range(self.expressions.symbols.symbols.size() if self.output.assumptions else 0, 0, -1):
            symbol = &self.expressions.symbols.symbols[i - 1]
            if symbol.value.type.is_variable and not symbol.value.type.is_array:
                if symbol.value.number in self.output.assumptions:
                    self.output.assumptions[symbol.value.number] = spelling(symbol.name)
        return 0

    cdef int skip_predicate(self) except -1:
        cdef Declared parameter
        cdef bint first = True
        self.tokens.expect(Token.NAME)
        self.tokens.expect(Token.OPEN_PAREN)
        while self.tokens.has_element(Token.CLOSE_PAREN, first):
            first = False
            self.read_type(&parameter)
            self.tokens.expect(Token.COLON)
            self.tokens.expect(Token.NAME)
            read_annotations(self.expressions)
        return self.tokens.expect(Token.SEMICOLON)

    cdef list read_solve(self):
        cdef list annotations = read_annotations(self.expressions)
        cdef Value objective
        if not self.tokens.accept(Token.SATISFY):
            self.model.maximise = self.tokens.kind == Token.MAXIMIZE
            self.tokens.expect(Token.MAXIMIZE if self.model.maximise else Token.MINIMIZE)
            self.expressions.read_basic(&objective)
            if not self.expressions.coerce(&objective, Type(INTEGERS | BOOLEANS | FLOATS, False, True)):
                raise ModelError(f"the objective must be var int or var float, not {type_name(objective.type)}")
            if objective.type.base == FLOATS:
                self.float_objective = self.expressions.term_of(&objective)
            else:
                self.model.objective = objective.number
        self.tokens.expect(Token.SEMICOLON)
        self.tokens.expect(Token.END)
        return annotations

    cdef int read_type(self, Declared* declared) except -1:
        declared.type, declared.length, declared.has_domain = Type(INTEGERS, False, False), 0, False
        if self.tokens.accept(Token.ARRAY):
            declared.type.is_array = True
            self.tokens.expect(Token.OPEN_BRACKET)
            self.read_index_set(declared)
            while self.tokens.accept(Token.COMMA):
                self.read_index_set(declared)
                declared.length = -1
            self.tokens.expect(Token.CLOSE_BRACKET)
            self.tokens.expect(Token.OF)
        declared.type.is_variable = self.tokens.accept(Token.VAR)
        if self.tokens.accept(Token.BOOL):
            declared.type.base = BOOLEANS
        elif self.tokens.accept(Token.SET):
            self.tokens.expect(Token.OF)
            self.read_number_type(declared)
            declared.has_domain &= declared.type.is_variable
            declared.type.base = SETS if declared.type.base == INTEGERS else FLOAT_SETS
        else:
            self.read_number_type(declared)
        return 0

    cdef int read_index_set(self, Declared* declared) except -1:
        cdef int64_t low = self.tokens.number
        declared.length = -1
        if self.tokens.accept(Token.INT):
            return 0
        self.tokens.expect(Token.INTEGER)
        self.tokens.expect(Token.DOTS)
        if low == 1:
            declared.length = max(self.tokens.number, 0)
        return self.tokens.expect(Token.INTEGER)

    cdef int read_number_type(self, Declared* declared) except -1:
        if self.tokens.accept(Token.FLOAT):
            declared.type.base = FLOATS
        elif not self.tokens.accept(Token.INT):
            self.expressions.read_domain(&declared.domain)
            declared.has_domain, declared.extent = True, self.expressions.extent
            declared.type.base = INTEGERS if declared.domain.type.base == SETS else FLOATS
        return 0

    cdef int read_declaration(self) except -1:
        cdef Declared declared
        cdef Marks marks
        cdef Value value
        self.read_type(&declared)
        self.tokens.expect(Token.COLON)
        cdef Word name = self.tokens.word
        self.tokens.expect(Token.NAME)
        if declared.type.is_variable and declared.type.base == FLOAT_SETS:
            raise ModelError(f"`{spelling(name)}` is a variable set of floats; such a set can only hold integers")
        cdef list index_sets = read_marks(self.expressions, &marks)
        cdef bint has_value = self.tokens.accept(Token.EQUALS)
        if has_value:
            self.expressions.read(&value)
        self.tokens.expect(Token.SEMICOLON)
        if self.expressions.symbols.find(name) != NULL:
            raise ModelError(f"`{spelling(name)}` is declared twice")
        if has_value:
            self.bind(name, &declared, &value)
        elif declared.type.is_array or not declared.type.is_variable:
            raise ModelError(f"`{spelling(name)}` has no value")
        elif declared.type.base == FLOATS:
            variable = FloatVariable(spelling(name), self.tokens.item_line)
            self.float_lowering().declare(variable)
            self.expressions.hold_float(&value, variable)
            value.type = declared.type
        elif declared.type.base == SETS:
            ends = self.expressions.ends_of(declared.domain.run) if declared.has_domain else [-MAX_VALUE, MAX_VALUE]
            value.type, value.run = declared.type, Slice(0, 0)
            self.expressions.hold_set(
                &value, self.expressions.set_lowering().variable(ends, spelling(name), marks.is_introduced)
            )
        else:
            value.type, value.number, value.run = declared.type, self.new_variable(&declared), Slice(0, 0)
            self.model.variables[value.number].is_introduced = marks.is_introduced
            if self.model.variables[value.number].is_open_below or self.model.variables[value.number].is_open_above:
                self.model.names[value.number] = spelling(name)
        if declared.has_domain and declared.type.base == FLOATS:
            self.float_lowering().restrict(
                self.expressions.term_of(&value), self.expressions.term_of(&declared.domain), self.tokens.item_line
            )
        self.expressions.symbols.add(name, value)
        if marks.is_output or index_sets is not None:
            self.show(name, value, index_sets)
        return 0

    cdef int new_variable(self, const Declared* declared) except -1:
        if declared.type.base == BOOLEANS:
            return self.model.new_variable(0, 1)
        if not declared.has_domain:
            return self.model.new_variable(-MAX_VALUE - 1, MAX_VALUE + 1)
        cdef Slice domain = declared.domain.run
        if domain.length == 0:
            return self.model.new_variable(1, 0)
        cdef int variable = self.model.new_variable(declared.extent.low, declared.extent.high)
        self.model.variables[variable].is_clipped = declared.extent.is_clipped
        if domain.length > 2:
            self.model.variables[variable].ranges = domain
        return variable

    cdef int bind(self, Word name, const Declared* declared, Value* value) except -1:
        """Make `value` fit the declaration, whose name is from now on an alias of it."""
        cdef Value variables
        cdef int i
        if not self.expressions.coerce(value, declared.type):
            raise ModelError(
                f"`{spelling(name)}` must be {type_name(declared.type)}, not {type_name(value.type)}"
            )
        value.type = declared.type
        if declared.length < 0:
            raise ModelError(f"the index set of `{spelling(name)}` must be 1..n")
        if declared.type.is_array and declared.length != value.run.length:
            raise ModelError(
                f"`{spelling(name)}` is declared with {declared.length} elements, but has {value.run.length}"
            )
        if declared.has_domain and declared.type.base == SETS:
            self.expressions.set_lowering().restrict(
                self.expressions.term_of(value), self.expressions.term_of(&declared.domain), self.tokens.item_line
            )
        if declared.has_domain and declared.type.base == INTEGERS:
            variables = value[0]
            self.expressions.coerce(&variables, Type(INTEGERS, declared.type.is_array, True))
            if not declared.type.is_array:
                return self.restrict(variables.number, declared.domain.run)
            for i in range(variables.run.length):
                self.restrict(self.model.items(variables.run)[i], declared.domain.run)
        return 0

    cdef int restrict(self, int64_t variable, Slice domain) except -1:
        """By a constraint, because fixed variables are shared and must keep their own domains."""
        cdef const int64_t* ranges = self.model.items(domain)
        cdef const Variable* known = &self.model.variables[variable]
        cdef Slice[2] arguments
        if domain.length == 2 and ranges[0] <= known.lower and known.upper <= ranges[1]:
            return 0
        arguments[0] = self.model.store(&variable, 1)
        arguments[1] = domain
        self.model.new_constraint(MEMBER, arguments, 2).line = self.tokens.item_line
        return 0

    cdef int show(self, Word name, Value value, list index_sets) except -1:
        if not self.expressions.coerce(&value, Type(INTEGERS | BOOLEANS | FLOATS | SETS, index_sets is not None, True)):
            annotation = "output_var" if index_sets is None else "output_array"
            raise ModelError(f"`{annotation}` cannot show `{spelling(name)}` ({type_name(value.type)})")
        return self.output.add(name, value, index_sets)
