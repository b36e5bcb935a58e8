from lcg.engine.handles import Integer
from lcg.loading.loader import Loader
from lcg.lp.relaxation.matrix import Matrix

def relax(
    loader: Loader, objective: Integer | None, most_nonzeros: int, is_certified: bool = False
) -> Matrix | None: ...
