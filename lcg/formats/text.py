"""The one place that knows how editors save text."""

import codecs

from lcg.errors import ModelError

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def normalise(raw: bytes) -> bytes:
    """The text in an encoding that extends ASCII, with LF line ends.

    Other characters occur only in comments and strings, so it does not matter which encoding that is.
    """
    encoding = wide_encoding(raw)
    if encoding:
        try:
            raw = raw.decode(encoding).encode()
        except UnicodeError:
            raise ModelError(f"the file starts as {encoding.upper()} text, but is damaged") from None
    raw = raw.removeprefix(codecs.BOM_UTF8)
    if b"\r" in raw:
        raw = raw.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return raw


def wide_encoding(raw: bytes) -> str | None:
    for mark, encoding in MARKED_ENCODINGS:
        if raw.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero bytes of its first characters, which are ASCII.
    zeros = [byte == 0 for byte in raw[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None
