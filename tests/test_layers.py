"""Imports run one way, and never in a circle."""

import ast
from graphlib import TopologicalSorter

import pytest
from support.data import ROOT

ORDER = (
    "reading engine weather project.simulation project analysis reports "
    "functions xlsx evaluator templates hosts commands"
).split()
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "solarxl").rglob("*.py")
}


def imported(node):
    """The project's modules that a piece of code imports, in functions too, but not for typing."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return set()
    if isinstance(node, ast.Import):
        return {alias.name for alias in node.names} & MODULES.keys()
    if isinstance(node, ast.ImportFrom):
        names = (f"{node.module}.{alias.name}" for alias in node.names)
        return {name if name in MODULES else node.module for name in names} & MODULES.keys()
    return set().union(*map(imported, ast.iter_child_nodes(node)))


IMPORTS = {name: imported(ast.parse(path.read_text("utf-8"))) for name, path in MODULES.items()}


def within(module, layer):
    return f"{module}.".startswith(f"solarxl.{layer}.")


@pytest.mark.parametrize("layer", ORDER)
def test_imports_run_one_way(layer):
    own = [name for name in IMPORTS if within(name, layer)]
    above = ORDER[ORDER.index(layer) + 1 :]
    upward = [(m, u) for m in own for u in IMPORTS[m] if any(within(u, each) for each in above)]
    assert own and [(user, used) for user, used in upward if used not in own] == []


def test_no_imports_run_in_a_circle():
    graph = {name: used - {name} for name, used in IMPORTS.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)
