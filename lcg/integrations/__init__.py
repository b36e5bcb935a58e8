"""pylcg as the solver of other modelling libraries. Each is imported only when it is asked for."""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    if name not in ("cpmpy", "pyjobshop"):
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return import_module(f"{__name__}.{name}")


def require(library: str) -> None:
    if find_spec(library) is None:
        raise ModuleNotFoundError(
            f"{library} is missing; install it with `pip install {library}`", name=library
        )
