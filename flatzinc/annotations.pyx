"""Reads annotations. Only those of the solve item and `output_array` become Python objects."""

from flatzinc.expressions cimport Expressions
from flatzinc.symbols cimport Value
from flatzinc.tokens cimport Token, Tokens, Word, spelling, word_is
from lcg.model.model cimport ANY_CONSISTENCY, BOUNDS_CONSISTENCY, DOMAIN_CONSISTENCY

from flatzinc.terms import Annotation
from lcg.errors import ModelError

cdef enum:
    MAX_NESTING = 200


cdef list read_marks(Expressions expressions, Marks* marks):
    """Fill in `marks`. Return the arguments of `output_array`, or None if that is absent."""
    cdef Tokens tokens = expressions.tokens
    cdef Word name
    cdef list index_sets = None
    marks[0] = Marks(False, False, ANY_CONSISTENCY)
    while tokens.accept(Token.DOUBLE_COLON):
        name = tokens.word
        tokens.expect(Token.NAME)
        if tokens.accept(Token.OPEN_PAREN):
            if word_is(name, "output_array"):
                index_sets = read_terms(expressions, Token.CLOSE_PAREN, 1, True)
            else:
                read_terms(expressions, Token.CLOSE_PAREN, 1, False)
        elif word_is(name, "var_is_introduced"):
            marks.is_introduced = True
        elif word_is(name, "output_var"):
            marks.is_output = True
        elif word_is(name, "domain") or word_is(name, "domain_propagation"):
            marks.consistency = DOMAIN_CONSISTENCY
        elif word_is(name, "bounds") or word_is(name, "bounds_propagation"):
            marks.consistency = BOUNDS_CONSISTENCY
    return index_sets


cdef list read_annotations(Expressions expressions):
    cdef list annotations = []
    while expressions.tokens.accept(Token.DOUBLE_COLON):
        if expressions.tokens.kind != Token.NAME:
            expressions.tokens.reject()
        annotations.append(read_term(expressions, 0, True))
    return annotations


cdef list read_terms(Expressions expressions, Token closing, int depth, bint keep):
    cdef list terms = [] if keep else None
    cdef bint first = True
    if depth > MAX_NESTING:
        raise ModelError(f"annotations are nested more than {<int>MAX_NESTING} deep")
    while expressions.tokens.has_element(closing, first):
        first = False
        term = read_term(expressions, depth, keep)
        if keep:
            terms.append(term)
    return terms


cdef object read_term(Expressions expressions, int depth, bint keep):
    """One of the forms that terms.py lists, if `keep` is set."""
    cdef Tokens tokens = expressions.tokens
    cdef Word word = tokens.word
    cdef Value literal
    cdef Value* known
    if tokens.accept(Token.NAME):
        if tokens.accept(Token.OPEN_PAREN):
            arguments = read_terms(expressions, Token.CLOSE_PAREN, depth + 1, keep)
            return Annotation(spelling(word), arguments) if keep else None
        if not keep:
            return None
        known = expressions.symbols.find(word)
        return Annotation(spelling(word), []) if known == NULL else expressions.term_of(known)
    if tokens.accept(Token.OPEN_BRACKET):
        return read_terms(expressions, Token.CLOSE_BRACKET, depth + 1, keep)
    if tokens.accept(Token.STRING):
        return None
    expressions.read_basic(&literal)
    return expressions.term_of(&literal) if keep else None
