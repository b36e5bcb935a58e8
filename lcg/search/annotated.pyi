from lcg.engine.hooks import Brancher
from lcg.loading.loader import Loader

class AnnotatedSearch(Brancher):
    def __init__(self, loader: Loader) -> None: ...
