"""The `build_ext` command: translate, precompile the common headers, and compile."""

import hashlib
import os
import shutil
import sys
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from build_support.translate import module_name, translate_all, translation_of

JOBS = int(os.environ.get("PYLCG_BUILD_JOBS", os.cpu_count() or 1))
PRELUDE = Path("build_support/prelude.h")
# Cython's shortcuts into the interpreter are long to compile, and the search takes none of them.
UNUSED_SHORTCUTS = ("FAST_THREAD_STATE", "UNPACK_METHODS", "USE_DICT_VERSIONS", "USE_UNICODE_INTERNALS")
# The headers of later standards take longer to read.
COMPILE_FLAGS = [
    *("-std=c++11", "-I.", "-O2", "-g0", "-fwrapv", "-w", "-pipe"),
    *(f"-DCYTHON_{name}=0" for name in UNUSED_SHORTCUTS),
]
# For tests/sanitize.sh.
SANITIZERS = os.environ.get("PYLCG_SANITIZERS")
SANITIZER_FLAGS = (
    [f"-fsanitize={SANITIZERS}", "-fno-sanitize-recover=all", "-Og", "-g1"] if SANITIZERS else []
)
# The usual linker spends longer on the C++ library's symbols than on the module.
LINK_FLAGS = ["-fuse-ld=gold"] if sys.platform == "linux" and shutil.which("ld.gold") else []


def extension(source: Path) -> Extension:
    link_flags = SANITIZER_FLAGS or LINK_FLAGS
    return Extension(module_name(source), [str(source)], language="c++", extra_link_args=link_flags)


class BuildExtensions(build_ext):
    def build_extensions(self) -> None:
        sources = [Path(*module.name.split(".")).with_suffix(".pyx") for module in self.extensions]
        translate_all(sources, JOBS)
        flags = COMPILE_FLAGS + SANITIZER_FLAGS
        flags += self.precompile_prelude(flags)
        for module, source in zip(self.extensions, sources, strict=True):
            module.sources, module.extra_compile_args = [str(translation_of(source))], flags
        self.parallel = JOBS
        super().build_extensions()

    def precompile_prelude(self, flags: list[str]) -> list[str]:
        """The flags that make gcc use it."""
        if sys.platform != "linux":
            return []
        compiler = getattr(self.compiler, "compiler_so_cxx", None) or self.compiler.compiler_so  # type: ignore[attr-defined]
        key = hashlib.sha256(repr((compiler, flags, sys.version, PRELUDE.read_bytes())).encode()).hexdigest()
        header = Path("build/prelude", key[:12], PRELUDE.name)
        if not Path(f"{header}.gch").exists():
            header.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(PRELUDE, header)
            Path(f"{header}.gch.sum").write_text(key)  # for ccache, since no two compilations are alike
            includes = [f"-I{folder}" for folder in self.compiler.include_dirs]
            self.spawn([*compiler, *includes, *flags, "-x", "c++-header", str(header), "-o", f"{header}.gch"])
        return ["-include", str(header), "-fpch-preprocess"]
