# A 32-bit index that runs out is treated as memory that does.

cdef extern from "<new>" nogil:
    """
    [[noreturn]] static inline void run_out_of_memory() {
        if (auto handler = std::get_new_handler()) handler();
        throw std::bad_alloc();
    }
    """
    void run_out_of_memory()
