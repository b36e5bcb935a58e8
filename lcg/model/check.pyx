"""The check of a solution against the Model, in exact arithmetic. It shares no logic with the propagators."""

from libc.stdint cimport INT64_MAX, int64_t, uint64_t

from lcg.model.basics.integers cimport int128
from lcg.model.model cimport (
    ABS,
    ALWAYS,
    CLAUSE,
    CONJUNCTION,
    DIV,
    ELEMENT,
    FIRST_GLOBAL,
    IMPLIED,
    LINEAR_EQ,
    LINEAR_LE,
    LINEAR_NE,
    MAXIMUM,
    MEMBER,
    MINIMUM,
    MOD,
    POW,
    TIMES,
    XOR,
    Constraint,
    Model,
    Slice,
    Solution,
    Variable,
)

from lcg.errors import InternalError
from lcg.model import kinds

cdef enum:
    NOTHING = -1

cdef struct Numbers:
    const int64_t* items
    int length


def check_solution(Model model not None, Solution solution not None):
    """Raise an InternalError that names the first domain or constraint that `solution` violates."""
    cdef const int64_t* values = values_for(model, solution)
    cdef Py_ssize_t variable = first_outside_domain(model, values)
    if variable != NOTHING:
        raise InternalError(
            f"the solution gives variable {variable} the value {values[variable]}, outside its domain"
        )
    cdef Py_ssize_t number = first_violated(model, values)
    if number != NOTHING:
        name = kinds.KINDS[model.constraints[number].kind].name
        line = model.constraints[number].line
        place = f", line {line}" if line else ""
        raise InternalError(f"the solution violates constraint {number} ({name}{place})")


def is_solution(Model model not None, Solution solution not None):
    cdef const int64_t* values = values_for(model, solution)
    return first_outside_domain(model, values) == NOTHING and first_violated(model, values) == NOTHING


cdef const int64_t* values_for(Model model, Solution solution) except? NULL:
    if solution.values.size() != model.variables.size():
        raise InternalError(
            f"the solution has {solution.values.size()} values for {model.variables.size()} variables"
        )
    return solution.values.data()


cdef Py_ssize_t first_outside_domain(Model model, const int64_t* values) noexcept:
    cdef Variable* domain
    cdef size_t variable
    for variable in range(model.variables.size()):
        domain = &model.variables[variable]
        if not domain.lower <= values[variable] <= domain.upper:
            return variable
        if domain.ranges.length and not in_ranges(values[variable], numbers_of(model, domain.ranges)):
            return variable
    return NOTHING


cdef Py_ssize_t first_violated(Model model, const int64_t* values) except -2:
    cdef Constraint* constraint
    cdef bint required
    cdef size_t number
    for number in range(model.constraints.size()):
        constraint = &model.constraints[number]
        required = constraint.mode == ALWAYS or values[constraint.control] != 0
        if constraint.mode == IMPLIED and not required:
            continue
        if holds(model, constraint, values) != required:
            return number
    return NOTHING


cdef inline Numbers numbers_of(Model model, Slice run) noexcept:
    return Numbers(model.items(run), run.length)


cdef inline Numbers array(Model model, const Constraint* constraint, int index) noexcept:
    return numbers_of(model, model.argument(constraint, index))


cdef bint holds(Model model, const Constraint* constraint, const int64_t* values) except -1:
    """Whether the constraint is true, whatever its mode."""
    cdef int kind = constraint.kind
    if kind >= FIRST_GLOBAL:
        return global_holds(model, constraint, values)

    cdef Numbers first = array(model, constraint, 0)
    if kind == CONJUNCTION:
        return count_true(first, values) == first.length
    if kind == XOR:
        return count_true(first, values) % 2 == 1

    cdef Numbers second = array(model, constraint, 1)
    if kind == LINEAR_LE:
        return compare_sum(first, second, values, model.scalar(constraint, 2)) <= 0
    if kind == LINEAR_EQ:
        return compare_sum(first, second, values, model.scalar(constraint, 2)) == 0
    if kind == LINEAR_NE:
        return compare_sum(first, second, values, model.scalar(constraint, 2)) != 0
    if kind == CLAUSE:
        return count_true(first, values) > 0 or count_true(second, values) < second.length
    if kind == MAXIMUM or kind == MINIMUM:
        return is_extreme(values[second.items[0]], first, values, kind == MAXIMUM)

    cdef int128 x = values[first.items[0]]
    if kind == MEMBER:
        return in_ranges(<int64_t>x, second)
    if kind == ELEMENT:
        return is_element(
            values[model.scalar(constraint, 3)], array(model, constraint, 2), values, x - second.items[0]
        )

    cdef int128 y = values[second.items[0]]
    if kind == ABS:
        return y >= 0 and (y == x or y == -x)

    cdef int128 z = values[model.scalar(constraint, 2)]
    if kind == TIMES:
        return x * y == z
    if kind == DIV:
        return y != 0 and x // y == z  # C's division, which rounds towards zero
    if kind == MOD:
        return y != 0 and x % y == z
    if kind == POW:
        return is_power(z, x, y)
    raise InternalError(f"the constraint {kinds.KINDS[kind].name} has no check")


cdef bint in_ranges(int64_t value, Numbers ranges) noexcept:
    cdef int i
    for i in range(0, ranges.length, 2):
        if ranges.items[i] <= value <= ranges.items[i + 1]:
            return True
    return False


cdef int count_true(Numbers variables, const int64_t* values) noexcept:
    cdef int i, count = 0
    for i in range(variables.length):
        count += values[variables.items[i]] != 0
    return count


cdef int compare_sum(
    Numbers coefficients, Numbers variables, const int64_t* values, int64_t constant
) noexcept:
    """The sign of Σ coefficient·value − constant, which is kept as high·2^64 + low with 0 ≤ low < 2^64."""
    cdef int128 total = -<int128>constant
    cdef int128 high = total >> 64
    cdef uint64_t low = <uint64_t>total
    cdef int i
    for i in range(variables.length):
        total = <int128>coefficients.items[i] * <int128>values[variables.items[i]] + <int128>low
        high += total >> 64
        low = <uint64_t>total
    if high < 0:
        return -1
    return high > 0 or low > 0


cdef bint is_extreme(int64_t result, Numbers variables, const int64_t* values, bint largest) noexcept:
    cdef bint attained = False
    cdef int64_t value
    cdef int i
    for i in range(variables.length):
        value = values[variables.items[i]]
        if value == result:
            attained = True
        elif (value > result) == largest:
            return False
    return attained


cdef bint is_element(int64_t result, Numbers variables, const int64_t* values, int128 position) noexcept:
    return 0 <= position < variables.length and values[variables.items[<int>position]] == result


cdef bint is_power(int128 result, int128 base, int128 exponent) noexcept:
    cdef int128 power = 1
    if exponent == 0 or base == 1:
        return result == 1
    if base == -1:
        return result == (-1 if exponent & 1 else 1)
    if base == 0:
        return exponent > 0 and result == 0
    if exponent < 0:
        return result == 0
    while exponent > 0:
        power *= base
        exponent -= 1
        if power > INT64_MAX or power < -INT64_MAX:
            return False
    return result == power


cdef bint global_holds(Model model, const Constraint* constraint, const int64_t* values) except -1:
    from importlib import import_module

    cdef Numbers stored
    cdef int index, i
    kind = kinds.KINDS[constraint.kind]
    arguments = []
    for index, letter in enumerate(kind.signature):
        stored = array(model, constraint, index)
        if letter in "vV":
            numbers = [values[stored.items[i]] for i in range(stored.length)]
        else:
            numbers = [stored.items[i] for i in range(stored.length)]
        arguments.append(numbers[0] if letter in "vi" else numbers)
    if kind is kinds.CUSTOM_KIND:
        return bool(model.definitions[arguments[1]].holds(arguments[0]))
    module = kind.module.rpartition(".")[2]
    return bool(getattr(import_module(f"lcg.model.checks.{module}"), kind.name)(*arguments))
