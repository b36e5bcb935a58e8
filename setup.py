"""Compiles every .pyx file of the source tree into an extension module of the same name."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

SOURCE_PACKAGES = ["lcg", "flatzinc"]
MINIZINC_LIBRARY = "flatzinc.mzn_lib"  # where mzn-lib/ is installed
JOBS = int(os.environ.get("PYLCG_BUILD_JOBS", os.cpu_count() or 1))
COMPILE_FLAGS = ["-std=c++17", "-O2", "-g0", "-fwrapv", "-Wno-unused-function"]
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
    "wraparound": False,
}


def extension(source: Path) -> Extension:
    return Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        language="c++",
        extra_compile_args=COMPILE_FLAGS,
    )


sources = sorted(source for package in SOURCE_PACKAGES for source in Path(package).rglob("*.pyx"))
# Worker processes would run this file again wherever they are not forked.
cython_jobs = JOBS if sys.platform == "linux" and sys.version_info < (3, 14) and JOBS > 1 else 0

setup(
    packages=[*find_packages(include=[f"{package}*" for package in SOURCE_PACKAGES]), MINIZINC_LIBRARY],
    package_dir={MINIZINC_LIBRARY: "mzn-lib"},
    package_data={"": ["*.pyi", "*.lark", "py.typed"], MINIZINC_LIBRARY: ["*.mzn", "*.msc.in"]},
    include_package_data=False,
    ext_modules=cythonize(
        [extension(source) for source in sources],
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        nthreads=cython_jobs,
    ),
    options={"build_ext": {"parallel": JOBS}},
)
