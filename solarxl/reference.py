"""Make the reference from the declarations: "python -m solarxl.reference docs/reference.md"."""

import importlib
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from solarxl import limits, notices
from solarxl.functions.cost import COEFFICIENTS
from solarxl.functions.declare import FUNCTIONS, Function
from solarxl.functions.project_arguments import PAIRS
from solarxl.functions.simulation import listings
from solarxl.project.keys import KEYS, Key
from solarxl.reading.quantities import Quantity

_CATEGORIES = "Cost Money Sizing Collector Project Decisions Schedule Help".split()
_DECLARATION = re.compile(r"^\w+ = (notices\.)?kind\(", re.MULTILINE)
_OPENING = """# Reference

<!-- Made by "python -m solarxl.reference docs/reference.md". Edit the declarations, not this page. -->

[Functions](#functions) · [Keys](#keys) · [Outputs](#outputs) · [Cost tables](#cost-tables) ·
[Fuels](#fuels) · [Heating values](#heating-values) ·
[Collectors](#collectors) · [Profiles](#profiles) · [Sites](#sites) ·
[Notices](#notices) · [Limits](#limits)

[Using solarxl](using.md) has the rules for cells and project tables. Arguments in brackets are
optional. `pairs...` stands for up to four pairs `key, value` that override the project table; the
value `"default"` drops a key from it. Every example runs as a test. The functions that only the
templates call have [a page of their own](internal-functions.md).
"""
_INTERNAL_OPENING = """# Internal functions

<!-- Made by "python -m solarxl.reference docs/reference.md". Edit the declarations, not this page. -->

The quote, the study and the monitoring workbook call these functions to read their inputs and to write their
pages. They keep working in every release, so that saved workbooks do too. You need this page only to audit or
change a template. For your own formulas, use the functions in the [reference](reference.md).

## Functions
"""


def _table(rows: Iterable[Sequence[Any]]) -> str:
    """Return a Markdown table, whose heading is the first row."""
    heading, *body = (f"| {' | '.join(str(c).replace('|', '&#124;') for c in r)} |" for r in rows)
    return "\n".join([heading, "|---" * (heading.count("|") - 1) + "|", *body, ""])


def _range(quantity: Quantity | None) -> str:
    """Return the description of the values that a quantity allows."""
    if quantity is None:
        return ""
    return quantity.allowed + (f", or {quantity.reads.text}" if quantity.reads else "")


def _function(function: Function) -> Iterator[str]:
    """Yield the paragraphs of one function's entry."""
    yield f"#### {function.name}\n"
    first = next(other for other in FUNCTIONS.values() if other.run is function.run)
    if first is not function:
        yield f"Another name for [{first.name}](#{first.name.lower()}).\n"
        return
    pairs = ", ".join(f"[{arg.name}]" for arg in PAIRS)
    yield f"`{function.signature.replace(pairs, 'pairs...')}`\n"
    yield f"{function.help} {function.notes}".strip() + "\n"
    rows = [
        (f"`{arg.name}`", arg.description, _range(arg.quantity))
        for arg in function.args
        if arg not in PAIRS
    ]
    yield _table([("argument", "meaning", "allowed"), *rows])
    example = function.example
    within = f" ± {example.tolerance:g}" if example.tolerance >= 1e-4 else ""
    yield f"`={example.formula}` gives {example.result}{within} ({example.source}).\n"


def _functions() -> Iterator[str]:
    """Yield the index of the public functions, and then their entries by category."""
    public = (function for function in FUNCTIONS.values() if not function.is_internal)
    ordered = sorted(public, key=lambda function: _CATEGORIES.index(function.category))
    groups = {name: list(group) for name, group in groupby(ordered, lambda f: f.category)}
    links = [
        (name, ", ".join(f"[{f.name}](#{f.name.lower()})" for f in group))
        for name, group in groups.items()
    ]
    yield _table([("category", "functions"), *links])
    for name, group in groups.items():
        yield f"### {name}\n"
        for function in group:
            yield from _function(function)


def _allowed(key: Key) -> str:
    """Return the description of the values that a key allows."""
    if key.name == "collector":
        return "see [Collectors](#collectors)"
    return ", ".join(key.choices) or _range(key.quantity)


def _keys() -> Iterator[str]:
    """Yield a heading and a table for each group of keys."""
    for group, keys in groupby(KEYS.values(), lambda key: key.group):
        yield f"### Keys: {group}\n"
        rows = [
            (f"`{k.name}`", k.description, k.unit, k.default_text, _default_2026(k), _allowed(k))
            for k in keys
        ]
        yield _table([("key", "meaning", "unit", "classic default", "2026", "allowed"), *rows])


def _default_2026(key: Key) -> str:
    """Return a key's default of 2026, or "the same" if that is its classic one."""
    if key.name in ("investment", "cost_model"):
        return "no cost model is used unless it is chosen"
    is_same = key.default_text and key.default_text_2026 == key.default_text
    return "the same" if is_same else key.default_text_2026


def _cost_tables() -> Iterator[str]:
    """Yield the section on the keys of a cost table."""
    yield (
        "The `model` argument takes a range of these keys. The key `base` names the built-in model "
        "that gives the rest (`ferreira` by default). A `_price` replaces that part of the cost. "
        "[Methods](methods.md#costs) has the equations.\n"
    )
    rows = [(f"`{name}`", unit.unit, unit.allowed) for name, unit in COEFFICIENTS.items()]
    yield _table([("key", "unit", "allowed"), *rows])


def _notices() -> Iterator[str]:
    """Yield the section on notices, after importing each module that declares one."""
    yield "Codes stay, while the words of a notice may change. `SOLAR_NOTICES` gives a project's.\n"
    package = Path(__file__).parent
    for path in package.rglob("*.py"):  # some are in modules that no worksheet function imports
        if _DECLARATION.search(path.read_text("utf-8")):
            module = ".".join(path.relative_to(package.parent).with_suffix("").parts)
            importlib.import_module(module.removesuffix(".__init__"))
    kinds = sorted(notices.KINDS.values(), key=lambda k: (notices.LEVELS.index(k.level), k.code))
    yield _table(
        [("code", "level", "meaning"), *((f"`{k.code}`", k.level, k.meaning) for k in kinds)]
    )


def page() -> str:
    """Return the reference page, as Markdown."""
    lists = {
        name.replace("_", " ").capitalize(): [_table(rows)] for name, rows in listings().items()
    }
    sections: dict[str, Iterable[str]] = {
        "Functions": _functions(),
        "Keys": _keys(),
        "Outputs": lists["Outputs"],
        "Cost tables": _cost_tables(),
        **{
            name: lists[name]
            for name in ("Fuels", "Heating values", "Collectors", "Profiles", "Sites")
        },
        "Notices": _notices(),
        "Limits": [_table([("at most", "what"), *((f"{n:,}", what) for n, what in limits.ALL)])],
    }
    parts = [part for title, body in sections.items() for part in (f"## {title}\n", *body)]
    return "\n".join([_OPENING, *parts])


def internal_page() -> str:
    """Return the page of the functions that only the templates call."""
    internal = (function for function in FUNCTIONS.values() if function.is_internal)
    return "\n".join([_INTERNAL_OPENING, *(part for each in internal for part in _function(each))])


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.write_text(page(), "utf-8", newline="\n")
    target.with_name("internal-functions.md").write_text(internal_page(), "utf-8", newline="\n")
