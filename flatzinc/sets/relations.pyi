from flatzinc.sets.gates import Gates
from flatzinc.sets.variables import IntSet

def equal(gates: Gates, a: IntSet, b: IntSet, truth: int) -> int: ...
