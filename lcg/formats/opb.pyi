from lcg.engine.stop import Stop
from lcg.formats.formula import Formula

def read_opb(text: bytes, stop: Stop) -> Formula: ...
