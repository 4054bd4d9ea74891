"""List the one-line mistakes that can be made in a source file, and make one of them.

mutmut was not used because it rewrites each function into a form that numba cannot compile, and it
skips the rules that are declared in class bodies. cosmic-ray runs one test command for every
mutant, which would take minutes each.
"""

import ast
import copy
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_OPPOSITES: list[tuple[type, type]] = [
    (ast.Add, ast.Sub),
    (ast.Mult, ast.Div),
    (ast.And, ast.Or),
    (ast.Lt, ast.Gt),
    (ast.LtE, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.In, ast.NotIn),
    (ast.Is, ast.IsNot),
]
_OPERATORS = dict(_OPPOSITES) | {second: first for first, second in _OPPOSITES}
_FUNCTIONS = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum"}
_FUNCTIONS |= {"any": "all", "all": "any"}
_NOT_CALCULATION = {"annotation", "returns", "decorator_list"}


class Mutant(NamedTuple):
    """One mistake. ``number`` is its place among the mistakes that its file allows."""

    path: Path
    line: int
    number: int
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.before[:70]}  ->  {self.after[:70]}"


def mutants_of(path: Path) -> list[Mutant]:
    """Return every mistake that can be made in a file."""
    changes = _changes(ast.parse(path.read_text("utf-8")))
    return [
        Mutant(path, node.lineno, number, ast.unparse(node), ast.unparse(changed))
        for number, (node, changed) in enumerate(changes)
    ]


def mutated_tree(mutant: Mutant) -> ast.Module:
    """Return the syntax tree of the mutant's file, with the mistake in it."""
    tree = ast.parse(mutant.path.read_text("utf-8"))
    target, changed = list(_changes(tree))[mutant.number]

    class Replace(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if node is target:
                return ast.copy_location(changed, node)
            return self.generic_visit(node)

    return ast.fix_missing_locations(Replace().visit(tree))


def _changes(node: ast.AST) -> Iterator[tuple[ast.expr | ast.stmt, ast.AST]]:
    """Yield each node that can be changed, with what it is changed to."""
    if isinstance(node, ast.expr | ast.stmt) and (changed := _changed(node)):
        yield node, changed
    for field, value in ast.iter_fields(node):
        if field not in _NOT_CALCULATION:
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _changes(child)


def _changed(node: ast.AST) -> ast.AST | None:
    """Return a copy of the node with a mistake in it, or None if we know of none to make."""
    changed = copy.copy(node)
    match changed:
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op) if type(op) in _OPERATORS:
            changed.op = _OPERATORS[type(op)]()
        case ast.Compare(ops=[first, *others]):
            changed.ops = [_OPERATORS[type(first)](), *others]
        case ast.UnaryOp(op=ast.Not() | ast.USub() | ast.Invert(), operand=operand):
            return operand
        case ast.Constant(value=value) if type(value) in (int, float):
            changed.value = value * 1.2 if value and type(value) is float else value + 1
        case ast.Name(id=name, ctx=ast.Load()) if name in _FUNCTIONS:
            changed.id = _FUNCTIONS[name]
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in _FUNCTIONS:
            changed.attr = _FUNCTIONS[name]
        case _:
            return None
    return changed
