from lcg.engine.handles import Integer
from lcg.loading.loader import Loader
from lcg.model.model import Solution
from lcg.proof.proof import Proof
from lcg.proof.statement import Statement

def choose_views(statement: Statement, loader: Loader, proof: Proof | None) -> None: ...
def log_solution(
    proof: Proof, loader: Loader, solution: Solution, objective: Integer, value: int
) -> None: ...
def shortened(solution: Solution, count: int) -> Solution: ...
