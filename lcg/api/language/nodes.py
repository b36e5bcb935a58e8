"""Expressions as nodes of a graph, which may be deep and may share its parts. Nothing here recurses far."""

from __future__ import annotations

import threading
import weakref
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from lcg.api.language.arrays import Symbolic
from lcg.api.language.printing import Printer
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from typing_extensions import Self

AnyNode = TypeVar("AnyNode", bound="Node")


class Node(Symbolic):
    """It never changes, and is known by its identity. A slot whose name ends in `_cache` is no part of it."""

    __slots__ = ("_owner", "_parts")
    _owner: object  # what a model shares with its copies, or None for a constant
    _parts: tuple[Any, ...]

    def _with(self, parts: Iterable[Any]) -> Self:
        """The same node over other parts."""
        return assemble(type(self), state_of(self) | {"_parts": tuple(parts)})

    def __repr__(self) -> str:
        return Printer().text(self)

    def __copy__(self) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """pickle saves the nodes below this one first, from the bottom up, and so never goes deep."""
        if not self._parts:
            return assemble, (type(self), state_of(self))
        progress = Pickling.that_lacks(self)
        below = []
        for node in bottom_up(self, lambda node: node in progress.listed or not node._parts):
            progress.listed.add(node)
            below.append(node)
        progress.saved.add(self)
        return assemble_after, (progress, below[:-1], type(self), state_of(self))


def bottom_up(root: AnyNode, is_done: Callable[[AnyNode], bool]) -> Iterator[AnyNode]:
    """Each node that is not done, after its parts. The caller must make it done before taking the next."""
    stack = [] if is_done(root) else [(root, iter(root._parts))]
    while stack:
        for part in stack[-1][1]:
            if not is_done(part):
                stack.append((part, iter(part._parts)))
                break
        else:
            yield stack.pop()[0]


def owner_of(parts: Iterable[Node]) -> object:
    owner = None
    for part in parts:
        if part._owner is not owner and part._owner is not None:
            if owner is not None:
                raise foreign(part)
            owner = part._owner
    return owner


def foreign(expression: Node) -> ModelError:
    return ModelError(f"{expression!r} belongs to another model")


class Pickling:
    """The nodes that one pickler has met. Only its memo holds on to this, so the two end together."""

    latest = threading.local()

    def __init__(self) -> None:
        self.listed: set[Node] = set()
        self.saved: set[Node] = set()

    @classmethod
    def that_lacks(cls, node: Node) -> Pickling:
        """A pickler asks for each node once. So a second request comes from another."""
        progress: Pickling | None = getattr(cls.latest, "reference", lambda: None)()
        if progress is None or node in progress.saved:
            progress = cls()
            cls.latest.reference = weakref.ref(progress)
        return progress

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, ()


@cache
def slots_of(kind: type) -> list[str]:
    slots = [slot for base in kind.__mro__ for slot in vars(base).get("__slots__", ())]
    return [slot for slot in slots if not slot.endswith("_cache")]


def state_of(node: Node) -> dict[str, Any]:
    kind: type = type(node)
    return {slot: getattr(node, slot) for slot in slots_of(kind)}


def assemble(kind: type[AnyNode], state: dict[str, Any]) -> AnyNode:
    node = object.__new__(kind)
    for slot, value in state.items():
        setattr(node, slot, value)
    return node


def assemble_after(_progress: object, _below: object, kind: type[AnyNode], state: dict[str, Any]) -> AnyNode:
    return assemble(kind, state)
