from lcg.engine.hooks import Brancher
from lcg.propagators.loader import Loader

class AnnotatedSearch(Brancher):
    def __init__(self, loader: Loader) -> None: ...
