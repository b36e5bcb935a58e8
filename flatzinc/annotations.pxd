from flatzinc.expressions cimport Expressions
from lcg.model.model cimport Consistency

# What the annotations of a declaration or a constraint say.
cdef struct Marks:
    bint is_output
    bint is_introduced
    Consistency consistency


cdef list read_marks(Expressions expressions, Marks* marks)
cdef list read_annotations(Expressions expressions)
