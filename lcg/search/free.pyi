from lcg.engine.engine import Engine
from lcg.engine.handles import Integer
from lcg.engine.hooks import Brancher

class ActivitySearch(Brancher):
    def __init__(
        self, engine: Engine, objective: Integer | None = None, follows_solutions: bool = False
    ) -> None: ...
    def avoid(self, terms: list[tuple[int, Integer]]) -> None: ...
    def reset_phases(self, truth: bool) -> None: ...
