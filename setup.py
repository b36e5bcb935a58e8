"""Compiles every .pyx file of the source tree into an extension module of the same name."""

import os
import sys
from pathlib import Path

from setuptools import find_packages, setup

sys.path.insert(0, str(Path(__file__).parent))  # which a build frontend leaves out
from build_support.command import BuildExtensions, extension

SOURCE_PACKAGES = ["lcg", "flatzinc"]
MINIZINC_LIBRARY = "flatzinc.mzn_lib"  # where mzn-lib/ is installed

folders = os.environ.get("PYLCG_BUILD_ONLY", "").split() or SOURCE_PACKAGES
sources = sorted(source for folder in folders for source in Path(folder).rglob("*.pyx"))

setup(
    packages=[*find_packages(include=[f"{package}*" for package in SOURCE_PACKAGES]), MINIZINC_LIBRARY],
    package_dir={MINIZINC_LIBRARY: "mzn-lib"},
    package_data={
        "": ["*.pyi", "*.lark", "py.typed"],
        MINIZINC_LIBRARY: ["**/*.mzn", "*.msc.in"],
    },
    include_package_data=False,
    ext_modules=[extension(source) for source in sources],
    cmdclass={"build_ext": BuildExtensions},
)
