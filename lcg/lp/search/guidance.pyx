"""The neighbourhoods that the LP's solution suggests."""

from libc.math cimport rint
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.engine.handles cimport AT_LEAST, AT_MOST, atom_of, integer_of
from lcg.model.basics.integers cimport magnitude
from lcg.lp.relaxation.matrix cimport NO_COLUMN
from lcg.lp.relaxation.program cimport Program
from lcg.model.model cimport Solution
from lcg.loading.loader cimport Loader
from lcg.search.valuation cimport Valuation

from lcg import tuning

cdef int WORK_TO_KEEP = tuning.WORK_TO_KEEP

cdef struct Priced:
    double cost
    int32_t column


def kernel(Program program not None, size_t extra):
    """Atoms that keep the open 0-1 columns as the root's solution has them, if that is whole.

    So many of those with the least reduced costs stay free.
    """
    cdef Vector[Priced] whole
    cdef int32_t column
    cdef double cost
    cdef size_t i
    for i in range(program.active.size()):
        column = program.active[i]
        if is_whole_literal(program, column):
            cost = <double>magnitude(program.combination.weights[column])
            whole.push_back(Priced(cost, column))
    stable_sort(whole.data(), whole.data() + whole.size(), is_dearer)
    return keeping(program, [whole[i].column for i in range(whole.size() - min(extra, whole.size()))])


def agreement(Program program not None, Valuation best not None):
    """Atoms that keep the open 0-1 columns on which the root's solution agrees with the best one."""
    cdef int32_t column
    cdef size_t i
    columns = []
    for i in range(program.active.size()):
        column = program.active[i]
        if is_whole_literal(program, column):
            value = best.value_of(program.domains, program.matrix.columns[column])
            columns += [column] if value == rint(program.values[column]) else []
    return keeping(program, columns)


cdef bint is_whole_literal(Program program, int32_t column) noexcept:
    cdef double value = program.values[column]
    if not program.matrix.columns[column].is_literal or abs(value - rint(value)) > 1e-6:
        return False
    return program.matrix.lower(column) < program.matrix.upper(column)


cdef list keeping(Program program, list columns):
    """The ones come first, since they settle most of the zeros."""
    cdef int32_t column
    ones, zeros = [], []
    for column in columns:
        x = integer_of(program.matrix.columns[column])
        if program.values[column] > 0.5:
            ones.append(atom_of(x, AT_LEAST, 1))
        else:
            zeros.append(atom_of(x, AT_MOST, 0))
    program.domains.work += WORK_TO_KEEP * len(columns)
    return ones + zeros


def disputed(Program program not None, Loader loader not None, Solution solution not None):
    """The variables of the model whose values differ between the LP's last solution and this one."""
    cdef int32_t column
    cdef double base
    cdef size_t variable
    cdef View x
    variables = []
    for variable in range(loader.views.size()):
        x = loader.views[variable]
        column = program.matrix.find(x)
        if column != NO_COLUMN and program.places[column] != NO_COLUMN:
            base = x.is_literal - program.values[column] if x.base & 1 else program.values[column]
            if abs(x.offset + x.scale * base - solution.values[variable]) > 0.05:
                variables.append(variable)
    return variables


cdef bint is_dearer(Priced a, Priced b) noexcept nogil:
    return a.cost > b.cost
