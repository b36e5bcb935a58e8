# A hash table from 64-bit keys to numbers other than 0.
#
# A key may itself be a hash of something longer. If two should collide, the checker rejects the proof.

from libc.stdint cimport int64_t, uint64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128, next_random


cdef struct Cell:
    uint64_t key
    int64_t number  # 0 if the cell is empty


cdef struct Table:
    Vector[Cell] cells  # a power of two, of which at most half are taken
    size_t count


cdef inline uint64_t mix(uint64_t key, int64_t number) noexcept nogil:
    key = next_random(&key) ^ <uint64_t>number
    return next_random(&key)


cdef inline uint64_t mix_wide(uint64_t key, int128 number) noexcept nogil:
    return mix(key + <uint64_t>(number >> 64), <int64_t>number)


cdef inline Cell* cell_for(Table* table, uint64_t key) noexcept nogil:
    cdef size_t mask = table.cells.size() - 1, index = (key * 0x9E3779B97F4A7C15ULL >> 32) & mask
    while table.cells[index].number != 0 and table.cells[index].key != key:
        index = (index + 1) & mask
    return &table.cells[index]


cdef inline int64_t look_up(Table* table, uint64_t key) noexcept nogil:
    return 0 if table.cells.empty() else cell_for(table, key).number


cdef inline void enter(Table* table, uint64_t key, int64_t number) noexcept nogil:
    cdef Vector[Cell] old
    cdef size_t i
    if 2 * table.count >= table.cells.size():
        old.swap(table.cells)
        table.cells.resize(max(2 * old.size(), <size_t>64))
        for i in range(old.size()):
            if old[i].number != 0:
                cell_for(table, old[i].key)[0] = old[i]
    table.count += 1
    cell_for(table, key)[0] = Cell(key, number)
