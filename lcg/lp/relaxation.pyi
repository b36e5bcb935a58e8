from lcg.engine.handles import Integer
from lcg.lp.matrix import Matrix
from lcg.propagators.loader import Loader

def relax(loader: Loader, objective: Integer | None, most_nonzeros: int) -> Matrix | None: ...
