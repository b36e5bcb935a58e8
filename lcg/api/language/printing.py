"""Writes an expression as text. Expressions import this file, so it knows their classes only by name."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.arrays import Symbolic
from lcg.model.decimals import number_text

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

SHOWN_NODES, SHOWN_DEPTH = 500, 20


class Printer:
    """Writes one expression, with `...` for what lies too deep or comes too late."""

    def __init__(self, nodes: int = SHOWN_NODES) -> None:
        self.nodes_left = nodes
        self.depth = 0

    def text(self, node: Any) -> str:
        if self.nodes_left <= 0 or (self.depth == SHOWN_DEPTH and node._parts):
            return "..."
        self.nodes_left -= 1
        self.depth += 1
        text = WRITERS[class_of(node)](self, node)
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
        if isinstance(value, Symbolic):
            return self.text(value)
        if isinstance(value, list | tuple):
            return f"[{self.joined(', ', value, self.argument)}]"
        if isinstance(value, set):
            return f"{{{self.joined(', ', sorted(value), self.argument)}}}"
        self.nodes_left -= 1
        return "..." if value is ... else repr(value)

    def operand(self, node: Any) -> str:
        text = self.text(node)
        return f"({text})" if class_of(node) in ("Comparison", "Connective") else text

    def product(self, factor: str, node: Any) -> str:
        if factor == "1":
            return self.operand(node)
        text = f"({self.text(node)})" if class_of(node) == "Sum" else self.operand(node)
        return f"-{text}" if factor == "-1" else f"{factor}*{text}"

    def quotient(self, node: Any, denominator: int) -> str:
        """As a sum, with the denominator in each coefficient."""
        if class_of(node) != "Sum":
            return self.product(number_text(1, denominator), node)
        pairs = zip(node._coefficients, node._parts, strict=True)
        terms = self.joined(
            " + ", pairs, lambda pair: self.product(number_text(pair[0], denominator), pair[1])
        )
        words = [terms] if terms else []
        words += [number_text(node._constant, denominator)] if node._constant or not words else []
        return " + ".join(words).replace("+ -", "- ")

    def comparison(self, node: Any) -> str:
        left, denominator = node._parts[0], getattr(node, "_denominator", 1)
        text = self.operand(left) if denominator == 1 else self.quotient(left, denominator)
        return f"{text} {node._relation} {number_text(node._bound, denominator)}"

    def connective(self, node: Any) -> str:
        sign = {"and": " & ", "or": " | ", "xor": " ^ "}[node._kind]
        return self.joined(sign, node._parts, self.operand) or str(node._kind == "and")

    def call(self, name: str, arguments: Iterable[Any]) -> str:
        return f"{name}({self.joined(', ', arguments, self.argument)})"


WRITERS: dict[str, Callable[[Printer, Any], str]] = {
    "IntVar": lambda printer, x: str(x.name or f"_{x._serial}"),
    "Sum": lambda printer, node: printer.quotient(node, 1),
    "Scaled": lambda printer, node: printer.quotient(node._parts[0], node._denominator),
    "Function": lambda printer, node: printer.call(node._kind, node._parts),
    "Comparison": Printer.comparison,
    "Membership": lambda printer, node: printer.call(
        f"({printer.text(node._parts[0])}).is_in", [node._values]
    ),
    "Negation": lambda printer, node: f"~{printer.operand(node._parts[0])}",
    "Connective": Printer.connective,
    "Constraint": lambda printer, node: printer.call(node._name, node._arguments),
}


def class_of(node: object) -> str:
    return next(base.__name__ for base in type(node).__mro__ if base.__name__ in WRITERS)
