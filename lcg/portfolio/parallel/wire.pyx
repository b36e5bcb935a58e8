"""Models and solutions as bytes, for a machine that runs the same build of pylcg. Nothing here is stored."""

from libc.stdint cimport int8_t, int64_t
from libc.string cimport memcpy

from lcg.model.model cimport Constraint, Model, Slice, Solution, Variable
from lcg.search.valuation cimport Valuation

import sys

from lcg.model.kinds import KINDS
from lcg.version import __version__

# Two machines understand each other if they agree on this.
BUILD = (__version__, sys.byteorder, sizeof(Variable), sizeof(Constraint), [kind.name for kind in KINDS])


cdef bytes bytes_of(const void* start, size_t size):
    return (<const char*>start)[:size] if size else b""


cdef void copy_to(void* start, bytes content) noexcept:
    if content:
        memcpy(start, <const char*>content, len(content))


def packed_model(Model model not None):
    arrays = (
        bytes_of(model.variables.data(), model.variables.size() * sizeof(Variable)),
        bytes_of(model.constraints.data(), model.constraints.size() * sizeof(Constraint)),
        bytes_of(model.arguments.data(), model.arguments.size() * sizeof(Slice)),
        bytes_of(model.pool.data(), model.pool.size() * sizeof(int64_t)),
    )
    return arrays, model.objective, model.maximise, model.hints, model.definitions


def unpacked_model(packed):
    cdef Model model = Model()
    (variables, constraints, arguments, pool), model.objective, model.maximise, model.hints, model.definitions = packed
    model.variables.resize(len(variables) // sizeof(Variable))
    model.constraints.resize(len(constraints) // sizeof(Constraint))
    model.arguments.resize(len(arguments) // sizeof(Slice))
    model.pool.resize(len(pool) // sizeof(int64_t))
    copy_to(model.variables.data(), variables)
    copy_to(model.constraints.data(), constraints)
    copy_to(model.arguments.data(), arguments)
    copy_to(model.pool.data(), pool)
    return model


def packed_solution(Solution solution not None, Valuation valuation not None):
    return (
        bytes_of(solution.values.data(), solution.values.size() * sizeof(int64_t)),
        bytes_of(valuation.truth.data(), valuation.truth.size() * sizeof(int8_t)),
        bytes_of(valuation.lower.data(), valuation.lower.size() * sizeof(int64_t)),
    )


def unpacked_solution(bytes values, bytes truth, bytes lower):
    cdef Solution solution = Solution()
    cdef Valuation valuation = Valuation.__new__(Valuation)
    solution.values.resize(len(values) // sizeof(int64_t))
    valuation.truth.resize(len(truth))
    valuation.lower.resize(len(lower) // sizeof(int64_t))
    copy_to(solution.values.data(), values)
    copy_to(valuation.truth.data(), truth)
    copy_to(valuation.lower.data(), lower)
    return solution, valuation
