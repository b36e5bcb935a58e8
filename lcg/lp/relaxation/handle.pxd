# A reference to a Python object that a struct can hold. Copying or destroying one that is set needs the GIL.

cdef extern from *:
    """
    #ifndef LCG_HANDLE
    #define LCG_HANDLE
    class Handle {
        PyObject* target = nullptr;
    public:
        Handle() {}
        Handle(const Handle& other) { set(other.target); }
        ~Handle() { Py_XDECREF(target); }
        Handle& operator=(const Handle& other) { set(other.target); return *this; }
        void set(PyObject* next) { Py_XINCREF(next); Py_XSETREF(target, next); }
        PyObject* get() const { PyObject* found = target ? target : Py_None; Py_INCREF(found); return found; }
    };
    #endif
    """
    cdef cppclass Handle:
        void set(object target)
        object get()
