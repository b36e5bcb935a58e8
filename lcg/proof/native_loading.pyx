"""Adds a propagator on top of the constraints that encode it, where a proof can follow its explanations."""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View
from lcg.engine.domains cimport Domains
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.model.model cimport ELEMENT, TIMES
from lcg.proof.justification.natives cimport Cases, HallSets
from lcg.proof.loading cimport constraint_claim
from lcg.proof.proof cimport Proof
from lcg.propagators.extensional.element cimport add_element

from lcg.loading.loader import post_function
from lcg.model.kinds import KINDS
from lcg.proof.statement import Distinct


def post_native(Loader loader not None, Proof proof, encoding):
    cdef Vector[View] array
    if proof is not None and isinstance(encoding, Distinct):
        proof.justify_by(hall_sets(loader, proof, encoding))
    elif proof is not None:
        proof.justify_by(Cases([constraint_claim(proof, loader, number, 1) for number in encoding]))
    if loader.constraint.kind == ELEMENT:
        loader.variables(2, &array)
        if has_open_entry(loader, &array):
            add_element(loader.engine, loader.variable(0), loader.number(1), &array, loader.variable(3), False)
    elif loader.constraint.kind != TIMES or is_natural_product(loader):
        post_function(KINDS[loader.constraint.kind])(loader)


cdef HallSets hall_sets(Loader loader, Proof proof, distinct):
    cdef View x
    citations, takers = proof.statement.citations, []
    for number, options in zip(distinct.takes_one, distinct.options):
        literals = []
        for literal, value in options:
            x = loader.views[max(literal, ~literal)]
            positive = proof.vocabulary.translate(x.base) if x.base > 1 else x.offset == 0
            literals.append((positive ^ (literal < 0), value))
        takers.append((0 if number is None else citations[number], literals))
    return HallSets(takers, [0 if number is None else citations[number] for number in distinct.is_taken_once])


cdef bint has_open_entry(Loader loader, Vector[View]* array) noexcept:
    """Otherwise it would be posted as tuples, which leave gaps in domains."""
    cdef Domains domains = loader.engine.domains
    cdef int32_t i
    for i in range(<int32_t>array.size()):
        if domains.contains(loader.variable(0), loader.number(1) + i) and not domains.is_fixed(array[0][i]):
            return True
    return False


cdef bint is_natural_product(Loader loader) noexcept:
    """The other forms of a product are posted with variables or reasoning of their own."""
    cdef Domains domains = loader.engine.domains
    cdef View x = loader.variable(0), y = loader.variable(1)
    if domains.is_fixed(x) or domains.is_fixed(y) or min(domains.lb(x), domains.lb(y)) < 0:
        return False
    return <int128>domains.ub(x) * domains.ub(y) < 1LL << 61
