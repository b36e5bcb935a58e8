from lcg.optimise.routes.loads import Load
from lcg.optimise.routes.network import Network

class Cycle:
    def __init__(self, network: Network, loads: list[Load]) -> None: ...
