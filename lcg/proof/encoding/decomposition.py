"""From a Model to a plain one with further variables, to which each of its solutions extends."""

from __future__ import annotations

from lcg.errors import ModelError
from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.proof.encoding import arithmetic, counting, extensional, graphs, logic, ordering, scheduling
from lcg.proof.encoding.encoder import Encoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

MODULES = (arithmetic, counting, extensional, graphs, logic, ordering, scheduling)
RENAMED = {"abs": "absolute", "pow": "power"}  # each other function has the name of its kind
PLAIN_KINDS = ("clause", "linear_le", "linear_eq")


def encoding_of(kind: str) -> Callable[..., None]:
    name = RENAMED.get(kind, kind)
    for module in MODULES:
        if hasattr(module, name):
            function: Callable[..., None] = getattr(module, name)
            return function
    raise ModelError("a proof cannot cover a constraint that is written in Python")


def decompose(model: Model, stop: Stop) -> Encoder:
    """Every variable must have both bounds. Raises Stopped."""
    plain = model.copy()
    plain.definitions = []
    domains = [model.ranges(x) for x in range(model.variable_count)]
    if not all(domains):
        plain.remove_constraints(range(model.constraint_count))
        encoder = Encoder(plain, stop)
        encoder.clause()
        return encoder
    others = [
        number
        for number in range(model.constraint_count)
        if model.kind_of(number) not in PLAIN_KINDS or model.control_of(number) >= 0
    ]
    plain.remove_constraints(others)
    encoder = Encoder(plain, stop)
    for x, ranges in enumerate(domains):
        if ranges != [model.bounds(x)]:
            encoder.require_within(x, ranges)
    for number in others:
        stop.check()
        encode(encoder, *model.constraint(number))
    return encoder


def encode(encoder: Encoder, kind: str, arguments: list[object], mode: str, control: int) -> None:
    if KINDS[KIND_NUMBERS[kind]].reifiable:
        arguments = [encoder.true if mode == "always" else control, mode == "reified", *arguments]
    try:
        encoding_of(kind)(encoder, *arguments)
    except OverflowError:
        raise ModelError(f"the numbers in {kind} are too large for a proof; give tighter bounds") from None
