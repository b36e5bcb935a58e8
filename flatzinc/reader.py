"""From the bytes of a FlatZinc file to a Model."""

from __future__ import annotations

from flatzinc.errors import GrammarError
from flatzinc.scanner import scan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from flatzinc.output import Output
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

LEADING_SPACE = 1000  # bytes, within which JSON shows its first key


def read(text: bytes, stop: Stop, warn: Callable[[int, str], None]) -> tuple[Model, Output]:
    """The text has LF line ends. Raises ModelError or Stopped. `warn` takes a line and a message."""
    if b"".join(text[:LEADING_SPACE].split()).startswith(b'{"'):
        from flatzinc.json_reader import read_json

        return read_json(text, stop, warn)
    try:
        return scan(text, stop, warn)
    except GrammarError as error:
        from flatzinc.syntax import describe

        error.args = (describe(text, error),)
        raise
