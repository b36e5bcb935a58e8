"""Reads a file or standard input, unpacks it, and tells its format."""

from __future__ import annotations

import sys

from lcg.errors import ModelError
from lcg.formats.text import normalise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.stop import Stop

STANDARD_INPUT = "-"
COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}  # by first bytes: the module
COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")
FORMATS = {"fzn": "flatzinc", "opb": "opb", "pbo": "opb", "wbo": "opb", "cnf": "cnf", "wcnf": "wcnf"}
CHUNK = 1 << 20


def read_file(path: str, stop: Stop) -> tuple[str, bytes]:
    """One of the values of FORMATS, and the text. It may be unfinished if the stop is due."""
    name = path.lower()
    if name.endswith(COMPRESSED_SUFFIXES):
        name = name.rpartition(".")[0]
    if name.endswith(".mzn"):
        raise ModelError(f"this is a MiniZinc model; run `minizinc --solver pylcg {path}`")
    if path == STANDARD_INPUT:
        raw = sys.stdin.buffer.read()
    else:
        with open(path, "rb") as file:
            raw = file.read()
    text = unpack(raw, stop)
    text = text if stop.due else normalise(text)
    return FORMATS.get(name.rpartition(".")[2]) or format_of(text), text


def unpack(raw: bytes, stop: Stop) -> bytes:
    module = next((module for mark, module in COMPRESSIONS.items() if raw.startswith(mark)), None)
    if module is None:
        return raw
    import io

    chunks = []
    try:
        with __import__(module).open(io.BytesIO(raw)) as file:
            while not stop.due and (chunk := file.read(CHUNK)):
                chunks.append(chunk)
    except MemoryError:
        raise
    except Exception as error:  # each module has errors of its own
        raise ModelError(f"the compressed file is truncated or damaged: {error}") from None
    return b"".join(chunks)


def format_of(text: bytes) -> str:
    """From the first line that is no DIMACS comment."""
    import re

    first = re.search(rb"^[ \t]*(?!c\s|c$)(\S.*)", text, re.MULTILINE)
    line = first[1] if first else b""
    if header := re.match(rb"p\s+(w?cnf)\b", line):
        return header[1].decode()
    if re.match(rb"(h|\d+)(\s+-?\d+)+\s*$", line):
        return "wcnf"
    is_opb = re.match(rb"[-+*~[\d]|x\d|(min|max|soft)\s*:", line, re.IGNORECASE)
    return "opb" if is_opb else "flatzinc"
