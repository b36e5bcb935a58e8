"""Writes the output variables of a solution in FlatZinc's format."""

cimport cython
from libc.stdint cimport int64_t
from libcpp.string cimport string

from flatzinc.symbols cimport BOOLEANS, FLOATS, SETS, Value
from flatzinc.tokens cimport Word, spelling
from lcg.model.model cimport Model, Solution

from flatzinc.terms import FloatVariable
from lcg.errors import ModelError


@cython.final
cdef class Output:
    def __init__(self, Model model not None, list floats not None, list sets not None):
        self.model = model
        self.floats = floats
        self.sets = sets
        self.assumptions = {}
        self.goals = []
        self.units = 1, 0

    cdef int add(self, Word name, Value value, list index_sets) except -1:
        """Show a variable, or an array of them with the arguments of its `output_array`."""
        cdef Entry entry
        cdef int i
        self.headings.append(name.start, name.length)
        self.headings.append(b" = ")
        if value.type.is_array:
            self.headings.append(<string>array_heading(spelling(name), value.run.length, index_sets))
        cdef const int64_t* numbers = self.model.items(value.run) if value.type.is_array else &value.number
        for i in range(value.run.length if value.type.is_array else 1):
            if value.type.base == SETS:
                break
            if value.type.base != FLOATS:
                self.model.variables[numbers[i]].is_output = True
            elif type(term := self.floats[numbers[i]]) is FloatVariable and not term.is_shown:
                term.is_shown = True
                term.label = f"element {i + 1} of " * value.type.is_array + f"`{spelling(name)}`"
        entry.heading_end, entry.value = self.headings.size(), value
        self.entries.push_back(entry)
        return 0

    cdef int mark_floats(self) except -1:
        """Once their integer variables are known."""
        for term in self.floats:
            if type(term) is FloatVariable and term.is_shown:
                for variable in term.value.variables():
                    self.model.variables[variable].is_output = True
        return 0

    cdef int mark_sets(self) except -1:
        """Once their constraints are lowered."""
        cdef size_t index
        for index in range(self.entries.size()):
            for shown in sets_in(self, self.entries[index].value):
                shown.show()
        return 0

    def variables(self):
        """For each name that is no float's, its variable or the list of them, and whether they are Boolean.

        A set has a Boolean for each value that it may hold, under a name such as `3 in s` or `3 in sets[0]`.
        """
        cdef size_t index, heading_start = 0
        cdef Value value
        cdef int i
        shown = {}
        for index in range(self.entries.size()):
            heading = self.headings.data()[heading_start:self.entries[index].heading_end].decode()
            heading_start, value = self.entries[index].heading_end, self.entries[index].value
            for i, each in enumerate(sets_in(self, value)):
                name = heading.partition(" ")[0] + f"[{i}]" * value.type.is_array
                shown |= {f"{member} in {name}": (boolean, True) for member, boolean in each.members()}
            if value.type.base == FLOATS or value.type.base == SETS:
                continue
            numbers = [self.model.items(value.run)[i] for i in range(value.run.length)]
            shown[heading.partition(" ")[0]] = (
                numbers if value.type.is_array else value.number, value.type.base == BOOLEANS
            )
        return shown

    def format(self, Solution solution not None):
        cdef string text
        cdef size_t index, heading_start = 0
        cdef Entry* entry
        cdef const int64_t* variables
        cdef int i
        if solution.values.size() < self.model.variables.size():
            raise ValueError("the solution has fewer values than the model has variables")
        for index in range(self.entries.size()):
            entry = &self.entries[index]
            text.append(self.headings.data() + heading_start, entry.heading_end - heading_start)
            heading_start = entry.heading_end
            if entry.value.type.is_array:
                variables = self.model.items(entry.value.run)
                for i in range(entry.value.run.length):
                    if i > 0:
                        text.append(b", ")
                    append_value(self, text, solution, variables[i], entry.value.type.base)
                text.append(b"])")
            else:
                append_value(self, text, solution, entry.value.number, entry.value.type.base)
            text.append(b";\n")
        text.append(b"----------\n")
        return <bytes>text


cdef list sets_in(Output self, Value value):
    cdef int i
    if value.type.base != SETS:
        return []
    if not value.type.is_array:
        return [self.sets[value.number]]
    return [self.sets[self.model.items(value.run)[i]] for i in range(value.run.length)]


cdef inline int append_value(Output self, string& text, Solution solution, int64_t number, int base) except -1:
    if base == FLOATS:
        term = self.floats[number]
        text.append(<string>repr(term if type(term) is float else term.value.nearest_float(solution)).encode())
    elif base == SETS:
        text.append(<string>self.sets[number].spell(solution).encode())
    elif base != BOOLEANS:
        append_integer(text, solution.values[number])
    elif solution.values[number]:
        text.append(b"true")
    else:
        text.append(b"false")
    return 0


cdef bytes array_heading(str name, int length, list arguments):
    ranges = arguments[0] if len(arguments) == 1 and isinstance(arguments[0], list) else []
    if not ranges or not all([isinstance(indices, range) for indices in ranges]):
        raise ModelError(f"`output_array` of `{name}` needs a list of ranges")
    cdef object size = 1
    for indices in ranges:
        size = min(size * (indices.stop - indices.start), length + 1)
    if size != length:
        raise ModelError(f"the ranges in `output_array` of `{name}` do not fit its {length} elements")
    spelt = "".join([f"{indices.start}..{indices.stop - 1}, " for indices in ranges])
    return f"array{len(ranges)}d({spelt}[".encode()


cdef void append_integer(string& text, int64_t value) noexcept:
    if value < 0:
        text.push_back(b"-")
    if abs(value) >= 10:
        append_integer(text, abs(value) // 10)
    text.push_back(ord("0") + abs(value) % 10)
