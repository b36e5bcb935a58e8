"""Expressions as nodes of a graph, which may be deep and may share its parts. Nothing here recurses far."""

from __future__ import annotations

import threading
import weakref
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from lcg.api.language.arrays import Symbolic

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from typing_extensions import Self

AnyNode = TypeVar("AnyNode", bound="Node")
SHOWN_NODES, SHOWN_DEPTH = 500, 20


class Node(Symbolic):
    """It never changes, and is known by its identity. A slot whose name ends in `_cache` is no part of it."""

    __slots__ = ("_parts",)
    _parts: tuple[Any, ...]

    def _text(self, printer: Printer) -> str:
        raise NotImplementedError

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


class Printer:
    """Writes one expression, with `...` for what lies too deep or comes too late."""

    def __init__(self, nodes: int = SHOWN_NODES) -> None:
        self.nodes_left = nodes
        self.depth = 0

    def text(self, node: Node) -> str:
        if self.nodes_left <= 0 or (self.depth == SHOWN_DEPTH and node._parts):
            return "..."
        self.nodes_left -= 1
        self.depth += 1
        text = node._text(self)
        self.depth -= 1
        return text

    def joined(self, sign: str, items: Iterable[Any], write: Callable[[Any], str] | None = None) -> str:
        words = []
        for item in items:
            if self.nodes_left <= 0:
                words.append("...")
                break
            words.append((write or self.text)(item))
        return sign.join(words)

    def argument(self, value: Any) -> str:
        """An expression, a number, or a list of them."""
        if isinstance(value, Node):
            return self.text(value)
        if isinstance(value, list | tuple):
            return f"[{self.joined(', ', value, self.argument)}]"
        if isinstance(value, set):
            return f"{{{self.joined(', ', sorted(value), self.argument)}}}"
        self.nodes_left -= 1
        return "..." if value is ... else repr(value)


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
