from lcg.propagators.loader import Loader

class Valuation:
    def __init__(self, loader: Loader) -> None: ...
