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
# For tests/sanitize.sh.
SANITIZERS = os.environ.get("PYLCG_SANITIZERS")
SANITIZER_FLAGS = (
    [f"-fsanitize={SANITIZERS}", "-fno-sanitize-recover=all", "-Og", "-g1"] if SANITIZERS else []
)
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
        extra_compile_args=COMPILE_FLAGS + SANITIZER_FLAGS,
        extra_link_args=SANITIZER_FLAGS,
    )


folders = os.environ.get("PYLCG_BUILD_ONLY", "").split() or SOURCE_PACKAGES
sources = sorted(source for folder in folders for source in Path(folder).rglob("*.pyx"))
# Worker processes would run this file again wherever they are not forked.
cython_jobs = JOBS if sys.platform == "linux" and sys.version_info < (3, 14) and JOBS > 1 else 0

setup(
    packages=[*find_packages(include=[f"{package}*" for package in SOURCE_PACKAGES]), MINIZINC_LIBRARY],
    package_dir={MINIZINC_LIBRARY: "mzn-lib"},
    package_data={
        "": ["*.pyi", "*.lark", "py.typed"],
        MINIZINC_LIBRARY: ["*.mzn", "*.msc.in", "experimental/assume/*.mzn"],
    },
    include_package_data=False,
    ext_modules=cythonize(
        [extension(source) for source in sources],
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        cache=os.environ.get("PYLCG_CYTHON_CACHE", False),
        nthreads=cython_jobs,
    ),
    options={"build_ext": {"parallel": JOBS}},
)
