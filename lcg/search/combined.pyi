from lcg.engine.hooks import Brancher

class CombinedSearch(Brancher):
    def __init__(self, leader: Brancher, completer: Brancher, longest_rest: int) -> None: ...
