"""The Model: flat arrays of variables and constraints, which any number of engines can load."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128

from lcg.errors import ModelError
from lcg.model.hints import Hints
from lcg.model.kinds import KIND_NUMBERS, KINDS

VALUE_LIMIT = MAX_VALUE
INFINITY = float("inf")
MODES = ("always", "implied", "reified")
CONSISTENCIES = ("any", "bounds", "domain")

cdef enum:
    MOST_COPIED_CONSTANTS = 10_000  # their table is slow to copy, and only saves making a fixed variable twice


def ranges_of(values):
    """A set of integers as a flat list of sorted inclusive ranges."""
    if isinstance(values, range) and values.step == 1:
        return [values.start, values.stop - 1] if values else []
    flat = []
    for value in sorted(set(values)):
        if flat and flat[len(flat) - 1] == value - 1:
            flat[len(flat) - 1] = value
        else:
            flat += [value, value]
    return flat


@cython.final
cdef class Model:
    """Variables and constraints are known by their numbers. kinds.py says what the arguments mean."""

    def __init__(self):
        self.objective = NO_VARIABLE
        self.hints = Hints()
        self.definitions = []
        self.names = {}

    def copy(self):
        """It shares the hints and the names."""
        cdef Model copy = Model()
        copy.arguments.reserve(self.arguments.size() * 3 // 2)  # a copy is made in order to grow
        copy.pool.reserve(self.pool.size() * 2)
        copy.variables, copy.constraints, copy.arguments = self.variables, self.constraints, self.arguments
        copy.pool, copy.definitions = self.pool, self.definitions.copy()
        if self.constants.size() <= MOST_COPIED_CONSTANTS:
            copy.constants = self.constants
        copy.objective, copy.maximise, copy.hints = self.objective, self.maximise, self.hints
        copy.names = self.names
        return copy

    cdef int32_t new_variable(self, int64_t lower, int64_t upper) except -1:
        """A bound beyond the range of values means that there is no bound on that side."""
        if lower <= upper and (lower > MAX_VALUE or upper < -MAX_VALUE):
            raise ModelError(f"the value {lower} is outside the supported range ±{VALUE_LIMIT}")
        if lower > upper:
            lower, upper = 1, 0
        self.variables.push_back(Variable(
            max(lower, -MAX_VALUE), min(upper, MAX_VALUE), Slice(0, 0), False, False,
            lower < -MAX_VALUE, upper > MAX_VALUE, False,
        ))
        return self.variables.size() - 1

    cdef int32_t constant_variable(self, int64_t value) except -1:
        cdef int32_t variable
        if self.constants.count(value):
            return self.constants[value]
        variable = self.new_variable(value, value)
        self.constants[value] = variable
        return variable

    cdef Slice store(self, const int64_t* numbers, size_t count) except *:
        """Copy numbers, which must not lie in the pool themselves, to its end."""
        cdef Slice run = Slice(self.pool.size(), count)
        cdef size_t i
        if self.pool.size() + count > <size_t>INT32_MAX:
            raise ModelError(f"the model has more than {INT32_MAX} numbers in its constraints")
        for i in range(count):
            self.pool.push_back(numbers[i])
        return run

    cdef Constraint* new_constraint(self, int kind, const Slice* arguments, int count) except NULL:
        """Append a constraint that always holds. The pointer is valid until the next one is added."""
        cdef int i
        self.constraints.push_back(
            Constraint(kind, ALWAYS, ANY_CONSISTENCY, NO_VARIABLE, self.arguments.size(), 0)
        )
        for i in range(count):
            self.arguments.push_back(arguments[i])
        return &self.constraints.back()

    def add_variable(self, lower=None, upper=None, *, values=None, output=True):
        """A side without a bound is None or infinite. A finite bound may have any size."""
        if values is not None:
            lower, upper = min(values, default=1), max(values, default=0)
        lower, upper = -INFINITY if lower is None else lower, INFINITY if upper is None else upper
        if lower > upper:
            lower, upper = 1, 0
        if lower > VALUE_LIMIT or upper < -VALUE_LIMIT:
            nearest = lower if lower > 0 else upper
            raise ModelError(f"the value {nearest} is outside the supported range ±{VALUE_LIMIT}")
        cdef int32_t variable = self.new_variable(max(lower, -VALUE_LIMIT - 1), min(upper, VALUE_LIMIT + 1))
        if lower < -VALUE_LIMIT or upper > VALUE_LIMIT:
            self.variables[variable].is_clipped = -INFINITY < lower < -VALUE_LIMIT or VALUE_LIMIT < upper < INFINITY
        if values is not None:
            self.variables[variable].ranges = store_list(self, ranges_of(values))
        self.variables[variable].is_output = output
        self.variables[variable].is_introduced = not output
        return variable

    def constant(self, value):
        return self.constant_variable(value)

    def add(self, name, *arguments, mode="always", control=NO_VARIABLE, consistency="any"):
        """Add a constraint of the kind `name`. A set argument is any collection of its values."""
        cdef Vector[Slice] runs
        kind = KINDS[KIND_NUMBERS[name]]
        if mode != "always":
            if not kind.reifiable:
                raise ModelError(f"{name} cannot be reified")
            require_variables(self, [control])
        for letter, argument in zip(kind.signature, arguments, strict=True):
            numbers = [argument] if letter in "vi" else ranges_of(argument) if letter == "S" else argument
            if letter in "vV":
                require_variables(self, numbers)
            runs.push_back(store_list(self, numbers))
        if kind.module == "linear.linear" and runs[0].length != runs[1].length:
            raise ModelError(f"{name} has {runs[0].length} coefficients for {runs[1].length} variables")
        cdef Constraint* constraint = self.new_constraint(KIND_NUMBERS[name], runs.data(), runs.size())
        constraint.mode = MODES.index(mode)
        constraint.control = control
        constraint.consistency = CONSISTENCIES.index(consistency)

    def add_linear(self, int kind, list coefficients, list variables, int64_t constant):
        """A quick way to add a sum that always holds. The caller vouches for the kind and the variables."""
        cdef Slice[3] runs
        runs[0], runs[1] = store_list(self, coefficients), store_list(self, variables)
        runs[2] = self.store(&constant, 1)
        self.new_constraint(kind, runs, 3)

    def add_rows(self, int kind, bytes starts, bytes coefficients, bytes variables, bytes constants):
        """The same for each row of a sparse matrix, given as arrays of 64-bit integers."""
        cdef const int64_t* start = <const int64_t*><const char*>starts
        cdef Slice[3] whole, runs
        cdef int32_t row, i
        for i, numbers in enumerate((coefficients, variables, constants)):
            whole[i] = self.store(<const int64_t*><const char*>numbers, len(numbers) // sizeof(int64_t))
        for row in range(whole[2].length):
            for i in range(2):
                runs[i] = Slice(whole[i].start + start[row], start[row + 1] - start[row])
            runs[2] = Slice(whole[2].start + row, 1)
            self.new_constraint(kind, runs, 3)

    @property
    def variable_count(self):
        return self.variables.size()

    @property
    def constraint_count(self):
        return self.constraints.size()

    def bounds(self, size_t variable):
        if variable >= self.variables.size():
            require_variables(self, [variable])
        return self.variables[variable].lower, self.variables[variable].upper

    def extent(self, size_t variable):
        """The bounds, with an infinite one for each open side."""
        lower, upper = self.bounds(variable)
        cdef Variable* domain = &self.variables[variable]
        return -INFINITY if domain.is_open_below else lower, INFINITY if domain.is_open_above else upper

    def is_clipped(self, size_t variable):
        require_variables(self, [variable])
        return bool(self.variables[variable].is_clipped)

    def narrow(self, size_t variable, lower, upper):
        """To bounds of any size. One beyond the range of values leaves an open side open."""
        known_lower, known_upper = self.extent(variable)
        lower, upper = max(lower, known_lower), min(upper, known_upper)
        if lower > upper:
            lower, upper = 1, 0
        cdef Variable* domain = &self.variables[variable]
        domain.is_open_below, domain.is_open_above = lower < -VALUE_LIMIT, upper > VALUE_LIMIT
        domain.lower = min(max(lower, -VALUE_LIMIT), VALUE_LIMIT)
        domain.upper = min(max(upper, -VALUE_LIMIT), VALUE_LIMIT)

    def remove_constraints(self, numbers):
        """The others move up."""
        cdef size_t number, kept = 0
        removed = set(numbers)
        for number in range(self.constraints.size()):
            self.constraints[kept] = self.constraints[number]
            kept += number not in removed
        self.constraints.resize(kept)

    def wide_variables(self, int64_t span):
        """Those with an open side, and those whose bounds lie more than `span` apart."""
        cdef Variable* domain
        cdef size_t variable
        found = []
        for variable in range(self.variables.size()):
            domain = &self.variables[variable]
            if domain.is_open_below or domain.is_open_above or <int128>domain.upper - domain.lower > span:
                found.append(variable)
        return found

    def ranges(self, size_t variable):
        """The domain, as a list of inclusive (low, high) pairs."""
        lower, upper = self.bounds(variable)
        flat = list_of(self, self.variables[variable].ranges) or [lower, upper]
        clipped = [(max(low, lower), min(high, upper)) for low, high in zip(flat[::2], flat[1::2])]
        return [(low, high) for low, high in clipped if low <= high]

    def output_variables(self):
        return [variable for variable in range(self.variables.size()) if self.variables[variable].is_output]

    def forget_lines(self):
        cdef size_t number
        for number in range(self.constraints.size()):
            self.constraints[number].line = 0

    def modelled_variables(self):
        """Those that the modeller made, and not a compiler."""
        cdef size_t variable
        return [variable for variable in range(self.variables.size()) if not self.variables[variable].is_introduced]

    def constraints_by_kind(self, names):
        """The numbers of the constraints of these kinds."""
        cdef Vector[bint] is_wanted
        cdef size_t number
        for kind in KINDS:
            is_wanted.push_back(<bint>(kind.name in names))
        return [number for number in range(self.constraints.size()) if is_wanted[self.constraints[number].kind]]

    def kind_of(self, size_t number):
        return KINDS[numbered(self, number).kind].name

    def size_of(self, size_t number):
        """The length of the constraint's first argument."""
        return self.argument(numbered(self, number), 0).length

    def control_of(self, size_t number):
        return numbered(self, number).control

    def constraint(self, size_t number):
        """The kind's name, the arguments (a set as its flat ranges), the mode and the control variable."""
        cdef Constraint* constraint = numbered(self, number)
        kind = KINDS[constraint.kind]
        arguments = []
        for index, letter in enumerate(kind.signature):
            numbers = list_of(self, self.argument(constraint, index))
            arguments.append(numbers[0] if letter in "vi" else numbers)
        return kind.name, arguments, MODES[constraint.mode], constraint.control


cdef Constraint* numbered(Model model, size_t number) except NULL:
    if number >= model.constraints.size():
        raise IndexError(f"there is no constraint {number}")
    return &model.constraints[number]


cdef Slice store_list(Model model, object numbers) except *:
    cdef Vector[int64_t] buffer
    for number in numbers:
        buffer.push_back(<int64_t>number)
    return model.store(buffer.data(), buffer.size())


cdef list list_of(Model model, Slice run):
    return [model.pool[run.start + i] for i in range(run.length)]


cdef void require_variables(Model model, object variables) except *:
    for variable in variables:
        if not 0 <= variable < model.variables.size():
            raise ModelError(f"the model has no variable {variable}")


@cython.final
cdef class Solution:
    """A value for each variable of a model."""

    def __init__(self, values=()):
        for value in values:
            self.values.push_back(<int64_t>value)

    def __len__(self):
        return self.values.size()

    def __getitem__(self, size_t variable):
        if variable >= self.values.size():
            raise IndexError(f"there is no variable {variable}")
        return self.values[variable]
