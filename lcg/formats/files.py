"""Reads a file or standard input, unpacks it, and tells its format."""

from __future__ import annotations

import os

from lcg.errors import ModelError
from lcg.formats.text import normalise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop

STANDARD_INPUT = "-"
COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}  # by first bytes: the module
COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")
FORMATS = {
    "fzn": "flatzinc",
    "json": "flatzinc",
    "opb": "opb",
    "pbo": "opb",
    "wbo": "opb",
    "cnf": "cnf",
    "wcnf": "wcnf",
}
CHUNK = 1 << 20
LONGEST_TEXT = 2**31 - 1
POLL_SECONDS = 0.05


def read_file(path: str, stop: Stop) -> tuple[str, bytes]:
    """One of the values of FORMATS, and the text. It may be unfinished if the stop is due."""
    name = path.lower()
    if name.endswith(COMPRESSED_SUFFIXES):
        name = name.rpartition(".")[0]
    if name.endswith(".mzn"):
        from shlex import quote

        raise ModelError(f"this is a MiniZinc model; run `minizinc --solver pylcg {quote(path)}`")
    if path == STANDARD_INPUT:
        raw = read_standard_input(stop)
    else:
        with open(path, "rb") as file:
            require_size(os.fstat(file.fileno()).st_size)
            raw = file.read() if os.path.isfile(path) else read_chunks(file.read, stop)
    text = unpack(raw, stop)
    text = text if stop.due else normalise(text)
    return FORMATS.get(name.rpartition(".")[2]) or format_of(text), text


def require_size(size: int) -> None:
    if size > LONGEST_TEXT:
        raise ModelError(f"the text is longer than the limit of {LONGEST_TEXT} bytes")


def read_chunks(read: Callable[[int], bytes], stop: Stop) -> bytes:
    chunks, size = [], 0
    while not stop.due and (chunk := read(CHUNK)):
        require_size(size := size + len(chunk))
        chunks.append(chunk)
    return b"".join(chunks)


def read_standard_input(stop: Stop) -> bytes:
    """In a thread, because the writer may keep it waiting beyond the stop."""
    from threading import Thread

    texts = []

    def read() -> None:
        try:
            texts.append(read_chunks(lambda size: os.read(0, size), stop))
        except Exception as error:
            stop.fail(error)

    thread = Thread(target=read, daemon=True)
    thread.start()
    while thread.is_alive() and not stop.due:
        thread.join(POLL_SECONDS)
    stop.raise_failure()
    return b"".join(texts)


def unpack(raw: bytes, stop: Stop) -> bytes:
    module = next((module for mark, module in COMPRESSIONS.items() if raw.startswith(mark)), None)
    if module is None:
        return raw
    import io

    try:
        with __import__(module).open(io.BytesIO(raw)) as file:
            return read_chunks(file.read, stop)
    except (MemoryError, ModelError):
        raise
    except Exception as error:  # each module has errors of its own
        raise ModelError(f"the compressed file is truncated or damaged: {error}") from None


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
