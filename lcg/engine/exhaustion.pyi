from collections.abc import Callable
from typing import NoReturn, TypeVar

T = TypeVar("T")

def guarded(function: Callable[..., T], *arguments: object) -> T: ...
def on_exhaustion(end_process: Callable[[], NoReturn]) -> None: ...
