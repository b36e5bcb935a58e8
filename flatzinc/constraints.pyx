"""Checks a call's arguments and adds it to the Model, as its row in predicates.py says."""

cimport cython
from libc.stdint cimport int64_t

from flatzinc.expressions cimport Expressions
from flatzinc.symbols cimport BOOLEANS, INTEGERS, SETS, Symbols, Type, Value, type_name
from flatzinc.tokens cimport Word, spelling
from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport (
    ALWAYS,
    LINEAR_NE,
    NO_VARIABLE,
    Consistency,
    Constraint,
    Mode,
    Slice,
)

from flatzinc.predicates import resolve
from lcg.errors import ModelError
from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import MODES

cdef enum:
    CONSTANT = -1

cdef struct Part:
    int argument  # or CONSTANT
    int64_t constant

cdef struct Template:
    int first_part
    int part_count  # 0 if the run is the same for every call
    Slice run


@cython.final
cdef class Lowering:
    """A row of the table in C types, made when a file first calls it."""

    cdef int kind
    cdef Mode mode
    cdef bint reifiable
    cdef Vector[Type] parameters
    cdef Vector[Template] templates
    cdef Vector[Part] parts
    cdef Lowering overload  # the same name with another number of arguments

    def __init__(self, str name, int count, Expressions expressions):
        builtin, mode = resolve(name, count)
        self.kind = KIND_NUMBERS[builtin.kind]
        self.mode = MODES.index(mode)
        self.reifiable = KINDS[self.kind].reifiable
        for letter in builtin.signature + ("" if self.mode == ALWAYS else "b"):
            self.parameters.push_back(parameter_type(letter))
        for template in builtin.templates:
            self.add_template(template, expressions)

    cdef int add_template(self, object template, Expressions expressions) except -1:
        cdef Vector[int64_t] constants
        cdef Template compiled = Template(self.parts.size(), len(template), Slice(0, 0))
        for part in template:
            if isinstance(part, str):
                self.parts.push_back(Part(ord(part) - ord("a"), 0))
            else:
                self.parts.push_back(Part(CONSTANT, part))
                constants.push_back(<int64_t>part)
        if <int>constants.size() == compiled.part_count:
            compiled.part_count = 0
            compiled.run = expressions.share(constants.data(), constants.size())
        self.templates.push_back(compiled)
        return 0


cdef Type parameter_type(str letter) except *:
    if letter == "S":
        return Type(SETS, False, False)
    scalar = letter.lower()
    cdef int base = (INTEGERS if scalar in "ivcx" else 0) | (BOOLEANS if scalar in "bcx" else 0)
    return Type(base, letter != scalar, scalar in "vbx")


@cython.final
cdef class Constraints:
    def __init__(self, Expressions expressions not None):
        self.expressions = expressions
        self.model = expressions.model
        self.predicates = Symbols()
        self.lowerings = []

    cdef int add(self, Word name, Consistency consistency, int line) except -1:
        """Add the call of `name` with `self.arguments`."""
        cdef Lowering lowering = find_lowering(self, name)
        cdef Mode mode = lowering.mode
        cdef int control = NO_VARIABLE
        cdef size_t i, first = self.model.constraints.size()
        cdef Constraint* constraint
        check_arguments(self, lowering, name)
        self.runs.clear()
        for i in range(lowering.templates.size()):
            append_run(self, lowering, &lowering.templates[i])
        if mode != ALWAYS:
            control = self.arguments.back().number
            if self.model.variables[control].lower == 1:
                mode, control = ALWAYS, NO_VARIABLE
        if mode == ALWAYS or lowering.reifiable:
            constraint = self.model.new_constraint(lowering.kind, self.runs.data(), self.runs.size())
            constraint.mode, constraint.control, constraint.consistency = mode, control, consistency
        else:
            add_reified_function(self, lowering, control)
        for i in range(first, self.model.constraints.size()):
            self.model.constraints[i].line = line
        return 0


cdef inline Lowering find_lowering(Constraints self, Word name):
    cdef Value* known = self.predicates.find(name)
    cdef size_t count = self.arguments.size()
    cdef Lowering lowering
    if known == NULL:
        lowering = Lowering(spelling(name), count, self.expressions)
        self.predicates.add(name, Value(Type(INTEGERS, False, False), len(self.lowerings), Slice(0, 0)))
        self.lowerings.append(lowering)
        return lowering
    lowering = <Lowering>self.lowerings[known.number]
    while lowering.parameters.size() != count:
        if lowering.overload is None:
            lowering.overload = Lowering(spelling(name), count, self.expressions)
        lowering = lowering.overload
    return lowering


cdef inline int check_arguments(Constraints self, Lowering lowering, Word name) except -1:
    cdef Value* arguments = self.arguments.data()
    cdef size_t i
    for i in range(self.arguments.size()):
        if not self.expressions.coerce(&arguments[i], lowering.parameters[i]):
            raise ModelError(
                f"argument {i + 1} of `{spelling(name)}` must be {type_name(lowering.parameters[i])}, "
                f"not {type_name(arguments[i].type)}"
            )
    if lowering.kind <= LINEAR_NE and arguments[0].type.is_array:
        if arguments[0].run.length != arguments[1].run.length:
            raise ModelError(
                f"`{spelling(name)}` has {arguments[0].run.length} coefficients "
                f"for {arguments[1].run.length} variables"
            )
    return 0


cdef inline int append_run(Constraints self, Lowering lowering, const Template* template) except -1:
    cdef const Part* parts = lowering.parts.data() + template.first_part
    cdef const Value* argument
    cdef int i, j
    if template.part_count == 0:
        self.runs.push_back(<Slice>template.run)
        return 0
    self.numbers.clear()
    for i in range(template.part_count):
        if parts[i].argument == CONSTANT:
            self.numbers.push_back(<int64_t>parts[i].constant)
            continue
        argument = &self.arguments[parts[i].argument]
        if not argument.type.is_array and argument.type.base != SETS:
            self.numbers.push_back(<int64_t>argument.number)
        elif template.part_count == 1:
            self.runs.push_back(<Slice>argument.run)
            return 0
        else:
            for j in range(argument.run.length):
                self.numbers.push_back(self.model.items(argument.run)[j])
    self.runs.push_back(self.expressions.share(self.numbers.data(), self.numbers.size()))
    return 0


cdef int add_reified_function(Constraints self, Lowering lowering, int control) except -1:
    from flatzinc.functions import reify_function

    cdef Slice run
    kind = KINDS[lowering.kind]
    arguments = []
    for index, letter in enumerate(kind.signature):
        run = self.runs[index]
        numbers = [self.model.items(run)[i] for i in range(run.length)]
        arguments.append(numbers if letter.isupper() else numbers[0])
    reify_function(self.model, kind.name, arguments, MODES[lowering.mode], control)
    return 0
