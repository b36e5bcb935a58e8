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
# By their first bytes: the module that unpacks each, and the archives that none does.
COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma", b"]\x00\x00": "lzma"}
OTHER_ARCHIVES = {b"PK\x03\x04": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"7z\xbc\xaf": "7z"}
COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz", ".lzma")
FORMATS = {
    "fzn": "flatzinc",
    "json": "flatzinc",
    "opb": "opb",
    "pbo": "opb",
    "wbo": "opb",
    "cnf": "cnf",
    "wcnf": "wcnf",
    "mps": "mps",
    "lp": "lp",
}
# For a file whose name says nothing: how the first line that is no comment starts.
OPENINGS = {
    "cnf": rb"p\s+cnf\b",
    "wcnf": rb"p\s+wcnf\b|h(\s+-?\d+)+\s*$",
    "opb": rb"[-+~[\d]|x\d|(min|max|soft)\s*:",
    "mps": rb"(name|rows|objsense)(\s|$)",
    "lp": rb"\\|(min|max)(imi[sz]e|imum)?(\s|$)",
}
FLATZINC_OPENING = (
    rb"(?:\s|%.*\n)*(?:\{|(?:%.*)?\Z|(?:var|array|predicate|constraint|solve|int|bool|float|set)\b)"
)
ADVICE = {
    "dzn": "this is MiniZinc data; run `minizinc --solver pylcg` on it and its model",
    "py": "this is a Python program; run it with `python`",
    "xml": "XML is not read directly; CPMpy can hand an XCSP3 file to pylcg",
}
CHUNK = 1 << 20
QUICK_SIZE = 1 << 24  # a file that is read before the stop could matter
LONGEST_TEXT = 2**31 - 1
POLL_SECONDS = 0.05


def read_file(path: str, stop: Stop) -> tuple[str, bytes]:
    """One of the values of FORMATS, and the text. It may be missing if the stop is due."""
    name = path.lower()
    if name.endswith(COMPRESSED_SUFFIXES):
        name = name.rpartition(".")[0]
    suffix = os.path.splitext(name)[1][1:]
    if suffix == "mzn":
        from shlex import quote

        raise ModelError(f"this is a MiniZinc model; run `minizinc --solver pylcg {quote(path)}`")
    if path != STANDARD_INPUT and os.path.isfile(path) and os.path.getsize(path) <= QUICK_SIZE:
        raw = read_bytes(path, stop)
    else:
        raw = read_in_thread(path, stop)
    text = unpack(raw, stop)
    text = b"" if stop.due else normalise(text)
    file_format = FORMATS.get(suffix) or format_of(text)
    if suffix not in FORMATS and file_format == "flatzinc":
        require_flatzinc(text, suffix)
    return file_format, text


def require_size(size: int) -> None:
    if size > LONGEST_TEXT:
        raise ModelError(f"the text is longer than the limit of {LONGEST_TEXT} bytes")


def read_chunks(read: Callable[[int], bytes], stop: Stop) -> bytes:
    chunks, size = [], 0
    while not stop.due and (chunk := read(CHUNK)):
        require_size(size := size + len(chunk))
        chunks.append(chunk)
    return b"" if stop.due else b"".join(chunks)


def read_bytes(path: str, stop: Stop) -> bytes:
    if path == STANDARD_INPUT:
        return read_chunks(lambda size: os.read(0, size), stop)
    with open(path, "rb", buffering=0) as file:
        require_size(os.fstat(file.fileno()).st_size)
        return file.read() if os.path.isfile(path) else read_chunks(file.read, stop)


def read_in_thread(path: str, stop: Stop) -> bytes:
    """The writer of a pipe, or a slow disk, may keep it waiting beyond the stop."""
    from threading import Thread

    texts = []

    def read() -> None:
        try:
            texts.append(read_bytes(path, stop))
        except Exception as error:
            stop.fail(error)

    thread = Thread(target=read, daemon=True)
    thread.start()
    while thread.is_alive() and not stop.due:
        thread.join(POLL_SECONDS)
    stop.raise_failure()
    return b"".join(texts)


def unpack(raw: bytes, stop: Stop) -> bytes:
    for mark, archive in OTHER_ARCHIVES.items():
        if raw.startswith(mark):
            raise ModelError(f"this is a {archive} archive; unpack it first, or use gzip, bzip2 or xz")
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
    import re

    first = re.search(rb"^[ \t]*(?!c\s|c$)([^\s*].*)", text, re.MULTILINE)
    line = first[1] if first else b""
    if re.match(rb"(-?\d+\s+)+0\s*$", line):  # a weight cannot be negative
        return "cnf" if line.startswith(b"-") or b"\n-" in text else "wcnf"
    for file_format, opening in OPENINGS.items():
        if re.match(opening, line, re.IGNORECASE):
            return file_format
    return "opb" if re.match(rb"\s*\*", text) else "flatzinc"


def require_flatzinc(text: bytes, suffix: str) -> None:
    """It is the last guess, and its syntax errors would puzzle someone who has another format."""
    import re

    if not re.match(FLATZINC_OPENING, text[:CHUNK]):
        known = "FlatZinc, OPB, WBO, WCNF, CNF, MPS and LP"
        raise ModelError(ADVICE.get(suffix, f"the format is not known; pylcg reads {known}"))
