"""Each item goes into a bin, and each bin's load is the weight of its items.

One equation on value literals for each bin, and one for the total, give the load rules of Shaw, A Constraint
for Bin Packing (2004): loads lie between what is packed and what could be, an item leaves a bin that it would
overfill and enters one that needs it, and each bin takes what the others cannot.
"""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, View, literal_view
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.propagators.linear.linear cimport post_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.values cimport encode_values

from lcg.errors import ModelError


def post_bin_packing_load(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[View] loads, bins
    cdef int64_t first = poster.number(1), last = saturate(<int128>first + poster.length(0) - 1)
    cdef int64_t* weights = poster.numbers(3)
    cdef Sum total = Sum(engine.domains)
    cdef int32_t i
    if poster.length(2) != poster.length(3):
        raise ModelError(f"bin_packing_load has {poster.length(3)} weights for {poster.length(2)} items")
    poster.variables(0, &loads)
    poster.variables(2, &bins)
    for i in range(<int32_t>bins.size()):
        engine.post_bounds(bins[i], max(first, -MAX_VALUE), last)
        if engine.loop.is_infeasible:
            return
        encode_values(engine, bins[i])
    for i in range(<int32_t>loads.size()):
        post_load(engine, loads[i], saturate(<int128>first + i), &bins, weights)
        if engine.loop.is_infeasible:
            return
    for i in range(<int32_t>loads.size()):
        total.add(1, loads[i])
    for i in range(<int32_t>bins.size()):
        total.constant -= weights[i]
    total.normalise()
    post_zero(engine, TRUE_LITERAL, total)


cdef void post_load(Engine engine, View load, int64_t number, Vector[View]* bins, int64_t* weights) except *:
    cdef Sum balance = Sum(engine.domains)
    cdef size_t i
    balance.add(-1, load)
    for i in range(bins.size()):
        if weights[i] != 0 and engine.domains.contains(bins[0][i], number):
            balance.add(weights[i], literal_view(engine.domains.equals_literal(bins[0][i], number)))
    balance.normalise()
    post_zero(engine, TRUE_LITERAL, balance)
