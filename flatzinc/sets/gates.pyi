from lcg.model.basics.stop import Stop
from lcg.model.model import Model

OPEN_RESULT: int

class Gates:
    model: Model
    true: int
    false: int
    line: int
    def __init__(self, model: Model, stop: Stop) -> None: ...
    def both(self, a: int, b: int, result: int) -> int: ...
    def implies(self, a: int, b: int, result: int) -> int: ...
    def same(self, a: int, b: int, result: int) -> int: ...
