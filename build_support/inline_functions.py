"""Keeps Cython from writing out the inline functions that a module does not call.

It would write all those of every .pxd that the module imports, which for most modules is over a hundred.
"""

import linecache
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

WORD = re.compile(r"\w+")
NAME = re.compile(r"cdef .*?(\w+)\(")


class CalledFunctions(dict[str, Any]):
    """Stands in for the table of a Cython context, which has each .pxd's functions and its scope."""

    source: Path

    def items(self) -> Iterator[tuple[str, Any]]:  # type: ignore[override]
        """Cython asks for these once it has read all imports. A function is kept if its name is mentioned."""
        own_files = [path for path in (self.source, self.source.with_suffix(".pxd")) if path.exists()]
        mentioned = {word for path in own_files for word in WORD.findall(path.read_text(encoding="utf-8"))}
        unused = {id(node): text_of(node) for functions, _ in self.values() for node in functions.stats}
        while called := [key for key, text in unused.items() if name_in(text) in mentioned]:
            mentioned.update(word for key in called for word in WORD.findall(unused.pop(key)))
        for name, (functions, scope) in super().items():
            kept = [node for node in functions.stats if id(node) not in unused]
            yield name, (type(functions)(functions.pos, stats=kept), scope)


def text_of(function: Any) -> str:
    file, first, _ = function.pos
    lines = [linecache.getline(file.filename, first)]
    column = len(lines[0]) - len(lines[0].lstrip())
    for number in count(first + 1):
        line = linecache.getline(file.filename, number)
        is_outside = line[: column + 1].strip() not in ("", ")") and not lines[-1].lstrip().startswith("@")
        if not line or is_outside:
            break
        lines.append(line)
    return "".join(lines)


def name_in(text: str) -> str:
    """Without a name that can be read, it is a word that every module mentions."""
    return found[1] if (found := NAME.search(text)) else "cimport"
