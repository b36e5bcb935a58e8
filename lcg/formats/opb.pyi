from lcg.formats.formula import Formula
from lcg.model.basics.stop import Stop

def read_opb(text: bytes, stop: Stop) -> Formula: ...
