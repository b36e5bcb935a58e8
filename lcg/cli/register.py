"""Writes the solver configuration that MiniZinc looks for."""

import json
import os
import sys
from pathlib import Path

from lcg import __version__
from lcg.options import OPTIONS

PACKAGE = Path(__file__).resolve().parents[2] / "flatzinc"


def library_folder() -> Path:
    """mzn-lib/ is installed inside that package, and lies beside it in a checkout."""
    installed = PACKAGE / "mzn_lib"
    return installed if installed.is_dir() else PACKAGE.parent / "mzn-lib"


def user_solver_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "MiniZinc", "solvers")
    return Path.home() / ".minizinc" / "solvers"


def command() -> list[str]:
    """Runs this very copy of the solver with this environment's packages, whatever is on the PATH.

    MiniZinc follows the link out of a virtual environment, so the module path is spelt out. -S keeps the
    other environment's packages from slowing the start.
    """
    folders = [str(PACKAGE.parent), *(folder for folder in sys.path[1:] if os.path.isabs(folder))]
    program = f"import sys; sys.path[:] = {folders!a}; from flatzinc.cli import run; run()"
    return [sys.executable, "-S", "-c", program]


def configuration() -> dict[str, object]:
    library = library_folder()
    template: dict[str, object] = json.loads((library / "pylcg.msc.in").read_text(encoding="utf-8"))
    return template | {
        "version": __version__,
        "mznlib": str(library),
        "executable": command(),
        "stdFlags": [option.flag for option in OPTIONS.values() if option.short],
        "extraFlags": [
            entry for option in OPTIONS.values() if not option.short for entry in option.minizinc_flags()
        ],
    }


def register(folder: str | None = None) -> Path:
    """Return the path of the written file."""
    path = Path(folder or user_solver_folder()) / "pylcg.msc"
    text = json.dumps(configuration(), indent=2, ensure_ascii=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + "\n", encoding="utf-8")
    return path
