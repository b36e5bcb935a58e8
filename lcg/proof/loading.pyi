from lcg.loading.loader import Loader
from lcg.proof.statement import Statement

def load_statement(statement: Statement, loader: Loader) -> None: ...
