from libc.stdint cimport uint8_t

from lcg.pb.store cimport Store


cdef inline size_t burden_of(size_t term_count) noexcept nogil:
    """An inequality costs more to keep than a clause."""
    return 2 + term_count // 64


cdef size_t forget_inactive(Store store, uint8_t* in_use) noexcept nogil
