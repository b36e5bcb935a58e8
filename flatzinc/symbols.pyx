"""What each name stands for."""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memcmp, memcpy

from flatzinc.tokens cimport Word

cdef enum:
    NO_SYMBOL = -1


@cython.final
cdef class Symbols:
    """A chained hash table.

    Compilers number their names, and use them in nearly that order. The hash is not scrambled, so such
    names fall into nearby buckets and most look-ups stay in the cache.
    """

    def __init__(self):
        self.buckets.assign(256, NO_SYMBOL)

    cdef Value* find(self, Word name) noexcept:
        """NULL for an unknown name. The pointer is valid until the next name is added."""
        cdef int32_t index = self.buckets[name.hash & (self.buckets.size() - 1)]
        cdef Symbol* symbol
        cdef const char* letters
        while index != NO_SYMBOL:
            symbol = &self.symbols[index]
            if symbol.name.hash == name.hash and symbol.name.length == name.length:
                letters = symbol.name.start
                if name.length <= sizeof(symbol.beginning):
                    letters = symbol.beginning
                if memcmp(letters, name.start, name.length) == 0:
                    return &symbol.value
            index = symbol.next_in_bucket
        return NULL

    cdef void add(self, Word name, Value value) noexcept:
        cdef size_t index
        cdef Symbol symbol
        symbol.name, symbol.value, symbol.next_in_bucket = name, value, NO_SYMBOL
        memcpy(symbol.beginning, name.start, min(name.length, sizeof(symbol.beginning)))
        self.symbols.push_back(symbol)
        if 2 * self.symbols.size() <= self.buckets.size():
            link(self, self.symbols.size() - 1)
            return
        self.buckets.assign(4 * self.buckets.size(), NO_SYMBOL)
        for index in range(self.symbols.size()):
            link(self, index)


cdef inline void link(Symbols table, int32_t index) noexcept:
    cdef int32_t* bucket = &table.buckets[table.symbols[index].name.hash & (table.buckets.size() - 1)]
    table.symbols[index].next_in_bucket = bucket[0]
    bucket[0] = index


cdef str type_name(Type type):
    if type.base == ANY_BASE:
        return "an empty array"
    names = {BOOLEANS: "bool", INTEGERS: "int", SETS: "set of int", FLOATS: "float", FLOAT_SETS: "set of float"}
    base = " or ".join([name for bit, name in names.items() if type.base & bit])
    return ("array of " if type.is_array else "") + ("var " if type.is_variable else "") + base
