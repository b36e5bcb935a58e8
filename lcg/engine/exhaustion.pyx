"""What happens when a container cannot grow. Compiled code does not check, so it is caught from outside."""

from libc.stdlib cimport free, malloc

cdef extern from "<new>":
    """
    static PyObject* call_catching(PyObject* function, PyObject* arguments) {
        PyThreadState* thread = PyThreadState_Get();
        try {
            return PyObject_Call(function, arguments, nullptr);
        } catch (const std::bad_alloc&) {
            if (!PyGILState_Check()) PyEval_RestoreThread(thread);
            return PyErr_NoMemory();
        }
    }
    """
    object call_catching(object function, tuple arguments)
    void set_new_handler "std::set_new_handler" (void (*handler)() noexcept nogil)

cdef enum:
    RESERVE_BYTES = 32 << 20

cdef void* reserve = NULL
cdef object last_resort = None


def guarded(function, *arguments):
    """Call a compiled function, and raise MemoryError if it runs out. What it worked on is then unusable."""
    return call_catching(function, arguments)


def on_exhaustion(end_process):
    """Have the function called wherever an allocation fails, with some memory to spend. It must not return."""
    global last_resort, reserve
    last_resort = end_process
    reserve = reserve if reserve != NULL else malloc(RESERVE_BYTES)
    set_new_handler(handle_exhaustion)


cdef void handle_exhaustion() noexcept nogil:
    global reserve
    with gil:
        set_new_handler(NULL)
        free(reserve)
        reserve = NULL
        last_resort()
