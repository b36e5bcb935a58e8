from lcg.loading.loader import Loader

class Valuation:
    def __init__(self, loader: Loader) -> None: ...
