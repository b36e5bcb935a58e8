"""Imports point one way, and no files import each other in a circle."""

import graphlib
import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
# A part may import those that come after it.
LAYERS = [
    *("lcg.cli", "lcg.integrations", "lcg", "lcg.api", "flatzinc", "lcg.formats", "lcg.portfolio"),
    *("lcg.optimise", "lcg.lp", "lcg.proof", "lcg.inprocessing", "lcg.search", "lcg.presolve", "lcg.loading"),
    *("lcg.propagators", "lcg.pb", "lcg.engine", "lcg.options", "lcg.option_types", "lcg.model"),
    *("lcg.tuning", "lcg.errors", "lcg.version"),
]
ENTRY_POINTS = {"flatzinc.cli", "flatzinc.__main__"}
MOST_MODULES_IN_A_FOLDER = 25
IMPORT = re.compile(r"^\s*(?:from ([\w.]+) c?import (\([^)]*\)|.*)|c?import ([\w.]+))", re.MULTILINE)


def module_of(path):
    return ".".join(path.with_suffix("").parts).removesuffix(".__init__")


def sources(*packages):
    paths = (path for package in packages for path in (ROOT / package).rglob("*.p*"))
    return [path.relative_to(ROOT) for path in paths if path.suffix in (".py", ".pyx", ".pxd", ".pyi")]


def imported(text, modules):
    """Imports within functions, and those for the type checker, count too."""
    for source, names, plain in IMPORT.findall(text):
        for name in re.findall(r"\w+", re.sub(r"#.*| as \w+", "", names)) or [""]:
            target = f"{source}.{name}" if f"{source}.{name}" in modules else source or plain
            if target in modules:
                yield target


def import_graph():
    paths = sources("lcg", "flatzinc")
    graph = {module_of(path): set() for path in paths}
    for path in paths:
        graph[module_of(path)] |= set(imported((ROOT / path).read_text("utf-8"), graph)) - {module_of(path)}
    return {module: targets for module, targets in graph.items() if module not in ENTRY_POINTS}


def layer(module):
    parts = module.split(".")
    return LAYERS.index("flatzinc" if parts[0] == "flatzinc" else ".".join(parts[:2]))


def upward_imports(graph):
    return [(module, target) for module in graph for target in graph[module] if layer(target) < layer(module)]


def test_imports_point_down():
    assert upward_imports(import_graph()) == []


def test_no_files_import_each_other_in_a_circle():
    assert "lcg.engine.engine" in graphlib.TopologicalSorter(import_graph()).static_order()


def test_the_flatzinc_reader_knows_only_the_model():
    graph = import_graph()
    used = {target for module in graph if module.startswith("flatzinc") for target in graph[module]}
    assert {LAYERS[layer(target)] for target in used} == {"flatzinc", "lcg.model", "lcg.errors"}


def test_no_folder_is_crowded():
    modules = {path.with_suffix("") for path in sources("lcg", "flatzinc", "challenge-bench")}
    counts = Counter(module.parent for module in modules if module.name != "__init__")
    assert [folder for folder, count in counts.items() if count > MOST_MODULES_IN_A_FOLDER] == []


def test_a_wrong_import_would_be_seen():
    graph = import_graph()
    text = "def late():\n    from lcg.portfolio import run  # a note\n"
    graph["lcg.engine.engine"] |= set(imported(text, graph))
    assert upward_imports(graph) == [("lcg.engine.engine", "lcg.portfolio.run")]
    with pytest.raises(graphlib.CycleError):
        graphlib.TopologicalSorter(graph).prepare()
