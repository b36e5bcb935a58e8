"""What a `post_` function is given: the engine, and the arguments of one constraint as its views."""


cdef class Poster:
    pass
