"""Adds a propagator on top of the constraints that encode it, where a proof can follow its explanations."""

from lcg.engine.atoms cimport View
from lcg.engine.domains cimport Domains
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.model.model cimport ELEMENT, TIMES
from lcg.proof.constraints cimport constraint_claim, literal_of
from lcg.proof.justification.natives cimport Cases, HallSets
from lcg.proof.proof cimport Proof
from lcg.propagators.extensional.element cimport add_element_on_bounds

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
        add_element_on_bounds(loader.engine, loader.variable(0), loader.number(1), &array, loader.variable(3))
    elif loader.constraint.kind != TIMES or is_natural_product(loader):
        post_function(KINDS[loader.constraint.kind])(loader)


cdef HallSets hall_sets(Loader loader, Proof proof, distinct):
    citations, takers = proof.statement.citations, []
    for number, options in zip(distinct.takes_one, distinct.options):
        literals = [(literal_of(proof, loader, max(x, ~x)) ^ (x < 0), value) for x, value in options]
        takers.append((0 if number is None else citations[number], literals))
    return HallSets(takers, [0 if number is None else citations[number] for number in distinct.is_taken_once])


cdef bint is_natural_product(Loader loader) noexcept:
    """The other forms of a product are posted with variables or reasoning of their own."""
    cdef Domains domains = loader.engine.domains
    cdef View x = loader.variable(0), y = loader.variable(1)
    if domains.is_fixed(x) or domains.is_fixed(y) or min(domains.lb(x), domains.lb(y)) < 0:
        return False
    return <int128>domains.ub(x) * domains.ub(y) < 1LL << 61
