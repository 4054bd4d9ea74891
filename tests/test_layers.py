"""The source keeps its structure: layers that import one way, plain names, and loads."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest
from support.data import ROOT

ORDER = (
    "reading engine tables weather project.simulation project analysis reports "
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


TREES = {name: ast.parse(path.read_text("utf-8")) for name, path in MODULES.items()}
IMPORTS = {name: imported(tree) for name, tree in TREES.items()}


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


def test_a_class_name_has_one_meaning():
    classes = (node for tree in TREES.values() for node in tree.body if type(node) is ast.ClassDef)
    assert [name for name, count in Counter(c.name for c in classes).items() if count > 1] == []


def test_every_module_and_public_name_has_a_docstring_that_ends_as_a_sentence():
    lacking = [
        (module, getattr(node, "name", ""))
        for module, tree in TREES.items()
        for node in (tree, *tree.body)
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
        and not getattr(node, "name", "").startswith("_")
        and not (ast.get_docstring(node) or "").split("\n\n")[0].endswith(".")
    ]
    assert lacking == []


def conditions(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.If | ast.IfExp | ast.While):
            yield node.test
        elif isinstance(node, ast.comprehension):
            yield from node.ifs
        elif isinstance(node, ast.BoolOp | ast.Compare):
            yield node


def test_few_conditions_on_pools_stand_outside_the_pools_own_files():
    """Other code loops over a project's loads. Asking whether there is a tank counts too."""
    on_pools = re.compile(r"pool|absorber|by_days|has_hot_water|\.has_tank", re.IGNORECASE)
    places = {
        (module, condition.lineno)
        for module, tree in TREES.items()
        if "pool" not in module
        for condition in conditions(tree)
        if on_pools.search(ast.unparse(condition))
    }
    assert len(places) <= 30, sorted(places)
