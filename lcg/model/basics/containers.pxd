# These lack libcpp's `except +`, whose handlers take the GIL and keep hot code from being inlined.

cdef extern from "lcg/model/basics/vector.h" nogil:
    cdef cppclass Vector "lcg::Vector" [T]:
        Vector()
        T& operator[](size_t)
        T& back()
        T* data()
        size_t size()
        bint empty()
        void push_back(T&)
        void pop_back()
        void clear()
        void reserve(size_t)
        void resize(size_t)
        void resize(size_t, T&)
        void assign(size_t, T&)
        void swap(Vector[T]&)
        void shrink_to_fit()

cdef extern from "<algorithm>" namespace "std" nogil:
    void sort[Iterator](Iterator first, Iterator last)
    void sort[Iterator, Less](Iterator first, Iterator last, Less less)
    void stable_sort[Iterator, Less](Iterator first, Iterator last, Less less)
    void swap[T](T& a, T& b)
