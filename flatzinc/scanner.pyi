from collections.abc import Callable

from flatzinc.output import Output
from lcg.model.basics.stop import Stop
from lcg.model.model import Model

def scan(text: bytes, stop: Stop, warn: Callable[[int, str], None]) -> tuple[Model, Output]: ...
