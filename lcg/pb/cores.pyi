from lcg.engine.engine import Engine
from lcg.engine.handles import Atom

def inequality_cores(engine: Engine) -> list[tuple[list[tuple[int, Atom]], int, int]]: ...
