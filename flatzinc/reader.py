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

        return with_names_of_arrays(*read_json(text, stop, warn))
    try:
        return with_names_of_arrays(*scan(text, stop, warn))
    except GrammarError as error:
        from flatzinc.syntax import describe

        error.args = (describe(text, error),)
        raise


def with_names_of_arrays(model: Model, output: Output) -> tuple[Model, Output]:
    """A message names an unbounded element by its array, since its own name is the compiler's."""
    for name, (variables, _) in output.variables().items() if model.names else ():
        if isinstance(variables, list):
            model.names |= dict.fromkeys(filter(model.names.__contains__, variables), name)
    return model, output
