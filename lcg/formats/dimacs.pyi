from lcg.engine.stop import Stop
from lcg.formats.formula import Formula

def read_dimacs(text: bytes, stop: Stop, dialect: str) -> Formula: ...
