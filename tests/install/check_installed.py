"""Run by the Python of an installed pylcg, outside the checkout. Each released wheel must pass it."""

import subprocess
import sysconfig
from importlib.resources import files
from pathlib import Path

import lcg

ROOT = Path(__file__).parents[2]
DATA = {  # where the files that are not code come from, and where they are installed
    ROOT / "mzn-lib": (files("flatzinc") / "mzn_lib", ["*"]),
    ROOT / "flatzinc": (files("flatzinc"), ["*.py", "*.pyi", "*.lark"]),
    ROOT / "lcg": (files("lcg"), ["*.py", "*.pyi", "py.typed"]),
}


def check_files():
    assert Path(lcg.__file__).parent != ROOT / "lcg", "this is the checkout, not an installation"
    for source, (target, patterns) in DATA.items():
        wanted = [path for pattern in patterns for path in source.rglob(pattern) if path.is_file()]
        missing = [path for path in wanted if not (target / str(path.relative_to(source))).is_file()]
        assert wanted and not missing, missing


def check_solving():
    model = lcg.Model()
    xs = model.int_vars(3, 0, 5)
    model.add(lcg.all_different(xs))
    model.maximize(xs.sum())
    assert model.solve(lp="on").objective == model.solve(threads=2).objective == 12
    command = Path(sysconfig.get_path("scripts"), "fzn-pylcg")
    for name, optimum in {"sites.opb": "o 9", "bakery.lp": "o 124.75"}.items():
        result = subprocess.run([command, ROOT / "examples" / name], capture_output=True, text=True)
        assert f"{optimum}\ns OPTIMUM FOUND\n" in result.stdout, result


if __name__ == "__main__":
    check_files()
    check_solving()
