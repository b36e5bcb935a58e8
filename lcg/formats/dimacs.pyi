from lcg.formats.formula import Formula
from lcg.model.basics.stop import Stop

def read_dimacs(text: bytes, stop: Stop, dialect: str) -> Formula: ...
