# A 32-bit index that runs out is treated as memory that does.

cdef extern from "lcg/model/basics/vector.h" namespace "lcg" nogil:
    void run_out_of_memory()
