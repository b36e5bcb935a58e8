"""From Cython to C++.

Most of Cython's time goes into the .pxd files that a module imports, and most modules import the same ones.
So those are read once, and each module is translated in a fork of the process that has read them.
"""

import gc
import multiprocessing
import os
import sys
from pathlib import Path
from typing import Any

from Cython.Build.Cache import Cache
from Cython.Build.Dependencies import create_dependency_tree
from Cython.Compiler import Errors
from Cython.Compiler.Main import CompilationOptions, Context, compile_single, default_options

from build_support.cold_code import cheapened
from build_support.inline_functions import CalledFunctions

DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "cdivision": True,
    "emit_code_comments": False,
    "initializedcheck": False,
    "wraparound": False,
}
# A module starts from the first of these that it imports anyway.
COMMON_IMPORTS = (
    "lcg.propagators.poster",
    "lcg.lp.relaxation.matrix",
    "lcg.engine.engine",
    "lcg.presolve.draft",
    "lcg.engine.propagator",
    "lcg.engine.domains",
    "lcg.model.model",
)
CAN_FORK = sys.platform == "linux"

forked_context: Any = None  # what a fork inherits


def module_name(source: Path) -> str:
    return ".".join(source.with_suffix("").parts)


def translation_of(source: Path) -> Path:
    return "build/cython" / source.with_suffix(".cpp")


def translate_all(sources: list[Path], jobs: int) -> None:
    """Those that have changed since their last translation."""
    gc.disable()  # the compiler frees next to nothing, and collecting takes a third of its time
    tree = create_dependency_tree(Context.from_options(options_for(sources[0])))
    groups: dict[str | None, list[Path]] = {}
    for source in sources:
        target = translation_of(source)
        if not target.exists() or target.stat().st_mtime < tree.newest_dependency(str(source))[0]:
            imports = {
                module_name(Path(os.path.relpath(path))) for path in tree.all_dependencies(str(source))
            }
            imports.remove(module_name(source))
            groups.setdefault(next((name for name in COMMON_IMPORTS if name in imports), None), []).append(
                source
            )
    for number, (common, members) in enumerate(groups.items()):
        if number == 0:
            translate(members.pop())  # so that every fork finds the compiler loaded
        translate_group(members, common, jobs)
    gc.enable()


def translate_group(sources: list[Path], common: str | None, jobs: int) -> None:
    global forked_context
    if not CAN_FORK or len(sources) < 2:
        for source in sources:
            translate(source)
        return
    forked_context = new_context(sources[0])
    if common is not None:
        forked_context.find_module(common)
    with multiprocessing.get_context("fork").Pool(jobs, maxtasksperchild=1) as pool:
        pool.map(translate, sources, chunksize=1)
    forked_context = None


def new_context(source: Path) -> Any:
    Errors.init_thread()
    context = Context.from_options(options_for(source))
    context.pxds = CalledFunctions()
    return context


def options_for(source: Path) -> Any:
    return CompilationOptions(
        default_options,
        cplus=True,
        include_path=["."],
        compiler_directives=DIRECTIVES,
        output_file=str(translation_of(source)),
    )


def translate(source: Path) -> None:
    target, cache = translation_of(source), os.environ.get("PYLCG_CYTHON_CACHE")
    target.parent.mkdir(parents=True, exist_ok=True)
    context = forked_context or new_context(source)
    context.pxds.source = source
    result = compile_single(
        str(source), options_for(source), module_name(source), cache and Cache(cache), context
    )
    if result is not None and result.num_errors:
        target.unlink(missing_ok=True)
        raise RuntimeError(f"Cython could not translate {source}")
    target.write_text(cheapened(target.read_text(encoding="utf-8")), encoding="utf-8")
