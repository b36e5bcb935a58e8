"""From the bytes of a FlatZinc file to a Model."""

from __future__ import annotations

from flatzinc.errors import GrammarError
from flatzinc.scanner import scan
from lcg.formats.text import normalise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from flatzinc.output import Output
    from lcg.engine.stop import Stop
    from lcg.model.model import Model

LEADING_SPACE = 1000  # bytes, within which JSON shows its first key


def read(raw: bytes, stop: Stop, warn: Callable[[int, str], None]) -> tuple[Model, Output]:
    """Raises ModelError or Stopped. `warn` takes a line and a message."""
    text = normalise(raw)
    if b"".join(text[:LEADING_SPACE].split()).startswith(b'{"'):
        from flatzinc.json_reader import read_json

        return read_json(text, stop, warn)
    try:
        return scan(text, stop, warn)
    except GrammarError as error:
        from flatzinc.syntax import describe

        error.args = (describe(text, error),)
        raise
