from lcg.engine.engine import Engine
from lcg.engine.handles import Integer
from lcg.engine.hooks import Brancher

class ActivitySearch(Brancher):
    def __init__(
        self, engine: Engine, objective: Integer | None = None, follows_solutions: bool = False
    ) -> None: ...
